import {groupBy} from '../../../core/group-by.js';
import {ignoringProblems} from '../../../core/problem.js';
import {escapePattern} from '../../../core/regexp.js';
import {isScalar, type List, type Value} from '../../../core/value.js';
import {readDataText} from '../../../formats/edit/data-text.js';
import {formatForEdit} from '../../../formats/table.js';
import {untypedText} from '../../../formats/edit/data-merger.js';
import {literalsIn} from '../../update/secrets/masked-lines.js';
import {LineList, type IndexRange} from '../line-list.js';
import type {WithoutStyle} from '../line-style.js';
import {valueAtKeys, type DataPart} from './data-parts.js';

/** A file before a run's edits. Thousands of packages may ask what it holds, so it is parsed and indexed once. */
export class UneditedFile {
	readonly #text: string;
	readonly #file: string;
	readonly #withoutStyle: WithoutStyle | undefined;
	readonly #itemTexts = new WeakMap<List, Set<string>>();
	#lines: LineList | undefined;
	#indexesByLine: Map<string, number[]> | undefined;
	#firstWords: Set<string> | undefined;
	#parsed: {readonly documents: readonly Value[] | undefined} | undefined;

	/** `withoutStyle` is given for a file that a formatter may have respelled. */
	constructor(text: string, file: string, withoutStyle?: WithoutStyle) {
		this.#withoutStyle = withoutStyle;
		this.#text = text;
		this.#file = file;
	}

	get lines(): LineList {
		this.#lines ??= new LineList(this.#text);
		return this.#lines;
	}

	/** Whether a `merge` edit could read it. */
	get isData(): boolean {
		return this.#documents !== undefined && this.#documents.length <= 1;
	}

	get #documents(): readonly Value[] | undefined {
		if (!this.#parsed) {
			const format = formatForEdit(this.#file, this.#text);
			const data = format && ignoringProblems(() => readDataText(this.#text, this.#file, format));
			this.#parsed = {documents: data?.documents};
		}

		return this.#parsed.documents;
	}

	/**
	 * The index of each place where these lines stand together, or else of those where a formatter has respelled them.
	 */
	find(wanted: readonly string[], range: IndexRange = {start: 0, end: this.lines.length}): number[] {
		const starts = this.findExactly(wanted, range);
		if (starts.length > 0 || wanted.length === 0 || !this.#withoutStyle) {
			return starts;
		}

		for (let start = range.start; start + wanted.length <= range.end; start++) {
			if (wanted.every((line, offset) => this.isAlike(line, this.lines.at(start + offset)))) {
				starts.push(start);
			}
		}

		return starts;
	}

	/** Whether two lines differ only in what the file's formatter may change. Without a formatter, none are alike. */
	isAlike(line: string, other: string): boolean {
		return this.#withoutStyle !== undefined && this.#withoutStyle(line) === this.#withoutStyle(other);
	}

	/** Trailing blanks do not count. */
	findExactly(wanted: readonly string[], range: IndexRange = {start: 0, end: this.lines.length}): number[] {
		const trimmed = wanted.map(line => line.trimEnd());
		const candidates = trimmed.map((line, offset) => ({indexes: this.#indexesOf(line), offset}));
		const [rarest] = candidates.sort((left, right) => left.indexes.length - right.indexes.length);
		const starts = rarest?.indexes.map(index => index - rarest.offset) ?? [];
		const startsInRange = starts.filter(start => start >= range.start && start + trimmed.length <= range.end);
		return startsInRange.filter(start => trimmed.every((line, offset) => this.lines.at(start + offset) === line));
	}

	/** Whether each of these lines is somewhere in the file, with any text for a placeholder. */
	hasLinesLike(masked: readonly string[]): boolean {
		return masked.every(line => {
			const literals = literalsIn(line.trimEnd());
			const pattern = new RegExp(`^${literals.map(literal => escapePattern(literal)).join('.*')}\\s*$`, 'm');
			return pattern.test(this.#text);
		});
	}

	/** Whether a line starts with the same word as one of these, and so may be what the user made of it. */
	hasTraceOf(wanted: readonly string[]): boolean {
		this.#firstWords ??= new Set(this.#text.split('\n').map(line => firstWordOf(line)));
		const words = wanted.map(line => firstWordOf(line));
		return words.some(word => word !== '' && this.#firstWords?.has(word));
	}

	valueAt(path: readonly string[]): Value | undefined {
		return valueAtKeys(this.#documents?.[0], path);
	}

	has({path, isItem, value, text}: DataPart): boolean {
		const present = this.valueAt(path);
		if (isItem) {
			return present?.kind === 'list' && this.#textsOf(present).has(text);
		}

		// An edit that gives an empty list or object asks only that there is one.
		if (!isScalar(value)) {
			return present?.kind === value.kind;
		}

		return present !== undefined && isScalar(present) && present.text === text;
	}

	#textsOf(list: List): Set<string> {
		const texts = this.#itemTexts.get(list) ?? new Set(list.items.map(item => untypedText(item)));
		this.#itemTexts.set(list, texts);
		return texts;
	}

	#indexesOf(line: string): readonly number[] {
		this.#indexesByLine ??= groupBy(Array.from({length: this.lines.length}).keys(), index => this.lines.at(index));
		return this.#indexesByLine.get(line) ?? [];
	}
}

/** What a line is about: its first word or key, after any bullet or bracket. */
export function firstWordOf(line: string): string {
	return /[^\s=:]*[\p{L}\p{N}][^\s=:]*/u.exec(line.slice(0, 200))?.[0] ?? '';
}
