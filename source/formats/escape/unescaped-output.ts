import {Spellings, type InsertionPoint} from './insertion-point.js';
import type {Piece} from './piece.js';
import {Token} from './token.js';

// A letter is part of a word in every format. Holes are known by offset, so the template may hold this one too.
const standIn = 'x';
const lineBreak = /[\r\n]/g;

/**
The output with one stand-in character for each value. A format's scanner reads the structure from
this text, where no value can mislead it, and takes the tokens that hold values, from left to right.
*/
export class UnescapedOutput {
	readonly text: string;
	readonly spellings: Spellings;
	readonly #pieces: readonly Piece[];
	/** How far the making of holes has come: in the pieces, among the insertions, and in the text. */
	readonly #reached = {piece: 0, insertion: 0, offset: 0};
	#nextHole: InsertionPoint | undefined;
	#lineEnd: string | undefined;

	constructor(pieces: readonly Piece[]) {
		const texts: string[] = [];
		this.text = pieces
			.map(piece => {
				if (typeof piece === 'string') {
					return piece;
				}

				texts.push(piece.text);
				return piece.kind === 'raw' ? piece.text : standIn;
			})
			.join('');
		this.#pieces = pieces;
		this.spellings = new Spellings(texts);
		this.#nextHole = this.#makeHole();
	}

	/** The first hole that is not yet taken. Without one, scanning can stop. */
	get nextHole(): InsertionPoint | undefined {
		return this.#nextHole;
	}

	hasHoleBefore(offset: number): boolean {
		return (this.#nextHole?.offset ?? offset) < offset;
	}

	/** A range as a token, or nothing if it holds no value. No hole before `start` may be left. */
	take(start: number, end: number): Token | undefined {
		if (!this.hasHoleBefore(end)) {
			return undefined;
		}

		const holes: InsertionPoint[] = [];
		for (; this.#nextHole && this.#nextHole.offset < end; this.#nextHole = this.#makeHole()) {
			holes.push(this.#nextHole);
		}

		return new Token(this.text, this.spellings, start, end, holes);
	}

	/** Where a global pattern next matches, or the end of the text. */
	find(pattern: RegExp, from: number): number {
		pattern.lastIndex = from;
		return pattern.exec(this.text)?.index ?? this.text.length;
	}

	/** Where the match of a sticky pattern ends, or `from` without one. */
	skip(pattern: RegExp, from: number): number {
		pattern.lastIndex = from;
		return pattern.test(this.text) ? pattern.lastIndex : from;
	}

	/** `end`, moved back over spaces and tabs but not past `start`. */
	trimEnd(start: number, end: number): number {
		let offset = end;
		while (offset > start && (this.text[offset - 1] === ' ' || this.text[offset - 1] === '\t')) {
			offset--;
		}

		return offset;
	}

	endOfLine(from: number): number {
		return this.find(lineBreak, from);
	}

	/** The start of the line after the one that ends at `end`. */
	nextLine(end: number): number {
		return end + (this.text.startsWith('\r\n', end) ? 2 : 1);
	}

	/** Writes a value's line breaks as the template does, and indents its later lines. An empty last line is indented only if the template continues it. */
	indent(text: string, width: number, {offset}: InsertionPoint): string {
		if (!text.includes('\n')) {
			return text;
		}

		const lines = text.split('\n');
		this.spellings.expect((lines.length - 1) * width);
		this.#lineEnd ??= this.text.startsWith('\r\n', this.endOfLine(0)) ? '\r\n' : '\n';
		const margin = ' '.repeat(width);
		const continued = /[^\r\n]/.test(this.text.charAt(offset + 1)) ? lines.length - 1 : -1;
		return lines
			.map((line, index) => (index > 0 && (line !== '' || index === continued) ? margin + line : line))
			.join(this.#lineEnd);
	}

	/** Holes are made one at a time, as an output may have millions. */
	#makeHole(): InsertionPoint | undefined {
		const reached = this.#reached;
		while (reached.piece < this.#pieces.length) {
			const piece = this.#pieces[reached.piece++] ?? '';
			if (typeof piece === 'string') {
				reached.offset += piece.length;
			} else if (piece.kind === 'raw') {
				reached.offset += piece.text.length;
				reached.insertion++;
			} else {
				return {text: piece.text, kind: piece.kind, index: reached.insertion++, offset: reached.offset++, position: 0};
			}
		}

		return undefined;
	}
}
