/*
 * Escaping for YAML, so that parsers of both YAML 1.1 and 1.2 read each value back. The words used here are explained
 * in `../escape/escaper.ts`. This file follows the structure, and hands each scalar to the rules for its style:
 *
 *     a: {{ v }}          no     gives  a: "no"     `escape-plain.ts`
 *     a: '{{ v }}'        it's   gives  a: 'it''s'  `escape-quoted.ts`
 *     a: {{ v | yaml }}   a list is indented below  `escape-serialized.ts`
 *     a: |
 *       {{ v }}           every line is indented    `escape-block.ts`
 */
import {scanLineComment} from '../escape/comment.js';
import type {Refusal} from '../escape/piece.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';
import {scanBlockScalar} from './escape-block.js';
import {escapeDollars, isComposeFile} from './escape-compose.js';
import {blanks, isDocumentMarker, type NodeContext} from './escape-context.js';
import {scanPlainScalar} from './escape-plain.js';
import {scanQuotedScalar} from './escape-quoted.js';

/** What ends the name of an anchor, an alias or a YAML tag. */
const nameEnds = {block: /[ \t\r\n]/g, flow: /[ \t\r\n,[\]{}]/g};
const unsafeInName = /[^\w./-]/;

const keyBeforeColon = /\w[\w./-]*(?=: )/y;
const simpleKey = String.raw`\w[\w./-]*: +`;
const simpleFlowContent = String.raw`(?:[\w ,:./-]|(?<=[[{]|[,:] )"[\w ./-]*")*`;
const simpleValue = String.raw`\w[^\r\n:]*|"[^"\\\r\n]*"|\{${simpleFlowContent}\}|\[${simpleFlowContent}\]`;
/**
 * Entries that end on their own line, each followed by a sibling. The sibling's dash or key sets all that the scanner
 * remembers, so these lines need not be read.
 */
const simpleEntries = new RegExp(
	String.raw`(?:( *)(?:- (?:${simpleKey})?|${simpleKey})(?:${simpleValue})\r?\n(?=\1(?:- |${simpleKey})))+`,
	'y',
);

const notAName: Refusal = {
	cause: 'it is part of an anchor, alias, tag or directive, and would not fit in its name',
	hint: 'If the text is meant as a string, put double quotes around all of it.',
};

/** Escapes the values in a YAML output. */
export function scanYaml(output: UnescapedOutput): void {
	const scanner = new YamlScanner(output);
	while (output.nextPoint) {
		scanner.step();
	}
}

/** Follows as much of YAML's structure as decides how a scalar is read. It accepts any text, valid or not. */
class YamlScanner {
	readonly #output: UnescapedOutput;
	readonly #isCompose: boolean;
	#offset = 0;
	#lineStart = 0;
	/** How many `[` and `{` are open. */
	#flowDepth = 0;
	/** Where the latest node on this line starts, its anchor included, in case it turns out to be a key. */
	#nodeColumn: number | undefined;

	// These four become the `NodeContext` of the next scalar, and are explained there.
	#parentColumn = -1;
	#expectsValue = true;
	#canStartBlock = true;
	#hasTypeTag = false;

	constructor(output: UnescapedOutput) {
		this.#output = output;
		this.#isCompose = isComposeFile(output.name);
	}

	/** Moves past one line break, comment, indicator or node. */
	step(): void {
		const output = this.#output;
		const start = output.skip(blanks, this.#offset);
		const character = output.text.charAt(start);
		const column = start - this.#lineStart;
		if (character === '\n' || character === '\r') {
			this.#startLine(this.#flowDepth === 0 ? output.skipBeforeNextPoint(simpleEntries, start + 1) : start + 1);
		} else if (character === '#') {
			this.#offset = scanLineComment(output, start, '#');
		} else if (column === 0 && isDocumentMarker(output.text, start)) {
			this.#startDocument(start);
		} else if (column === 0 && character === '%') {
			// A directive, such as `%YAML 1.2`.
			this.#scanName(start, output.endOfLine(start));
		} else if (this.#isIndicator(start, character)) {
			this.#passIndicator(start, character, column);
		} else {
			this.#nodeColumn ??= column;
			this.#scanKeyOrNode(start, character, column);
		}
	}

	/** A key that is one word and holds no value needs no closer look. */
	#scanKeyOrNode(start: number, character: string, column: number): void {
		const keyEnd = this.#output.skipBeforeNextPoint(keyBeforeColon, start);
		if (keyEnd > start) {
			this.#canStartBlock = false;
			this.#passIndicator(keyEnd, ':', column);
		} else {
			this.#scanNode(start, character, column);
			this.#canStartBlock = false;
		}
	}

