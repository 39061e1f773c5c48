import {toPlain} from '../../core/plain-data.js';
import {answerOrigin, type Question} from '../../core/question.js';
import {booleanValue, isEmpty, isScalar, listValue, type Value} from '../../core/value.js';
import type {Declaration} from '../../parameters/schema/declaration.js';
import {examplesOf, madeUpValues} from './made-up-values.js';

/** One answer that a question is tried with. Without a `value`, it is the default, which depends on other answers. */
export type AnswerOption = {readonly label: string; readonly value?: Value; readonly isMadeUp?: boolean};

/** Up to this many choices, a list of them is tried with every subset. */
const mostChoicesForSubsets = 4;

/** Whether the question has a fixed set of answers: it is a boolean, or has choices. */
export function isClosed({kind}: Question): boolean {
	return kind !== 'text' && kind !== 'secret';
}

/** The answers to try for a question. There are none if no value that fits can be found. */
export function answerOptionsFor(question: Question, declaration: Declaration): AnswerOption[] {
	const fits = (value: Value): boolean => question.check(value) === undefined;
	if (isClosed(question)) {
		const values = closedAnswersTo(question).filter(value => fits(value));
		if (values.length > 0) {
			return values.map(value => ({label: labelOf(value), value}));
		}
	}

	const {defaultValue} = question;
	const byDefault = defaultValue ? [{label: isEmpty(defaultValue) ? labelOf(defaultValue) : 'its default'}] : [];
	// An empty default hides what a loop or a condition on it holds, so then a full value is tried too.
	if (defaultValue && !isEmpty(defaultValue)) {
		return byDefault;
	}

	const example = examplesOf(declaration).find(value => fits(value));
	const value = example ?? madeUpValues(declaration).find(candidate => fits(candidate));
	const isLikeDefault = !defaultValue || example !== undefined || hasKindOf(value, defaultValue, declaration);
	return value && isLikeDefault ? [...byDefault, {label: labelOf(value), value, isMadeUp: !example}] : byDefault;
}

/** Without a `type`, the default is all that tells what kind of value is wanted. */
function hasKindOf(value: Value | undefined, defaultValue: Value, {types}: Declaration): boolean {
	return types.size > 0 || value?.kind === defaultValue.kind;
}

function closedAnswersTo({kind, choices}: Question): Value[] {
	if (kind === 'yes-or-no') {
		return [booleanValue(false, answerOrigin), booleanValue(true, answerOrigin)];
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
