/*
 * Escaping in YAML's plain scalars, which are those without quotes. They have no escapes, much punctuation ends them,
 * and their text decides their type.
 *
 *     a: {{ v }}     x: y   gives  a: "x: y"  A tag that is the whole scalar gets quotes if it would break the scalar,
 *     a: {{ v }}     1.10   gives  a: "1.10"  or if a string would be read as another type.
 *     a: v{{ v }}    1.10   gives  a: v1.10   A part of a scalar cannot get quotes, so it is written as it is,
 *     a: v{{ v }}    x: y   is refused        or not at all.
 */
import {isSerialized, type Escaped, type Insertion, type Refusal} from '../escape/piece.js';
import type {Span} from '../escape/span.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';
import {blank, documentMarker, isDocumentMarker, type NodeContext} from './escape-context.js';
import {indentSerialized, isEmptyAmongSiblings} from './escape-serialized.js';
import {guardSpelling, guardSpellingOfParts} from './escape-spelling.js';
import {doubleQuoted, longestImplicitKey, unprintable, wouldBeRetyped} from './quoting.js';

/** The part of a plain scalar that is on one line. It is a key if a colon follows. */
type Line = {readonly start: number; readonly end: number; readonly isKey: boolean};

type ScannedScalar = {
	readonly end: number;
	/** Whether its values wrote nothing, so that a node on a later line may take its place. */
	readonly isAbsent: boolean;
};

type PlainSyntax = {
	/** What ends the scalar's line in the template's text. */
	readonly lineEnd: RegExp;
	/** What would start something other than a plain scalar. */
	readonly unsafeStart: RegExp;
	/** What no value may bring into the scalar. YAML allows a tab, but PyYAML refuses it. */
	readonly unsafeInside: RegExp;
};

