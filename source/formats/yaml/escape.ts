import {scanLineComment} from '../escape/comment.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';
import type {Unsafe} from '../escape/piece.js';
import {scanBlockScalar} from './escape-block.js';
import {scanPlain} from './escape-plain.js';
import {scanQuoted} from './escape-quoted.js';
import {blanks, isDocumentMarker, type Setting} from './escape-syntax.js';

const propertyEnds = {block: /[ \t\r\n]/g, flow: /[ \t\r\n,[\]{}]/g};

const notAName: Unsafe = {
	cause: 'it is part of an anchor, alias, tag or directive, and would not fit in its name',
	hint: 'If the text is meant as a string, put double quotes around all of it.',
};

export function spellYaml(draft: UnescapedOutput): void {
	const scanner = new Scanner(draft);
	while (draft.nextHole) {
		scanner.step();
	}
}

/** Follows as much of YAML's structure as decides how a scalar is read. It accepts any text. */
class Scanner {
	readonly #draft: UnescapedOutput;
	#offset = 0;
	#lineStart = 0;
	#parent = -1;
	#flowDepth = 0;
	#isDue = true;
	#isCompact = true;
	#isTagged = false;
	/** Where the latest node on this line starts, its anchor included, in case it turns out to be a key. */
	#nodeColumn: number | undefined;

	constructor(draft: UnescapedOutput) {
		this.#draft = draft;
	}

	step(): void {
		const draft = this.#draft;
		const start = draft.skip(blanks, this.#offset);
		const character = draft.text.charAt(start);
		const column = start - this.#lineStart;
		if (character === '\n' || character === '\r') {
			this.#startLine(start + 1);
		} else if (character === '#') {
			this.#offset = scanLineComment(draft, start, '#');
		} else if (column === 0 && isDocumentMarker(draft.text, start)) {
			this.#flowDepth = 0;
			this.#expectNode(-1, false);
			this.#offset = start + 3;
		} else if (column === 0 && character === '%') {
			this.#scanName(start, draft.endOfLine(start));
		} else if (this.#isIndicator(start)) {
			const isAfterKey = character === ':' && this.#nodeColumn !== undefined;
			this.#expectNode(isAfterKey ? (this.#nodeColumn ?? column) : column, !isAfterKey);
			this.#offset = start + 1;
		} else {
			this.#nodeColumn ??= column;
			this.#scanNode(start, character, column);
		}
	}

	#startLine(offset: number): void {
		this.#offset = offset;
		this.#lineStart = offset;
		this.#isCompact = true;
		this.#nodeColumn = undefined;
	}

	#expectNode(parent: number, isCompact: boolean): void {
		this.#isDue = true;
		this.#isTagged = false;
		if (this.#flowDepth === 0) {
			this.#parent = parent;
			this.#isCompact = isCompact;
			this.#nodeColumn = undefined;
		}
	}

	#isIndicator(offset: number): boolean {
		const character = this.#draft.text.charAt(offset);
		const next = this.#draft.text.charAt(offset + 1);
		// In a flow collection a colon needs no space after a finished key, as in `{"a":1}`.
		if (this.#flowDepth > 0 && (character === ',' || (character === ':' && !this.#isDue))) {
			return true;
		}

		return '-?:'.includes(character) && ' \t\r\n'.includes(next);
	}

	#scanNode(start: number, character: string, column: number): void {
		const draft = this.#draft;
		const isFlow = this.#flowDepth > 0;
		if (character === '&' || character === '!' || character === '*') {
			this.#scanName(start, draft.find(propertyEnds[isFlow ? 'flow' : 'block'], start));
			this.#isTagged ||= character === '!';
			this.#isDue &&= character !== '*';
		} else if (character === '[' || character === '{') {
			this.#flowDepth++;
			this.#expectNode(this.#parent, false);
			this.#offset = start + 1;
		} else if (isFlow && (character === ']' || character === '}')) {
			this.#flowDepth--;
			this.#isDue = false;
			this.#offset = start + 1;
		} else {
			const isDue = this.#isDue && (isFlow || column > this.#parent);
			this.#scanScalar(start, character, {
				parent: this.#parent,
				column,
				isFlow,
				isDue,
				isCompact: this.#isCompact,
				isTagged: this.#isTagged,
			});
		}

		this.#isCompact = false;
	}

	#scanScalar(start: number, character: string, setting: Setting): void {
		this.#isDue = false;
		if (character === '"' || character === "'") {
			this.#offset = scanQuoted(this.#draft, start, setting);
		} else if (!setting.isFlow && (character === '|' || character === '>')) {
			this.#offset = scanBlockScalar(this.#draft, start, setting);
		} else {
			const {end, isAbsent} = scanPlain(this.#draft, start, setting);
			this.#offset = end;
			this.#isDue = isAbsent && setting.isDue;
		}
	}

	#scanName(start: number, end: number): void {
		const token = this.#draft.take(start, end);
		token?.refuseHolding(/[^\w./-]/, notAName);
		if (token?.text.length === 1) {
			token.refuse(notAName);
		}

		this.#offset = end;
	}
}
