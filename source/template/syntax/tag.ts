import {parseKeyPath} from '../../core/key-path.js';
import {TagError, tagProblemOf, type TagProblem} from '../tag-error.js';
import type {Filters} from '../filters/filter.js';
import {keepEmpty} from '../filters/mute.js';
import type {Delimiters} from './delimiters.js';
import {parseBindings, parseCondition, parseExpression} from './expression.js';
import {hintForOtherSyntax} from './hints.js';
import type {SyntaxLevel} from './level.js';
import {
	checkedBindings,
	checkLocalNames,
	hasRawFilter,
	refuseRawIn,
	refuseRequiredCondition,
	usedAsValue,
} from './misreadings.js';
import {not} from './operators.js';
import {referenceTo, type Binding, type BranchHead, type Expression, type Print} from './tree.js';
import {operandsOf} from './walk.js';

/** What stands between one pair of delimiters. */
export type Tag =
	| Print
	/** `name` is what its closing tag must repeat. */
	| {readonly kind: 'open'; readonly name: string; readonly head: BranchHead}
	| {readonly kind: 'else'; readonly head: BranchHead}
	| {readonly kind: 'close'; readonly name: string}
	| {readonly kind: 'partial'; readonly name: string; readonly arguments: readonly Binding[]}
	| {readonly kind: 'delimiters'; readonly delimiters: Delimiters}
	| {readonly kind: 'raw'}
	/** Prints nothing: a comment, or an end of a raw block. */
	| {readonly kind: 'blank'}
	/** `opens` keeps the closing tag of a malformed section from being reported as well. */
	| {readonly kind: 'malformed'; readonly problem: TagProblem; readonly opens?: string};

/** What decides how a tag is read. */
export type Grammar = {readonly filters: Filters; readonly level: SyntaxLevel};

