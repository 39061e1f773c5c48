import {isPrivate, privacyOf} from '../../core/privacy.js';
import {hiddenText, isEmpty, isScalar, mapChildren, nullValue, stringValue, type Value} from '../../core/value.js';
import {printJson} from '../../formats/json/print.js';
import {printYaml} from '../../formats/yaml/print.js';
import type {RenderBudget} from '../evaluate/budget.js';
import {expectScalar, single, type Result} from '../evaluate/result.js';
import {TagError} from '../fault.js';
import {
	argumentTexts,
	derivedText,
	textFilter,
	valueFilter,
	type Filter,
	type Filters,
	type Invocation,
} from './filter.js';
import {camel, capital, caseFilter, lower, upper} from './words.js';

const muted: Result = {...nullValue({file: 'the template'}), form: 'muted'};
const widestIndent = 256;

export const builtInFilters: Filters = new Map<string, Filter>([
	['display', caseFilter(capital, ' ')],
	['camel_case', caseFilter(camel, '')],
	['pascal_case', caseFilter(capital, '')],
	['snake_case', caseFilter(lower, '_')],
	['kebab_case', caseFilter(lower, '-')],
	['constant_case', caseFilter(upper, '_')],
	['upper', textFilter(upper)],
	['lower', textFilter(lower)],
	['trim', textFilter(text => text.trim())],
	[
		'replace',
		textFilter(
			(text, [from = '', to = ''], budget) => (from === '' ? text : joinTexts(text.split(from), to, budget)),
			2,
		),
	],
	['join', valueFilter([0, 1], join)],
	['length', valueFilter([0, 0], length)],
	['default', {arity: [1, 1], skips: input => !isBlank(input), apply: (_input, invocation) => invocation.arguments[0]}],
	['json', valueFilter([0, 1], json)],
	['yaml', valueFilter([0, 0], yaml)],
	['indent', valueFilter([1, 1], indent)],
	['base64', textFilter(text => Buffer.from(text).toString('base64'))],
	['url', textFilter(encodeUrlPart)],
	['shell', textFilter(quoteForShell)],
	// The parser marks the whole tag as raw.
	['raw', valueFilter([0, 0], input => input)],
	['mute', muteWhen(value => !value)],
	['mute_if_empty', muteWhen(isBlank)],
]);

/** Stands before the filters of a required tag, since `json` or `shell` would make something out of an empty value. */
export const keepEmpty: Filter = {arity: [0, 0], apply: input => (input && isBlank(input) ? muted : input)};

export function muteWhen(test: (value: Result | undefined) => boolean): Filter {
	return {arity: [0, 0], apply: input => (test(single(input)) ? muted : input)};
}

function isBlank(input: Result | undefined): boolean {
	const value = single(input);
	return !value || isEmpty(value);
}

function joinTexts(texts: readonly string[], separator: string, budget: RenderBudget): string {
	budget.spend(texts.length);
	budget.spendOnText(texts.reduce((total, text) => total + text.length + separator.length, 0));
	return texts.join(separator);
}

function join(input: Result, invocation: Invocation): Result {
	const [separator = ', '] = argumentTexts(invocation);
	const items = (input.kind === 'list' ? input.items : [input]).map(item =>
		expectScalar(item, 'What join is to put together'),
	);
	const text = joinTexts(
		items.map(item => item.text),
		separator,
		invocation.budget,
	);
	return {...derivedText(text, input, invocation), joined: {items, separator}};
}

function length(input: Result, invocation: Invocation): Result {
	if (input.kind === 'list' || input.kind === 'object') {
		return {
			kind: 'number',
			text: String(input.kind === 'list' ? input.items.length : input.entries.size),
			origin: input.origin,
		};
	}

	invocation.budget.spendOnText(input.text.length);
	const characters = input.text.replaceAll(/[\u{10000}-\u{10FFFF}]/gu, '.').length;
	return {...derivedText(String(characters), input, invocation), kind: 'number'};
}

function json(input: Result, invocation: Invocation): Result {
	invocation.budget.spendOnValue(input);
	const spaces = invocation.arguments.length > 0 ? width(invocation) : 0;
	return {...printed(input, invocation, value => printJson(value, spaces || undefined)), form: 'json'};
}

function yaml(input: Result, invocation: Invocation): Result {
	invocation.budget.spendOnValue(input);
	return {...printed(input, invocation, printYaml), form: 'yaml'};
}

/** A list or an object with a secret in it keeps its public part, so that a record notices when that changes. */
function printed(input: Value, invocation: Invocation, print: (value: Value) => string): Result {
	const hide = (value: Value): Value => {
		if (isScalar(value)) {
			return isPrivate(value)
				? stringValue(value.unrecorded ? hiddenText : (value.redacted ?? hiddenText), value.origin)
				: value;
		}

		return mapChildren(value, child => hide(child));
	};

	const isMixed = !isScalar(input) && isPrivate(privacyOf([input]));
	return {...derivedText(print(input), input, invocation), redacted: isMixed ? print(hide(input)) : undefined};
}

function indent(result: Result, invocation: Invocation): Result | undefined {
	const input = single(result);
	if (!input) {
		return undefined;
	}

	const unindented = expectScalar(input, 'What indent is given').text;
	// Empty lines stay empty, and so does what follows a last line break.
	const lines = unindented.split(/(?<=\n)(?=[^\r\n])/);
	const text = joinTexts(lines, ' '.repeat(width(invocation)), invocation.budget);
	return {
		...derivedText(text, input, invocation),
		form: input.form,
		redacted: input.form === undefined ? undefined : input.redacted,
		unindented,
	};
}

function width(invocation: Invocation): number {
	const [text = ''] = argumentTexts(invocation);
	if (!/^\d+$/.test(text) || Number(text) > widestIndent) {
		throw new TagError(
			'bad-argument',
			`The filter ${invocation.name} takes a number of spaces, from 0 to ${widestIndent}.`,
		);
	}

	return Number(text);
}

/** Also encodes `!'()*`, which `encodeURIComponent` leaves although RFC 3986 reserves them. */
function encodeUrlPart(text: string): string {
	const wellFormed = Buffer.from(text).toString();
	return encodeURIComponent(wellFormed).replaceAll(
		/[!'()*]/g,
		character => `%${upper(Buffer.from(character).toString('hex'))}`,
	);
}

function quoteForShell(text: string): string {
	if (text.includes('\0')) {
		throw new TagError('unsafe-value', 'A shell word cannot hold a NUL character.');
	}

	return `'${text.replaceAll("'", String.raw`'\''`)}'`;
}
