import {parseKeyPath} from '../../core/key-path.js';
import {booleanValue, nullValue, stringValue, type Scalar} from '../../core/value.js';
import {compileQuery} from '../evaluate/query.js';
import {TagError} from '../fault.js';
import {nameCharacter, type Cursor} from './cursor.js';
import type {Expression, Reference} from './tree.js';

const origin = {file: 'the template'};
const quotedText = String.raw`"(?:[^"\\]|\\.)*"|'[^']*'`;
const quotedPattern = new RegExp(`^(?:${quotedText})`);
const constantPattern = /^(?:-?\d+(?:\.\d+)?|true|false|null)(?=$|[\s|?=!)])/;
const anyKey = String.raw`\[(?:${quotedText}|[^\]]+)\]`;
const pathSource = String.raw`^(?:${nameCharacter}+|${anyKey})(?:\.${nameCharacter}+|\.${anyKey}|\[(?:\d+|${quotedText})\])*`;
/** Made on first use: its classes of letters take a millisecond, and plain names do without it. */
let pathPattern: RegExp | undefined;
const escapes: Readonly<Record<string, string>> = {n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\'};

/** A quoted text, a name or a query. */
export function parseOperand(cursor: Cursor): Expression {
	const quoted = cursor.take(quotedPattern);
	if (quoted !== undefined) {
		return {kind: 'literal', value: stringValue(unquote(quoted), origin)};
	}

	if (/^["']/.test(cursor.rest)) {
		throw new TagError(
			'malformed-tag',
			'A quote in this tag is never closed.',
			String.raw`A lone backslash is written '\' or "\\".`,
		);
	}

	if (/^\$\s*[.[]/.test(cursor.rest)) {
		return {kind: 'query', base: undefined, query: compileQuery(cursor.advance(queryEnd(cursor.rest, 1)))};
	}

	const reference = readReference(cursor.rest);
	if (!reference) {
		throw cursor.unexpected('a name or a quoted text');
	}

	const {length} = reference.text;
	if (!/^(?:\[|\.[.*])/.test(cursor.rest.slice(length))) {
		cursor.advance(length);
		return reference;
	}

	const selectors = cursor.advance(queryEnd(cursor.rest, length)).slice(length);
	return {kind: 'query', base: reference, query: compileQuery(`$${selectors}`)};
}

/** The same, where a number, `true`, `false` or `null` means itself and not a parameter of that name. */
export function parseArgument(cursor: Cursor): Expression {
	const constant = cursor.take(constantPattern);
	return constant === undefined ? parseOperand(cursor) : {kind: 'literal', value: constantValue(constant)};
}

function constantValue(text: string): Scalar {
	if (text === 'null') {
		return nullValue(origin);
	}

	return text === 'true' || text === 'false' ? booleanValue(text === 'true', origin) : {kind: 'number', text, origin};
}

/** Single quotes hold their text as it is. Double quotes know a few escapes, since a tag cannot hold a line break. */
function unquote(quoted: string): string {
	const text = quoted.slice(1, -1);
	return quoted.startsWith('"')
		? text.replaceAll(/\\(.)/g, (whole, character: string) => escapes[character] ?? whole)
		: text;
}

function readReference(text: string): Reference | undefined {
	const steps = /^(?:\.\.\/)*/.exec(text)?.[0] ?? '';
	const outward = steps.length / '../'.length;
	const rest = text.slice(steps.length);
	if (/^\.(?=$|[\s|?=!<)])/.test(rest)) {
		return {kind: 'reference', text: `${steps}.`, outward, isLocal: true, path: []};
	}

	pathPattern ??= new RegExp(pathSource, 'u');
	const key = pathPattern.exec(rest)?.[0];
	const path = key === undefined ? undefined : parseKeyPath(key);
	if (key === undefined || !path) {
		return undefined;
	}

	const isLocal = path[0] === 'this' && key.startsWith('this');
	return {kind: 'reference', text: steps + key, outward, isLocal, path: isLocal ? path.slice(1) : path};
}

/** A query runs up to the first operator or space outside its brackets, though a space may stand before a segment. */
function queryEnd(text: string, from: number): number {
	const token = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\s+[.[]|[^]/y;
	token.lastIndex = from;
	let depth = 0;
	for (let match = token.exec(text); match; match = token.exec(text)) {
		const [found] = match;
		if (depth === 0 && /^[\s|?<=!)]$/.test(found)) {
			return match.index;
		}

		depth += Number(found.trimStart() === '[') - Number(found === ']');
	}

	return text.length;
}