	#startLine(offset: number): void {
		this.#offset = offset;
		this.#lineStart = offset;
		this.#canStartBlock = true;
		this.#nodeColumn = undefined;
	}

	#startDocument(markerStart: number): void {
		this.#flowDepth = 0;
		this.#expectValue(-1, false);
		this.#offset = markerStart + '---'.length;
	}

	/** Whether this is punctuation after which a node comes: `- `, `? `, `: `, or a comma between brackets. */
	#isIndicator(offset: number, character: string): boolean {
		if (this.#flowDepth > 0) {
			// Between brackets, a colon needs no space after a finished key, as in `{"a":1}`.
			const isColonAfterKey = character === ':' && !this.#expectsValue;
			if (character === ',' || isColonAfterKey) {
				return true;
			}
		}

		const next = this.#output.text.charAt(offset + 1);
		return '-?:'.includes(character) && ' \t\r\n'.includes(next);
	}

	#passIndicator(start: number, character: string, column: number): void {
		const keyColumn = character === ':' ? this.#nodeColumn : undefined;
		// A block may start on the line of a dash, as in `- a: 1`, but not on the line of a key.
		const canStartBlock = keyColumn === undefined;
		this.#expectValue(keyColumn ?? column, canStartBlock);
		this.#offset = start + 1;
	}

	#expectValue(parentColumn: number, canStartBlock: boolean): void {
		this.#expectsValue = true;
		this.#hasTypeTag = false;
		// Between brackets, columns mean nothing.
		if (this.#flowDepth === 0) {
			this.#parentColumn = parentColumn;
			this.#canStartBlock = canStartBlock;
			this.#nodeColumn = undefined;
		}
	}

	#scanNode(start: number, character: string, column: number): void {
		const isFlow = this.#flowDepth > 0;
		if (character === '&' || character === '!' || character === '*') {
			this.#scanAnchorTagOrAlias(start, character, isFlow);
		} else if (character === '[' || character === '{') {
			this.#flowDepth++;
			this.#expectValue(this.#parentColumn, false);
			this.#offset = start + 1;
		} else if (isFlow && (character === ']' || character === '}')) {
			this.#flowDepth--;
			this.#expectsValue = false;
			this.#offset = start + 1;
		} else {
			const isInsideParent = isFlow || column > this.#parentColumn;
			const context = {
				parentColumn: this.#parentColumn,
				column,
				isFlow,
				expectsValue: this.#expectsValue && isInsideParent,
				canStartBlock: this.#canStartBlock,
				hasTypeTag: this.#hasTypeTag,
			};
			if (this.#isCompose) {
				this.#scanComposeScalar(start, character, context);
			} else {
				this.#scanScalar(start, character, context);
			}
		}
	}

	#scanComposeScalar(start: number, character: string, context: NodeContext): void {
		const output = this.#output;
		const points = output.pointsTakenBy(() => this.#scanScalar(start, character, context));
		// Compose expands nothing in keys.
		const isKey = output.text[output.skip(blanks, this.#offset)] === ':';
		if (!isKey) {
			escapeDollars(output, points);
		}
	}

	#scanAnchorTagOrAlias(start: number, sign: '&' | '!' | '*', isFlow: boolean): void {
		const end = this.#output.find(isFlow ? nameEnds.flow : nameEnds.block, start);
		this.#scanName(start, end);
		if (sign === '!') {
			this.#hasTypeTag = true;
		} else if (sign === '*') {
			// An alias is the value, whereas an anchor or a tag only precedes it.
			this.#expectsValue = false;
		}
	}

	#scanScalar(start: number, character: string, context: NodeContext): void {
		this.#expectsValue = false;
		if (character === '"' || character === "'") {
			this.#offset = scanQuotedScalar(this.#output, start, context);
		} else if (!context.isFlow && (character === '|' || character === '>')) {
			this.#offset = scanBlockScalar(this.#output, start, context);
		} else {
			const {end, isAbsent} = scanPlainScalar(this.#output, start, context);
			this.#offset = end;
			this.#expectsValue = isAbsent && context.expectsValue;
		}
	}

	/** A name has no quotes and no escapes, so its values must fit as they are. The range includes its sign. */
	#scanName(start: number, end: number): void {
		this.#offset = end;
		const span = this.#output.takeSpan(start, end);
		if (!span) {
			return;
		}

		span.refuseContaining(unsafeInName, notAName);
		const isOnlySign = span.text.length === 1;
		if (isOnlySign) {
			span.refuse(notAName);
		}
	}
}