const blockSyntax: PlainSyntax = {
	lineEnd: /[\r\n]|:(?![^ \t\r\n])|[ \t]#/g,
	unsafeStart: /^[ \t]*(?:[,[\]{}#&*!|>'"%@`]|[-?:](?![^ \t]))/,
	unsafeInside: /[\t\n]|: | #/g,
};
/** Between brackets, a comma or a bracket ends the scalar too. */
const flowSyntax: PlainSyntax = {
	lineEnd: /[\r\n,[\]{}]|:(?![^ \t\r\n,[\]{}])|[ \t]#/g,
	unsafeStart: /^[ \t]*(?:[,[\]{}#&*!|>'"%@`?:]|-(?![^ \t]))/,
	unsafeInside: /[\t\n,[\]{}]|: | #/g,
};
/** Empty text, a space at either end, a colon at the end, or `<<` and `=`, which have a meaning in YAML 1.1. */
const unsafeAsWholeScalar = /^(?: |$|<<$|=$)|[ :]$/;
const commentStart = /^[ \t]*#/;
const whiteSpace = /[ \t\r\n]*/y;

const breaksScalar: Refusal = {
	cause: 'it would break the unquoted YAML value that it is part of',
	hint: 'Put double quotes around the whole value.',
};
const changesType: Refusal = {
	cause: 'it is a string, but YAML would read the unquoted value that it is part of as another type',
	hint: 'Put double quotes around the whole value.',
};
const noValueExpected: Refusal = {
	cause: 'no value is due at this place in the YAML',
	hint: 'Use | yaml for a list or an object, or | raw if the value is itself YAML syntax.',
};
const keyTooLong: Refusal = {
	cause: `a YAML key may have at most ${longestImplicitKey} characters`,
	hint: 'Write it as an explicit key, after a question mark.',
};

/** Escapes the values in the plain scalar that starts at `start`, which may run over several lines. */
export function scanPlainScalar(output: UnescapedOutput, start: number, context: NodeContext): ScannedScalar {
	const firstLine = lineAt(output, start, context);
	const span = output.takeSpan(start, firstLine.end);
	if (span?.soleValue && isSerialized(span.soleValue)) {
		const isAbsent = !firstLine.isKey && isEmptyAmongSiblings(output, span.soleValue, context);
		span.escape((_text, point) => (isAbsent ? '' : indentSerialized(output, point, context)));
		return {end: firstLine.end, isAbsent};
	}

	const secondLine = continuationOf(output, firstLine, context);
	// A scalar cannot stand where only a key may, nor above a key that is indented as its continuation.
	const isAboveKey = secondLine?.isKey === true && !context.isFlow;
	const isMisplaced = !firstLine.isKey && (!context.expectsValue || isAboveKey);
	if (span && (isMisplaced || secondLine) && writesNothing(span)) {
		return {end: firstLine.end, isAbsent: true};
	}

	if (span) {
		// A `{{ … }}` that stays in the output, such as one of Helm's, looks like a finished flow mapping. It will be
		// replaced by text, though, so what follows it is a part of that scalar.
		const followsKeptTag = isMisplaced && output.text.endsWith('}}', output.trimEnd(0, start));
		if (span.soleValue && isMisplaced && !followsKeptTag) {
			span.refuse(noValueExpected);
		} else {
			const isWholeScalar = !secondLine && !followsKeptTag;
			escapeFirstLine(output, span, context, firstLine.isKey, isWholeScalar);
		}
	}

	const end = secondLine && !isMisplaced ? scanLaterLines(output, secondLine, context) : firstLine.end;
	return {end, isAbsent: false};
}

/** Checks the values from the scalar's second line on, and returns the end of its last line. */
function scanLaterLines(output: UnescapedOutput, secondLine: Line, context: NodeContext): number {
	let end = secondLine.end;
	let line: Line | undefined = secondLine;
	while (line) {
		const span = output.takeSpan(line.start, line.end);
		if (span) {
			const isInFirstColumn = output.text[line.start - 1] === '\n';
			checkPartOfScalar(span, context, commentStart, isInFirstColumn);
		}

		end = line.end;
		line = continuationOf(output, line, context);
	}

	return end;
}

function lineAt(output: UnescapedOutput, start: number, context: NodeContext): Line {
	const stop = output.find(syntaxOf(context).lineEnd, start + 1);
	return {start, end: output.trimEnd(start, stop), isKey: output.text[stop] === ':'};
}

/** The line that continues the scalar after this one, if any does. */
function continuationOf(output: UnescapedOutput, line: Line, context: NodeContext): Line | undefined {
	if (line.isKey) {
		return undefined;
	}

	const {text} = output;
	const start = output.skip(whiteSpace, line.end);
	const lineStart = output.trimEnd(line.end, start);
	const isOnSameLine = lineStart === line.end;
	if (isOnSameLine || start === text.length || text[start] === '#' || isDocumentMarker(text, lineStart)) {
		return undefined;
	}

	const column = start - lineStart;
	const continues = context.isFlow ? !',[]{}:'.includes(text.charAt(start)) : column > context.parentColumn;
	// What the `yaml` filter printed is a node of its own.
	const startsNode = output.nextPoint?.offset === start && output.nextPoint.kind === 'yaml';
	return continues && !startsNode ? lineAt(output, start, context) : undefined;
}

function writesNothing({text, points}: Span): boolean {
	return /^ *$/.test(text) && points.every(point => point.text === '');
}

function escapeFirstLine(
	output: UnescapedOutput,
	span: Span,
	context: NodeContext,
	isKey: boolean,
	isWholeScalar: boolean,
): void {
	if (span.soleValue && isWholeScalar) {
		span.escape((_text, point) => quoteIfNeeded(output, point, context, isKey));
	} else {
		checkPartOfScalar(span, context, syntaxOf(context).unsafeStart, context.column === 0);
		if (isWholeScalar && !context.hasTypeTag && wouldBeRetyped(span.text.trim())) {
			const strings = span.points.filter(({kind, text}) => kind === 'string' && text !== '');
			span.refuse(changesType, strings);
			guardSpellingOfParts(output, span);
		}

		if (isKey) {
			// An empty value would leave no key, or one that is indented by the space after the tag.
			span.refuse(breaksScalar, span.pointsAtStart(/^(?: |$)/));
		}
	}

	if (isKey && span.escapedLength > longestImplicitKey) {
		span.refuse(keyTooLong);
	}
}

function quoteIfNeeded(output: UnescapedOutput, value: Insertion, context: NodeContext, isKey: boolean): Escaped {
	const {kind, text} = value;
	if (kind === 'null' && !isKey) {
		// No text at all is null too, except between brackets, where it would leave out the item.
		return context.isFlow ? 'null' : '';
	}

	const mustStayString = kind === 'string' && !context.hasTypeTag;
	const needsQuotes = breaksPlainScalar(text, context) || (mustStayString && wouldBeRetyped(text));
	if (needsQuotes) {
		return doubleQuoted(text);
	}

	return context.hasTypeTag ? text : guardSpelling(output, value);
}

function breaksPlainScalar(text: string, context: NodeContext): boolean {
	const {unsafeStart, unsafeInside} = syntaxOf(context);
	return (
		unsafeStart.test(text) ||
		text.search(unsafeInside) !== -1 ||
		unprintable.test(text) ||
		unsafeAsWholeScalar.test(text) ||
		// YAML 1.1 ends a scalar at any `?` between brackets.
		(context.isFlow && text.includes('?')) ||
		(context.column === 0 && documentMarker.test(text))
	);
}

/** Only the template can put quotes around a scalar that is partly its own, so each value must be safe as it is. */
function checkPartOfScalar(span: Span, context: NodeContext, unsafeStart: RegExp, isInFirstColumn: boolean): void {
	span.refuseContaining(unprintable, breaksScalar);
	span.refuse(breaksScalar, span.pointsMatching(syntaxOf(context).unsafeInside));
	span.refuse(breaksScalar, span.pointsLostToTrimming(blank));
	span.refuse(breaksScalar, span.pointsAtStart(unsafeStart));
	if (isInFirstColumn) {
		span.refuse(breaksScalar, span.pointsAtStart(documentMarker));
	}

	// A colon at the end would turn the scalar into a key.
	const trimmed = span.text.trimEnd();
	if (trimmed.endsWith(':')) {
		span.refuse(breaksScalar, span.pointsInRange(trimmed.length - 1, Infinity));
	}
}

function syntaxOf({isFlow}: NodeContext): PlainSyntax {
	return isFlow ? flowSyntax : blockSyntax;
}
