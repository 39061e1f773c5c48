import {parseKeyPath} from '../../core/key-path.js';
import {TagError, tagProblemOf, type TagProblem} from '../tag-error.js';
import type {Filters} from '../filters/filter.js';
import {keepEmpty} from '../filters/mute.js';
import type {Delimiters} from './delimiters.js';
import {parseCondition, parseExpression} from './expression.js';
import {not} from './operators.js';
import {referenceTo, type BranchHead, type Expression, type Print} from './tree.js';

/** What stands between one pair of delimiters. */
export type Tag =
	| Print
	/** `name` is what its closing tag must repeat. */
	| {readonly kind: 'open'; readonly name: string; readonly head: BranchHead}
	| {readonly kind: 'else'; readonly head: BranchHead}
	| {readonly kind: 'close'; readonly name: string}
	| {readonly kind: 'partial'; readonly name: string}
	| {readonly kind: 'delimiters'; readonly delimiters: Delimiters}
	| {readonly kind: 'raw'}
	/** Prints nothing: a comment, or an end of a raw block. */
	| {readonly kind: 'blank'}
	/** `opens` keeps the closing tag of a malformed section from being reported as well. */
	| {readonly kind: 'malformed'; readonly problem: TagProblem; readonly opens?: string};

/** What other template languages would accept, and how it is written here. */
const hintsForOtherSyntax: ReadonlyArray<readonly [RegExp, string]> = [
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

/** Parses the inside of a tag. It never throws for bad input: that gives a malformed tag. */
export function parseTag(inside: string, filters: Filters): Tag {
	const text = inside.trim();
	try {
		return parseByFirstCharacter(text, filters);
	} catch (error) {
		const problem = tagProblemOf(error);
		const hint = hintsForOtherSyntax.find(([pattern]) => pattern.test(text))?.[1] ?? problem.hint;
		const opensSection = /^[#^]/.test(text);
		const opens = opensSection ? (keywordPattern.exec(text)?.[1] ?? text.slice(1).trim()) : undefined;
		return {kind: 'malformed', problem: {...problem, hint}, opens};
	}
}

/**
 * Paramplate 1.x took any word for a key, such as `c++` or `cpu%`. Under `--missing keep` a malformed tag is tried as
 * such a key, which does no harm: without a value it stays as written either way.
 */
export function parseLegacyName(inside: string): Print | undefined {
	const text = inside.trim();
	const path = /^[^\s#^/>=!&{}"'|][^\s{}"'|]*$/.test(text) ? parseKeyPath(text) : undefined;
	return path && {kind: 'print', text, expression: referenceTo(text, path), isRequired: false, isRaw: false};
}

function parseByFirstCharacter(text: string, filters: Filters): Tag {
	const rest = text.slice(1).trim();
	switch (text[0]) {
		case '#':
			return rest === '@raw' ? {kind: 'raw'} : parseOpeningTag(text, filters);
		case '^':
			return {
				kind: 'open',
				name: rest,
				head: {kind: 'if', text: rest, expression: not(parseExpression(rest, filters))},
			};
		case '/':
			return {kind: 'close', name: rest};
		case '>':
			return parsePartialTag(rest);
		case '=':
			return parseDelimitersTag(rest);
		default:
			return parseElseTag(text, filters) ?? parsePrintTag(text, filters);
	}
}

function parseOpeningTag(tag: string, filters: Filters): Tag {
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

function parseElseTag(tag: string, filters: Filters): Tag | undefined {
	if (tag === 'else') {
		return {kind: 'else', head: {kind: 'else'}};
	}

	const text = /^else\s+if(?=[\s(])(.*)$/.exec(tag)?.[1]?.trim();
	return text === undefined
		? undefined
		: {kind: 'else', head: {kind: 'if', text, expression: parseCondition(text, filters)}};
}

function parsePrintTag(tag: string, filters: Filters): Print {
	const modifiers = /^[!&\s]*/.exec(tag)?.[0] ?? '';
	const text = tag.slice(modifiers.length);
	const expression = parseExpression(text, filters);
	const isRequired = modifiers.includes('!');
	const hasRawFilter = expression.kind === 'pipeline' && expression.calls.some(({name}) => name === 'raw');
	// A lone quoted text is the template's own, so `{{ "{{" }}` gives two braces in every format.
	const isRaw = modifiers.includes('&') || hasRawFilter || expression.kind === 'literal';
	return {kind: 'print', text, expression: isRequired ? withEmptyCheck(expression) : expression, isRequired, isRaw};
}

/** `!` requires the value that the filters get, or what the last `default` makes of it, so the check goes there. */
function withEmptyCheck(expression: Expression): Expression {
	if (expression.kind !== 'pipeline') {
		return expression;
	}

	const {calls} = expression;
	const index = calls.findLastIndex(({name}) => name === 'default') + 1;
	return {...expression, calls: calls.toSpliced(index, 0, {name: '!', filter: keepEmpty, arguments: []})};
}

function parsePartialTag(text: string): Tag {
	const [, quoted, bare] = /^(?:"([^"]+)"|(\S+))$/.exec(text) ?? [];
	const name = quoted ?? bare;
	if (name === undefined) {
		throw new TagError('malformed-tag', "A partial's tag holds its name and nothing else.");
	}

	return {kind: 'partial', name};
}

function parseDelimitersTag(text: string): Tag {
	const [, start, end] = /^([^\s=]+)\s+([^\s=]+)\s*=$/.exec(text) ?? [];
	if (start === undefined || end === undefined) {
		throw new TagError('malformed-tag', 'New marks are two words between equals signs, as in {{=<% %>=}}.');
	}

	return {kind: 'delimiters', delimiters: [start, end]};
}
