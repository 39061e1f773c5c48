import type {Anchor} from '../../core/edit.js';
import type {Place} from '../../core/place.js';
import {inputError} from '../../core/problem.js';
import {slowPattern} from '../../core/regexp.js';
import {endsInTime} from '../../core/time-limit.js';
import {blanksAt, isUnfinished, lineEndOf, splitLines, withoutLineEnd} from '../../text/lines.js';
import type {WithoutStyle} from './line-style.js';

/** From the line at `start` up to the one at `end`, which is left out. */
export type IndexRange = {readonly start: number; readonly end: number};

type InsertedLines = {readonly index: number; readonly lines: readonly string[]};

/** The indexes of the lines that a pattern matched, once the first `insertionCount` insertions had been made. */
type Matches = {readonly indexes: number[]; readonly insertionCount: number};

/**
 * The lines of a text while they are being added to. Thousands of packages may each insert into one file, so the text
 * is split and joined only once, and a pattern is tried on each line only once.
 */
export class LineList {
	/** Each with its line end. */
	readonly #lines: string[];
	readonly #lineEnd: string;
	readonly #withoutStyle: WithoutStyle | undefined;
	/** Without their trailing blanks. */
	readonly #distinctLines = new Set<string>();
	readonly #insertions: InsertedLines[] = [];
	readonly #matchesByPattern = new Map<string, Matches>();

	/** `withoutStyle` is given for a file that a formatter may have respelled. */
	constructor(text: string, withoutStyle?: WithoutStyle) {
		this.#withoutStyle = withoutStyle;
		this.#lines = splitLines(text);
		this.#lineEnd = lineEndOf(text) ?? '\n';
		this.#noteLines(this.#lines);
	}

	get length(): number {
		return this.#lines.length;
	}

	get text(): string {
		return this.#lines.join('');
	}

	/** A line without its line end and its trailing blanks. */
	at(index: number): string {
		return this.#lines[index]?.trimEnd() ?? '';
	}

	/** The width of a line's indentation. A blank line has none. */
	indentAt(index: number): number {
		return blanksAt(this.at(index), 0).length;
	}

	/** Inserts lines that have no line ends, above the line at an index. */
	insert(index: number, lines: readonly string[]): void {
		const above = this.#lines[index - 1] ?? '';
		if (isUnfinished(above)) {
			this.#lines[index - 1] = above + this.#lineEnd;
		}

		for (const [offset, line] of lines.entries()) {
			this.#lines.splice(index + offset, 0, line + this.#lineEnd);
		}

		this.#insertions.push({index, lines});
		this.#noteLines(lines);
	}

	/** Whether the wanted lines stand together in a range. Line ends and trailing blanks do not count. */
	contains(wanted: readonly string[], range: IndexRange): boolean {
		return this.#containsExactly(wanted, range) || this.#containsRespelled(wanted, range);
	}

	/** A formatter may also have wrapped a line, or joined several. */
	#containsRespelled(wanted: readonly string[], {start, end}: IndexRange): boolean {
		const withoutStyle = this.#withoutStyle;
		const plain = withoutStyle && wanted.map(line => withoutStyle(line)).join('');
		if (!plain) {
			return false;
		}

		const lines = this.#lines.slice(start, end).map(line => withoutStyle(line));
		return lines.some((_line, first) => {
			let offset = 0;
			for (let index = first; offset < plain.length; index++) {
				const line = lines[index];
				if (line === undefined || !plain.startsWith(line, offset)) {
					return false;
				}

				offset += line.length;
			}

			return true;
		});
	}

	#containsExactly(wanted: readonly string[], {start, end}: IndexRange): boolean {
		const trimmed = wanted.map(line => line.trimEnd());
		if (!trimmed.every(line => this.#distinctLines.has(line))) {
			return false;
		}

		for (let index = start; index + trimmed.length <= end; index++) {
			if (trimmed.every((line, offset) => this.at(index + offset) === line)) {
				return true;
			}
		}

		return false;
	}

	/** The indexes of the lines that an anchor matches, in order. `origin` is blamed if its pattern is too slow. */
	matching({pattern}: Anchor, origin: Place): readonly number[] {
		const known = this.#matchesByPattern.get(String(pattern));
		const missed = known ? this.#insertions.slice(known.insertionCount) : [{index: 0, lines: this.#lines}];
		const indexes = known?.indexes ?? [];
		const catchUp = (): void => {
			for (const insertion of missed) {
				noteInsertion(indexes, insertion, pattern);
			}
		};

		if (missed.length > 0 && !endsInTime(catchUp)) {
			throw inputError(slowPattern('this anchor', origin));
		}

		this.#matchesByPattern.set(String(pattern), {indexes, insertionCount: this.#insertions.length});
		return indexes;
	}

	#noteLines(lines: readonly string[]): void {
		for (const line of lines) {
			this.#distinctLines.add(line.trimEnd());
		}
	}
}

/** Brings the indexes of a pattern's matches up to date with an insertion. */
function noteInsertion(indexes: number[], {index, lines}: InsertedLines, pattern: RegExp): void {
	let position = indexes.length;
	while (position > 0 && (indexes[position - 1] ?? 0) >= index) {
		position--;
		indexes[position] = (indexes[position] ?? 0) + lines.length;
	}

	for (const [offset, line] of lines.entries()) {
		if (pattern.test(withoutLineEnd(line))) {
			indexes.splice(position, 0, index + offset);
			position++;
		}
	}
}
