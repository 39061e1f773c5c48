import {confirm, isCancel, multiselect, password, select, text, updateSettings} from '@clack/prompts';
import {interruptedError} from '../core/pacing.js';
import {answerOrigin, type Question} from '../core/question.js';
import {booleanValue, childrenOf, hiddenText, isSameValue, isScalar, listValue, type Value} from '../core/value.js';
import {printable} from './style.js';

type Common = {readonly message: string; readonly output: NodeJS.WriteStream; readonly signal: AbortSignal};

// Ctrl-D would close the input under the prompt, and the process would end as if all were well.
updateSettings({aliases: {'\u0004': 'cancel'}});

/** Asks until the answer is valid. Prompts are drawn on standard error, which leaves standard output to the report. */
export async function ask(question: Question, signal: AbortSignal): Promise<Value> {
	const title = printable(question.description ?? question.name);
	let fault: string | undefined;
	while (true) {
		const answer = await prompt(question, {
			message: fault === undefined ? title : `${title} (${printable(fault)})`,
			output: process.stderr,
			signal,
		});
		fault = question.check(answer);
		if (fault === undefined) {
			return answer;
		}
	}
}

async function prompt(question: Question, common: Common): Promise<Value> {
	const {kind, choices, defaultValue: fallback} = question;
	const options = choices.map(({label}, index) => ({value: index, label: printable(label)}));
	const indexOf = (value: Value | undefined): number => choices.findIndex(choice => isSameValue(choice.value, value));
	const valuesAt = (indexes: readonly number[]): Value[] =>
		choices.filter((_choice, index) => indexes.includes(index)).map(({value}) => value);
	switch (kind) {
		case 'yes-or-no': {
			return booleanValue(
				given(await confirm({...common, initialValue: fallback?.kind === 'boolean' && fallback.text === 'true'})),
				answerOrigin,
			);
		}

		case 'one-of': {
			const index = given(await select({...common, options, initialValue: Math.max(0, indexOf(fallback))}));
			return valuesAt([index])[0] ?? question.read('');
		}

		case 'some-of': {
			const initialValues = Array.from(fallback ? childrenOf(fallback) : [], ([, item]) => indexOf(item)).filter(
				index => index !== -1,
			);
			return listValue(
				valuesAt(given(await multiselect({...common, options, initialValues, required: false}))),
				answerOrigin,
			);
		}

		default:
			return promptForText(question, common);
	}
}

async function promptForText(
	{kind, name, defaultValue: fallback, read, check}: Question,
	common: Common,
): Promise<Value> {
	const answerOf = (typed = ''): Value =>
		typed === '' && fallback ? fallback : read(kind === 'secret' ? typed : typed.trim());
	const validate = (typed: string | undefined): string | undefined =>
		!typed?.trim() && !fallback ? `${name} needs a value.` : check(answerOf(typed));
	if (kind === 'secret') {
		return answerOf(given(await password({...common, validate, clearOnError: true})));
	}

	const shown = fallback && printable(shownText(fallback));
	const typed = given(await text({...common, validate, placeholder: shown, defaultValue: shown}));
	return answerOf(typed === shown ? '' : typed);
}

function shownText(value: Value): string {
	if (isScalar(value)) {
		return value.secret ? hiddenText : value.text;
	}

	return Array.from(childrenOf(value), ([key, child]) =>
		value.kind === 'list' ? shownText(child) : `${key}: ${shownText(child)}`,
	).join(', ');
}

function given<Answer>(answer: Answer): Exclude<Answer, symbol> {
	if (isCancel(answer)) {
		throw interruptedError();
	}

	return answer as Exclude<Answer, symbol>;
}
