import {isPrivate, privacyOf} from '../../core/privacy.js';
import {hiddenText, isScalar, mapChildren, stringValue, type Value} from '../../core/value.js';
import {printJson} from '../../formats/json/print.js';
import {printYaml} from '../../formats/yaml/print.js';
import {expectScalar, singleValue, type Result} from '../evaluate/result.js';
import {TagError} from '../tag-error.js';
import {argumentTexts, derivedText, joinTexts, valueFilter, type FilterContext, type FilterTable} from './filter.js';

const maxIndent = 256;

/** Filters that print a value as JSON or YAML, and `indent`, which lines such text up. */
export const jsonAndYamlFilters: FilterTable = {
	json: valueFilter([0, 1], json),
	yaml: valueFilter([0, 0], yaml),
	indent: valueFilter([1, 1], indent),
};

function json(input: Result, context: FilterContext): Result {
	context.budget.spendOnValue(input);
	const spaces = context.arguments.length > 0 ? indentArgument(context) : 0;
	return {...serialize(input, context, value => printJson(value, spaces || undefined)), form: 'json'};
}

function yaml(input: Result, context: FilterContext): Result {
	context.budget.spendOnValue(input);
	return {...serialize(input, context, printYaml), form: 'yaml'};
}

/** A list or an object with a secret in it also gets a redacted text, so that a record notices a change in the rest. */
function serialize(input: Value, context: FilterContext, print: (value: Value) => string): Result {
	const result = derivedText(print(input), input, context);
	const holdsPrivateValue = !isScalar(input) && isPrivate(privacyOf([input]));
	return {...result, redacted: holdsPrivateValue ? print(redact(input)) : undefined};
}

function redact(value: Value): Value {
	if (!isScalar(value)) {
		return mapChildren(value, child => redact(child));
	}

	if (!isPrivate(value)) {
		return value;
	}

	const text = value.unrecorded ? hiddenText : (value.redacted ?? hiddenText);
	return stringValue(text, value.origin);
}

function indent(result: Result, context: FilterContext): Result | undefined {
	const input = singleValue(result);
	if (!input) {
		return undefined;
	}

	const unindented = expectScalar(input, 'What indent is given').text;
	// Empty lines stay empty, and so does what follows a last line break.
	const lines = unindented.split(/(?<=\n)(?=[^\r\n])/);
	const text = joinTexts(lines, ' '.repeat(indentArgument(context)), context.budget);
	return {
		...derivedText(text, input, context),
		form: input.form,
		redacted: input.form === undefined ? undefined : input.redacted,
		unindented,
	};
}

function indentArgument(context: FilterContext): number {
	const [text = ''] = argumentTexts(context);
	if (!/^\d+$/.test(text) || Number(text) > maxIndent) {
		throw new TagError('bad-argument', `The filter ${context.name} takes a number of spaces, from 0 to ${maxIndent}.`);
	}

	return Number(text);
}
