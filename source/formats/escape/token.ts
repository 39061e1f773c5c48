import type {InsertionPoint, Spellings} from './insertion-point.js';
import type {Insertion, Spelling, Unsafe} from './piece.js';

/** A stretch of the draft that holds values and has one set of rules: a string's content, a comment, a bare word. */
export class Token {
	readonly start: number;
	readonly end: number;
	readonly holes: readonly InsertionPoint[];
	readonly #draft: string;
	readonly #spellings: Spellings;
	#text: string | undefined;

	constructor(draft: string, spellings: Spellings, start: number, end: number, holes: readonly InsertionPoint[]) {
		this.#draft = draft;
		this.#spellings = spellings;
		this.start = start;
		this.end = end;
		this.holes = holes;
		let growth = 0;
		for (const hole of holes) {
			hole.position = hole.offset - start + growth;
			growth += hole.text.length - 1;
		}
	}

	/** The hole, if the token is nothing else. */
	get whole(): InsertionPoint | undefined {
		return this.end - this.start === 1 ? this.holes[0] : undefined;
	}

	/** The token with each value as it is. */
	get text(): string {
		if (this.#text === undefined) {
			let text = '';
			let from = this.start;
			for (const hole of this.holes) {
				text += this.#draft.slice(from, hole.offset) + hole.text;
				from = hole.offset + 1;
			}

			this.#text = text + this.#draft.slice(from, this.end);
		}

		return this.#text;
	}

	/** Its length in the output, as its values are spelled by now. */
	get spelledLength(): number {
		const spellings = this.holes.map(({index}) => this.#spellings.all[index]);
		return spellings.reduce(
			(sum: number, spelling) => sum + (typeof spelling === 'string' ? spelling.length - 1 : 0),
			this.end - this.start,
		);
	}

	/** The holes that overlap a range of `text`. An empty one counts only strictly inside it. */
	between(from: number, to: number): InsertionPoint[] {
		return this.holes.filter(hole => hole.position < to && endOf(hole) > from);
	}

	/** The holes that have a share in a match of a global pattern, so that a delimiter is found even where a value only completes it. */
	matching(pattern: RegExp): InsertionPoint[] {
		const found: InsertionPoint[] = [];
		pattern.lastIndex = 0;
		let match = pattern.exec(this.text);
		for (const hole of this.holes) {
			while (match && match.index + match[0].length <= hole.position) {
				// Matches may overlap. Half a surrogate pair is no step forward.
				pattern.lastIndex = match.index + ((match[0].codePointAt(0) ?? 0) > 0xff_ff ? 2 : 1);
				match = pattern.exec(this.text);
			}

			if (match && match.index < endOf(hole)) {
				found.push(hole);
			}
		}

		return found;
	}

	/** The holes that have a share in the match of an anchored pattern, or that let it reach the start by being empty. */
	opening(pattern: RegExp): InsertionPoint[] {
		const match = pattern.exec(this.text);
		return match ? this.between(-1, match[0].length) : [];
	}

	/** The holes whose own white space would be lost if `text` were trimmed at its start, its end or both. */
	trimmed(blank: RegExp, {start = true, end = true} = {}): InsertionPoint[] {
		const {text} = this;
		let [from, to] = [0, text.length];
		while (start && from < to && blank.test(text.charAt(from))) {
			from++;
		}

		while (end && to > from && blank.test(text.charAt(to - 1))) {
			to--;
		}

		return this.holes.filter(hole => hole.text !== '' && (hole.position < from || endOf(hole) > to));
	}

	/** Respells holes, except those that are already refused. */
	spell(respell: (spelling: string, hole: InsertionPoint) => Spelling, holes = this.holes): void {
		this.#spellings.change(holes, respell);
	}

	refuse(unsafe: Unsafe, holes = this.holes): void {
		if (holes.length > 0) {
			this.spell(() => unsafe, holes);
		}
	}

	/** Refuses the values that hold a match of a pattern, whatever stands around them. */
	refuseHolding(pattern: RegExp, unsafe: Unsafe): void {
		this.spell((spelling, {text}) => (pattern.test(text) ? unsafe : spelling));
	}
}

/** Whether the `json` or `yaml` filter has already given the value its syntax. */
export function isSerialized({kind}: Insertion): boolean {
	return kind === 'json' || kind === 'yaml';
}

function endOf({position, text}: InsertionPoint): number {
	return position + text.length;
}
