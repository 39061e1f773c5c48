import {toPlain} from '../../core/plain-data.js';
import {answerOrigin, type Question} from '../../core/question.js';
import {booleanValue, isEmpty, isSameValue, isScalar, listValue, mappingValue, type Value} from '../../core/value.js';
import {choicesFor} from '../../manifest/question.js';
import type {Declaration} from '../../parameters/schema/declaration.js';
import {examplesOf, madeUpValues} from './made-up-values.js';

/** One answer that a question is tried with. Without a `value`, it is the default, which depends on other answers. */
export type AnswerOption = {readonly label: string; readonly value?: Value; readonly isMadeUp?: boolean};

/** Up to this many choices, a list of them is tried with every subset. */
const mostChoicesForSubsets = 4;

const defaultLabel = 'its default';
const booleans = [booleanValue(false, answerOrigin), booleanValue(true, answerOrigin)];

/** Whether the question has a fixed set of answers: it is a boolean, or has choices. */
export function isClosed({kind}: Question): boolean {
	return kind !== 'text' && kind !== 'secret';
}

/** The answers to try for a question. There are none if no value that fits can be found. */
export function answerOptionsFor(question: Question, declaration: Declaration): AnswerOption[] {
	const {defaultValue} = question;
	const fits = (value: Value): boolean => question.check(value) === undefined;
	const choices = isClosed(question) ? closedAnswersTo(question).filter(value => fits(value)) : [];
	if (choices.length > 0) {
		const options = choices.map(value => optionFor(value));
		// A default that is none of the choices fails for everyone who takes it.
		return defaultValue && !fits(defaultValue) ? [...options, {label: defaultLabel}] : options;
	}

	const options = openAnswersTo(question, declaration, fits);
	const fullest = options.at(-1);
	const object = fullest?.value ?? defaultValue;
	const variants = fullest && object ? variantsOf(object, declaration).filter(({value}) => fits(value)) : [];
	return [...options, ...variants.map(variant => ({...variant, isMadeUp: fullest?.isMadeUp}))];
}

/** The default, an example or a made-up value. */
function openAnswersTo(
	{defaultValue}: Question,
	declaration: Declaration,
	fits: (value: Value) => boolean,
): AnswerOption[] {
	if (defaultValue && !isEmpty(defaultValue)) {
		return [{label: defaultLabel}];
	}

	// An empty default hides what a loop or a condition on it holds, so then a full value is tried too.
	const byDefault = defaultValue ? [{label: labelOf(defaultValue)}] : [];
	const example = examplesOf(declaration).find(value => fits(value));
	const value = example ?? madeUpValues(declaration).find(candidate => fits(candidate));
	const isLikeDefault = !defaultValue || example !== undefined || hasKindOf(value, defaultValue, declaration);
	return value && isLikeDefault ? [...byDefault, {...optionFor(value), isMadeUp: !example}] : byDefault;
}

/**
 * Copies of an object, in each of which one of its booleans or choices has another value. A label has only that key,
 * since the others may hold a secret.
 */
function variantsOf(object: Value, declaration: Declaration): Array<{label: string; value: Value}> {
	if (object.kind !== 'object') {
		return [];
	}

	return declaration.propertyNames.flatMap(key => {
		const current = object.entries.get(key);
		const otherValues = closedValuesOf(declaration.child(key)).filter(value => !isSameValue(value, current));
		const innerVariants = current ? variantsOf(current, declaration.child(key)) : [];
		return [...otherValues.map(value => optionFor(value)), ...innerVariants].map(({label, value}) => ({
			label: `{${key}: ${label}}`,
			value: mappingValue([...object.entries, [key, value]], object.origin),
		}));
	});
}

/** Each value that a boolean or a choice may have. For a list of choices, these are lists of one item. */
function closedValuesOf(declaration: Declaration): Value[] {
	const {types, defaultValue} = declaration;
	if (types.size > 0 ? types.has('boolean') : defaultValue?.kind === 'boolean') {
		return booleans;
	}

	return choicesFor(declaration).map(({value}) => (types.has('array') ? listValue([value], answerOrigin) : value));
}

function optionFor(value: Value): {label: string; value: Value} {
	return {label: labelOf(value), value};
}

/** Without a `type`, the default is all that tells what kind of value is wanted. */
function hasKindOf(value: Value | undefined, defaultValue: Value, {types}: Declaration): boolean {
	return types.size > 0 || value?.kind === defaultValue.kind;
}

function closedAnswersTo({kind, choices}: Question): Value[] {
	if (kind === 'yes-or-no') {
		return booleans;
	}

	const values = choices.map(({value}) => value);
	return kind === 'some-of' ? subsetsOf(values).map(items => listValue(items, answerOrigin)) : values;
}

/** Of many values: none, each alone, each with the next, and all. */
function subsetsOf(values: readonly Value[]): Value[][] {
	if (values.length > mostChoicesForSubsets) {
		const neighbours = values.slice(1).map((_, index) => values.slice(index, index + 2));
		return [[], ...values.map(value => [value]), ...neighbours, [...values]];
	}

	return values.reduce<Value[][]>((subsets, value) => [...subsets, ...subsets.map(rest => [...rest, value])], [[]]);
}

function labelOf(value: Value): string {
	return isScalar(value) && /^\S+$/.test(value.text) ? value.text : JSON.stringify(toPlain(value));
}
