import {autocomplete, confirm, isCancel, multiselect, password, select, text, updateSettings} from '@clack/prompts';
import {interruptedError} from '../core/pacing.js';
import {answerOrigin, type Question} from '../core/question.js';
import {booleanValue, childrenOf, hiddenText, isSameValue, isScalar, listValue, type Value} from '../core/value.js';
import {printable} from './output/style.js';

/** What every kind of prompt is given. */
type PromptOptions = {readonly message: string; readonly output: NodeJS.WriteStream; readonly signal: AbortSignal};

// Ctrl-D would close the input under the prompt, and the process would end as if all were well.
updateSettings({aliases: {'\u0004': 'cancel'}});

const prompts: Readonly<Record<Question['kind'], (question: Question, options: PromptOptions) => Promise<Value>>> = {
	text: askForText,
	secret: askForText,
	'yes-or-no': askYesOrNo,
	'one-of': askForOneChoice,
	'some-of': askForSomeChoices,
};

/** Asks until the answer is valid. Prompts are drawn on standard error, which leaves standard output to the report. */
export async function ask(question: Question, signal: AbortSignal): Promise<Value> {
	const title = printable(question.description ?? question.name);
	let message = title;
	while (true) {
		const answer = await prompts[question.kind](question, {message, output: process.stderr, signal});
		const objection = question.check(answer);
		if (objection === undefined) {
			return answer;
		}

		message = `${title} (${printable(objection)})`;
	}
}

async function askYesOrNo({defaultValue}: Question, options: PromptOptions): Promise<Value> {
	const initialValue = defaultValue?.kind === 'boolean' && defaultValue.text === 'true';
	const isYes = unlessCancelled(await confirm({...options, initialValue}));
	return booleanValue(isYes, answerOrigin);
}

async function askForOneChoice(question: Question, options: PromptOptions): Promise<Value> {
	const initialValue = Math.max(0, indexOfChoice(question, question.defaultValue));
	const menu = {...options, options: menuOf(question), initialValue};
	const chosen = question.isSearchable
		? await autocomplete({...menu, filter: matchesSearch, validate: refuseNoChoice})
		: await select(menu);
	return question.choices[unlessCancelled(chosen)]?.value ?? question.read('');
}

/** The prompt's own filter also looks at a choice's value, which is only its index here. */
function matchesSearch(search: string, {label = ''}: {readonly label?: string}): boolean {
	const words = search.toLowerCase().split(/\s+/);
	return words.every(word => label.toLowerCase().includes(word));
}

/** Enter would otherwise end a search that has found nothing. */
function refuseNoChoice(chosen: unknown): string | undefined {
	return chosen === undefined ? 'Nothing matches, so there is nothing to choose.' : undefined;
}

async function askForSomeChoices(question: Question, options: PromptOptions): Promise<Value> {
	const defaults = question.defaultValue ? [...childrenOf(question.defaultValue)] : [];
	const initialValues = defaults.map(([, item]) => indexOfChoice(question, item)).filter(index => index !== -1);
	const indexes = unlessCancelled(
		await multiselect({...options, options: menuOf(question), initialValues, required: false}),
	);
	const chosen = question.choices.filter((_choice, index) => indexes.includes(index)).map(({value}) => value);
	return listValue(chosen, answerOrigin);
}

/** A menu answers with the index of a choice. */
function menuOf({choices}: Question): Array<{value: number; label: string}> {
	return choices.map(({label}, index) => ({value: index, label: printable(label)}));
}

function indexOfChoice({choices}: Question, value: Value | undefined): number {
	return choices.findIndex(choice => isSameValue(choice.value, value));
}

async function askForText({kind, name, defaultValue, read, check}: Question, options: PromptOptions): Promise<Value> {
	function answerFor(typed = ''): Value {
		if (typed === '' && defaultValue) {
			return defaultValue;
		}

		// Spaces around a password may be part of it.
		return read(kind === 'secret' ? typed : typed.trim());
	}

	function validate(typed: string | undefined): string | undefined {
		const isMissing = !typed?.trim() && !defaultValue;
		return isMissing ? `${name} needs a value.` : check(answerFor(typed));
	}

	if (kind === 'secret') {
		return answerFor(unlessCancelled(await password({...options, validate, clearOnError: true})));
	}

	// The prompt answers a bare Enter with the default's text, but the default itself has its type and its secrets.
	const defaultText = defaultValue && printable(describeDefault(defaultValue));
	const typed = unlessCancelled(
		await text({...options, validate, placeholder: defaultText, defaultValue: defaultText}),
	);
	return answerFor(typed === defaultText ? '' : typed);
}

function describeDefault(value: Value): string {
	if (isScalar(value)) {
		return value.secret ? hiddenText : value.text;
	}

	const parts = Array.from(childrenOf(value), ([key, child]) =>
		value.kind === 'list' ? describeDefault(child) : `${key}: ${describeDefault(child)}`,
	);
	return parts.join(', ');
}

function unlessCancelled<Answer>(answer: Answer): Exclude<Answer, symbol> {
	if (isCancel(answer)) {
		throw interruptedError();
	}

	return answer as Exclude<Answer, symbol>;
}
