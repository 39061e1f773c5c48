import {parseKeyPath} from '../../core/key-path.js';
import {TagError, faultOf, type Fault} from '../fault.js';
import {keepEmpty} from '../filters/built-in.js';
import type {Filters} from '../filters/filter.js';
import {parseCondition, parseExpression} from './expression.js';
import type {Expression, Head, Delimiters, Print} from './tree.js';

/** What stands between one pair of marks. */
export type Tag =
	| Print
	/** `name` is what its closing tag must repeat. */
	| {readonly kind: 'open'; readonly name: string; readonly head: Head}
	| {readonly kind: 'else'; readonly head: Head}
	| {readonly kind: 'close'; readonly name: string}
	| {readonly kind: 'partial'; readonly name: string}
	| {readonly kind: 'marks'; readonly marks: Delimiters}
	| {readonly kind: 'raw'}
	/** Prints nothing: a comment, or an end of a raw block. */
	| {readonly kind: 'blank'}
	/** `opens` keeps the closing tag of a faulty section from being reported as well. */
	| {readonly kind: 'malformed'; readonly fault: Fault; readonly opens?: string};

/** What other template languages would accept, and how it is written here. */
const habits: ReadonlyArray<readonly [RegExp, string]> = [
	[/^!\s*[^\s|]+\s+\w/, 'A comment is written {{!-- like this --}}.'],
	[
		/^(?:#\s*(?:if|unless)|else\s+if)\b.*(?:&&|\|\||>|<=|===|!\w|\s=\s|\((?:eq|ne)\s)/,
		'Conditions have ==, !=, in, and, or and not.',
	],
	[/^(?:elif|elsif|elseif)\s/, 'Write else if.'],
	[/^#\s*with\s/, 'A section enters an object: {{#db}}…{{/db}}.'],
	[
		/^#\s*each\s.*\s(?:as|in|of)\s/,
		'A loop takes only its list, and the item is this: {{#each zones}}{{ this }}{{/each}}.',
	],
	[/\|\s*\w+[(:]/, 'A filter takes its arguments after spaces: replace "a" "b".'],
];

const keywordPattern = /^#\s*(if|unless|each)(?:\s+|(?=\())/;

export function parseTag(inside: string, filters: Filters): Tag {
	const text = inside.trim();
	try {
		return classify(text, filters);
	} catch (error) {
		const opens = /^[#^]/.test(text) ? (keywordPattern.exec(text)?.[1] ?? text.slice(1).trim()) : undefined;
		const fault = faultOf(error);
		return {
			kind: 'malformed',
			fault: {...fault, hint: habits.find(([habit]) => habit.test(text))?.[1] ?? fault.hint},
			opens,
		};
	}
}

/** Paramplate 1.x took any word for a key, such as `c++` or `cpu%`. Where a tag without a value stays as it is, trying that does no harm. */
export function asOddName(inside: string): Print | undefined {
	const text = inside.trim();
	const path = /^[^\s#^/>=!&{}"'|][^\s{}"'|]*$/.test(text) ? parseKeyPath(text) : undefined;
	return (
		path && {
			kind: 'print',
			text,
			expression: {kind: 'reference', text, outward: 0, isLocal: false, path},
			isRequired: false,
			isRaw: false,
		}
	);
}

function classify(text: string, filters: Filters): Tag {
	const rest = text.slice(1).trim();
	switch (text[0]) {
		case '#':
			return rest === '@raw' ? {kind: 'raw'} : opening(text, filters);
		case '^':
			return {
				kind: 'open',
				name: rest,
				head: {kind: 'if', text: rest, expression: not(parseExpression(rest, filters))},
			};
		case '/':
			return {kind: 'close', name: rest};
		case '>':
			return partial(rest);
		case '=':
			return marks(rest);
		default:
			return alternative(text, filters) ?? print(text, filters);
	}
}

function opening(tag: string, filters: Filters): Tag {
	const [prefix = '#', keyword] = keywordPattern.exec(tag) ?? [];
	const text = tag.slice(prefix.length).trim();
	if (keyword === 'if' || keyword === 'unless') {
		const condition = parseCondition(text, filters);
		return {
			kind: 'open',
			name: keyword,
			head: {kind: 'if', text, expression: keyword === 'if' ? condition : not(condition)},
		};
	}

	return {
		kind: 'open',
		name: keyword ?? text,
		head: {kind: keyword ? 'each' : 'section', text, expression: parseExpression(text, filters)},
	};
}

function alternative(tag: string, filters: Filters): Tag | undefined {
	if (tag === 'else') {
		return {kind: 'else', head: {kind: 'else'}};
	}

	const text = /^else\s+if(?=[\s(])(.*)$/.exec(tag)?.[1]?.trim();
	return text === undefined
		? undefined
		: {kind: 'else', head: {kind: 'if', text, expression: parseCondition(text, filters)}};
}

function print(tag: string, filters: Filters): Print {
	const signs = /^[!&\s]*/.exec(tag)?.[0] ?? '';
	const text = tag.slice(signs.length);
	const expression = parseExpression(text, filters);
	const isRequired = signs.includes('!');
	// A lone quoted text is the template's own, so `{{ "{{" }}` gives two braces in every format.
	const isRaw =
		signs.includes('&') ||
		expression.kind === 'literal' ||
		(expression.kind === 'pipeline' && expression.calls.some(({name}) => name === 'raw'));
	return {kind: 'print', text, expression: isRequired ? required(expression) : expression, isRequired, isRaw};
}

/** What is required is the value that the filters get, or what the last `default` makes of it. */
function required(expression: Expression): Expression {
	if (expression.kind !== 'pipeline') {
		return expression;
	}

	const {calls} = expression;
	const index = calls.findLastIndex(({name}) => name === 'default') + 1;
	return {...expression, calls: calls.toSpliced(index, 0, {name: '!', filter: keepEmpty, arguments: []})};
}

function partial(text: string): Tag {
	const [, quoted, bare] = /^(?:"([^"]+)"|(\S+))$/.exec(text) ?? [];
	const name = quoted ?? bare;
	if (name === undefined) {
		throw new TagError('malformed-tag', "A partial's tag holds its name and nothing else.");
	}

	return {kind: 'partial', name};
}

function marks(text: string): Tag {
	const [, start, end] = /^([^\s=]+)\s+([^\s=]+)\s*=$/.exec(text) ?? [];
	if (start === undefined || end === undefined) {
		throw new TagError('malformed-tag', 'New marks are two words between equals signs, as in {{=<% %>=}}.');
	}

	return {kind: 'marks', marks: [start, end]};
}

function not(operand: Expression): Expression {
	return {kind: 'not', operand};
}
