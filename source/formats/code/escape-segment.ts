import {insideEscapeSequence} from '../escape/backslash.js';
import type {InsertionPoint} from '../escape/insertion-point.js';
import {textOf, type Escaped} from '../escape/piece.js';
import {applyPolicy} from '../escape/policy.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';
import {breaksCode} from './breaks-code.js';
import type {Language, Neighbours, StringKind} from './language.js';
import type {Segment} from './lexer.js';

/** Enough to see any delimiter that a value could complete, of which SQL's `$tag$` is the longest. */
const neighbourLength = 64;
/** A longer segment is not read again for each of its values, which would take quadratic time. */
const maxRereadLength = 2000;

/** Escapes the values in one segment of a string. */
export function escapeSegment(output: UnescapedOutput, segment: Segment, language: Language): void {
	const span = output.takeSpan(segment.start, segment.end);
	if (!span) {
		return;
	}

	const textOnward = span.text + output.text.slice(segment.end, segment.end + neighbourLength);
	let before = '';
	let position = segment.start;
	span.escape((value, point) => {
		before = (before + output.text.slice(position, point.offset)).slice(-neighbourLength);
		const valueEnd = point.offsetInSpan + value.length;
		const after = textOnward.slice(valueEnd, valueEnd + neighbourLength);
		const result = escapeValue(output, point, {before, after}, segment, language);
		before += textOf(result) ?? '';
		position = point.offset + 1;
		return withDoubt(result, point, segment.kind, output.escapesAll);
	});
}

function escapeValue(
	output: UnescapedOutput,
	point: InsertionPoint,
	neighbours: Neighbours,
	segment: Segment,
	language: Language,
): Escaped {
	const {kind} = segment;
	const value = point.text;
	const escaped = kind.escape(value, neighbours);
	if (escaped === value || (!output.escapesAll && isHarmless(value, neighbours, kind))) {
		return value;
	}

	if (hasBackslashEscapes(kind) && endsWithLoneBackslash(output.text.slice(segment.start, point.offset))) {
		return applyPolicy(output, point, {escaped: insideEscapeSequence, cause: insideEscapeSequence.cause});
	}

	const breaks = breaksCode(value, surroundingsOf(point, segment, output.text), kind, language);
	return applyPolicy(output, point, {escaped, breaks, cause: 'part of it would be read as syntax, not as text'});
}

/** Adds the warning of a string that may misread the value however it is spelled. */
function withDoubt(result: Escaped, point: InsertionPoint, kind: StringKind, escapesAll: boolean): Escaped {
	const isEscapedByHand = point.wasReplaced && !escapesAll;
	const doubt = isEscapedByHand ? undefined : kind.doubtAbout?.(point.text);
	const text = textOf(result);
	return doubt && text !== undefined ? {...doubt, text} : result;
}

function surroundingsOf({offset}: InsertionPoint, {start, end}: Segment, text: string): Neighbours {
	if (end - start > maxRereadLength) {
		return {before: ' ', after: offset + 1 === end ? '' : ' '};
	}

	return {before: text.slice(start, offset), after: text.slice(offset + 1, end)};
}

function isHarmless(value: string, neighbours: Neighbours, {harmless, escape}: StringKind): boolean {
	if (!harmless) {
		return false;
	}

	const rest = value.replaceAll(harmless, 'x');
	return escape(rest, neighbours) === rest;
}

function hasBackslashEscapes({skips}: StringKind): boolean {
	return skips?.test(String.raw`\n`) ?? false;
}

function endsWithLoneBackslash(text: string): boolean {
	let count = 0;
	while (text[text.length - 1 - count] === '\\') {
		count++;
	}

	return count % 2 === 1;
}