const basicKeywordPattern = /^#\s*(if|unless|each)(?:\s+|(?=\())/;
/** Before an operator, as in `#with ?? other`, the word is a parameter's name. */
const fullKeywordPattern = /^#\s*(with|let)(?:\s+(?![\s|?<])|(?=\())/;
const itemNamesPattern = /\sas\s*\|([^|"']*)\|$/;

/** Parses the inside of a tag. It never throws for bad input: that gives a malformed tag. */
export function parseTag(inside: string, grammar: Grammar): Tag {
	const text = inside.trim();
	try {
		return parseByFirstCharacter(text, grammar);
	} catch (error) {
		const problem = tagProblemOf(error);
		const hint = hintForOtherSyntax(text) ?? problem.hint;
		const opensSection = /^[#^]/.test(text);
		const opens = opensSection ? (matchKeyword(text, grammar)?.[1] ?? text.slice(1).trim()) : undefined;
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

function parseByFirstCharacter(text: string, grammar: Grammar): Tag {
	const rest = text.slice(1).trim();
	switch (text[0]) {
		case '#':
			return rest === '@raw' ? {kind: 'raw'} : parseOpeningTag(text, grammar);
		case '^':
			return {
				kind: 'open',
				name: rest,
				head: {kind: 'if', text: rest, expression: not(parseExpression(rest, grammar.filters, grammar.level))},
			};
		case '/':
			return {kind: 'close', name: rest};
		case '>':
			return parsePartialTag(rest, grammar);
		case '=':
			return parseDelimitersTag(rest);
		default:
			return parseElseTag(text, grammar) ?? parsePrintTag(text, grammar);
	}
}

function matchKeyword(tag: string, {filters, level}: Grammar): RegExpExecArray | undefined {
	const full = level === 'full' ? fullKeywordPattern.exec(tag) : undefined;
	// With a filter of that name, `#with db` is a section on `db | with`.
	return full && !filters.has(full[1] ?? '') ? full : (basicKeywordPattern.exec(tag) ?? undefined);
}

function parseOpeningTag(tag: string, grammar: Grammar): Tag {
	const [prefix = '#', keyword] = matchKeyword(tag, grammar) ?? [];
	const text = tag.slice(prefix.length).trim();
	return {kind: 'open', name: keyword ?? text, head: parseHead(keyword, text, grammar)};
}

function parseHead(keyword: string | undefined, text: string, grammar: Grammar): BranchHead {
	const {filters, level} = grammar;
	switch (keyword) {
		case 'if':
			return {kind: 'if', text, expression: parseCondition(text, filters, level)};
		case 'unless':
			return {kind: 'if', text, expression: not(parseCondition(text, filters, level))};
		case 'each':
		case 'with':
			return parseHeadWithNames(keyword, text, grammar);
		case 'let':
			return {kind: 'let', bindings: checkedBindings(parseBindings(text, filters))};
		default:
			return {kind: 'section', text, expression: parseExpression(text, filters, level)};
	}
}

function parseHeadWithNames(kind: 'each' | 'with', head: string, {filters, level}: Grammar): BranchHead {
	const match = level === 'full' ? itemNamesPattern.exec(head) : undefined;
	if (!match) {
		return {kind, text: head, expression: parseExpression(head, filters, level)};
	}

	const names: string[] = match[1]?.normalize().match(/[^\s,]+/g) ?? [];
	if (names.length === 0 || names.length > (kind === 'each' ? 2 : 1)) {
		const wanted = kind === 'each' ? 'a name for the item, and may hold one for its index or key' : 'one name';
		throw new TagError('malformed-tag', `The bars of #${kind} must hold ${wanted}.`);
	}

	checkLocalNames(names);
	const text = head.slice(0, match.index).trim();
	return {kind, text, names, expression: parseExpression(text, filters, level)};
}

function parseElseTag(tag: string, grammar: Grammar): Tag | undefined {
	if (tag === 'else') {
		return {kind: 'else', head: {kind: 'else'}};
	}

	const text = /^else\s+if(?=[\s(])(.*)$/.exec(tag)?.[1]?.trim();
	return text === undefined ? undefined : {kind: 'else', head: parseHead('if', text, grammar)};
}

function parsePrintTag(tag: string, {filters, level}: Grammar): Print {
	const modifiers = /^[!&\s]*/.exec(tag)?.[0] ?? '';
	const text = tag.slice(modifiers.length);
	const expression = usedAsValue(parseExpression(text, filters, level));
	const isRequired = modifiers.includes('!');
	if (isRequired) {
		refuseRequiredCondition(expression);
	}

	refuseRawIn(operandsOf(expression.kind === 'inject-or-compare' ? expression.injection : expression));
	// A lone quoted text is the template's own, so `{{ "{{" }}` gives two braces in every format.
	const isRaw = modifiers.includes('&') || hasRawFilter(expression) || expression.kind === 'literal';
	return {kind: 'print', text, expression: isRequired ? withEmptyCheck(expression) : expression, isRequired, isRaw};
}

/** `!` requires the value that the filters get, or what the last `default` makes of it, so the check goes there. */
function withEmptyCheck(expression: Expression): Expression {
	if (expression.kind === 'inject-or-compare') {
		return {...expression, injection: withEmptyCheck(expression.injection)};
	}

	if (expression.kind !== 'pipeline') {
		return expression;
	}

	const {calls} = expression;
	const index = calls.findLastIndex(({name}) => name === 'default') + 1;
	return {...expression, calls: calls.toSpliced(index, 0, {name: '!', filter: keepEmpty, arguments: []})};
}

function parsePartialTag(text: string, {filters, level}: Grammar): Tag {
	const [, quoted, bare, given] = /^(?:"([^"]+)"|(\S+))(?:\s+(.*))?$/.exec(text) ?? [];
	const name = quoted ?? bare;
	if (name === undefined || (given !== undefined && level === 'basic')) {
		throw new TagError('malformed-tag', "A partial's tag holds its name, and then arguments such as size=2.");
	}

	return {kind: 'partial', name, arguments: given === undefined ? [] : checkedBindings(parseBindings(given, filters))};
}

function parseDelimitersTag(text: string): Tag {
	const [, start, end] = /^([^\s=]+)\s+([^\s=]+)\s*=$/.exec(text) ?? [];
	if (start === undefined || end === undefined) {
		throw new TagError('malformed-tag', 'New marks are two words between equals signs, as in {{=<% %>=}}.');
	}

	return {kind: 'delimiters', delimiters: [start, end]};
}
