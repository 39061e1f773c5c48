import type {NestedCode, Rule, StringKind} from './language.js';

/** A stretch of a string's content with no interpolation in it. */
export type Segment = {readonly start: number; readonly end: number; readonly kind: StringKind};

type Range = {readonly start: number; readonly end: number};

/** The text is not what the rules describe, so there is no telling where its strings are. */
class LostError extends Error {}

const maxDepth = 200;
const searches = new WeakMap<object, RegExp>();
const stickyPatterns = new WeakMap<RegExp, RegExp>();

/** Finds the strings in source code. It leaps from one match of a rule to the next, and knows no other syntax. */
export class Lexer {
	readonly text: string;
	offset = 0;
	readonly segments: Segment[] = [];
	/** The strings that are inside no other, with their prefixes and quotes. */
	readonly outerStrings: Range[] = [];
	/** What is to be read once the current line has ended, which is where the body of a here-document starts. */
	readonly afterLine: Array<() => void> = [];
	readonly #failedAttempts = new Set<number>();
	#depth = 0;
	#openingStart = 0;
	/** The latest comments with only white space between them, from the end of the code before them. */
	#comments: Range = {start: 0, end: 0};

	constructor(text: string) {
		this.text = text;
	}

	giveUp(): never {
		throw new LostError();
	}

	/** Tells whether `read` got through. If it gave up, the lexer is back where it was. */
	attempt(read: () => void): boolean {
		const {offset} = this;
		const depth = this.#depth;
		const comments = this.#comments;
		const segmentCount = this.segments.length;
		const stringCount = this.outerStrings.length;
		// Nested attempts would otherwise be repeated for each one around them that fails.
		if (this.#failedAttempts.has(offset)) {
			return false;
		}

		try {
			read();
			return true;
		} catch (error) {
			if (!(error instanceof LostError)) {
				throw error;
			}

			this.#failedAttempts.add(offset);
			this.offset = offset;
			this.#depth = depth;
			this.#comments = comments;
			this.segments.length = segmentCount;
			this.outerStrings.length = stringCount;
			return false;
		}
	}

	/** Runs `read` one level deeper. The limit keeps the stack from overflowing. */
	nest(read: () => void): void {
		if (++this.#depth > maxDepth) {
			this.giveUp();
		}

		read();
		this.#depth--;
	}

	/** Moves past a pattern if it matches here. */
	accept(pattern: RegExp): RegExpExecArray | undefined {
		let sticky = stickyPatterns.get(pattern);
		if (!sticky) {
			sticky = new RegExp(pattern.source, 'y');
			stickyPatterns.set(pattern, sticky);
		}

		sticky.lastIndex = this.offset;
		const match = sticky.exec(this.text) ?? undefined;
		this.offset += match?.[0].length ?? 0;
		return match;
	}

	/** Moves past the next match of a global pattern. */
	skipPast(pattern: RegExp): RegExpExecArray {
		pattern.lastIndex = this.offset;
		const match = pattern.exec(this.text) ?? this.giveUp();
		this.offset = match.index + match[0].length;
		return match;
	}

	/** Reads code to the end of the text. */
	readAll(rules: readonly Rule[]): void {
		const search = searchFor(rules, () => rules.map(rule => rule.opens));
		while (this.#moveTo(search)) {
			this.#applyRule(rules);
		}
	}

	/** Reads nested code, and the bracket that closes it. */
	readCode(code: NestedCode): void {
		const {rules, open, close} = code;
		const search = searchFor(code, () => [close, open, ...rules.map(rule => rule.opens)]);
		this.nest(() => {
			let openPairs = 1;
			while (openPairs > 0) {
				if (!this.#moveTo(search)) {
					this.giveUp();
				} else if (this.accept(close)) {
					openPairs--;
				} else if (!this.#applyRule(rules) && open && this.accept(open)) {
					openPairs++;
				}
			}
		});
	}

	/** Reads a string whose opening is behind the lexer. One that has no `close` needs to be told its `end`. */
	readString(kind: StringKind, end = this.text.length): void {
		const {close, skips, interpolations = [], forbids} = kind;
		const openingStart = this.#openingStart;
		const closePattern = (): RegExp | undefined => (close ? new RegExp(close.replaceAll(/\W/g, '\\$&')) : undefined);
		const search = searchFor(kind, () => [skips, closePattern(), forbids, ...interpolations.map(rule => rule.opens)]);
		let start = this.offset;
		while (this.#moveTo(search) && this.offset < end) {
			if (skips && this.accept(skips)) {
				continue;
			}

			this.segments.push({start, end: this.offset, kind});
			if (close && this.text.startsWith(close, this.offset)) {
				this.offset += close.length;
				this.#noteString(openingStart);
				return;
			}

			this.nest(() => this.#applyRule(interpolations) || this.giveUp());
			start = this.offset;
		}

		if (close || start > end) {
			this.giveUp();
		}

		this.segments.push({start, end, kind});
		this.offset = end;
		this.#noteString(openingStart);
	}

	/** Notes that a comment, which opened at `start`, ends here. */
	noteComment(start: number): void {
		this.#comments = {start: this.endOfCodeBefore(start), end: this.offset};
	}

	/** Where the last token before an offset ends. */
	endOfCodeBefore(offset: number): number {
		let end = offset;
		while (end > 0 && /\s/.test(this.text.charAt(end - 1))) {
			end--;
		}

		const comments = this.#comments;
		return end > comments.start && end <= comments.end ? comments.start : end;
	}

	#noteString(start: number): void {
		if (this.#depth === 0) {
			this.outerStrings.push({start, end: this.offset});
		}
	}

	#moveTo(search: RegExp): boolean {
		search.lastIndex = this.offset;
		const match = search.exec(this.text);
		this.offset = match?.index ?? this.text.length;
		return match !== null;
	}

	#applyRule(rules: readonly Rule[]): boolean {
		for (const rule of rules) {
			const opening = this.accept(rule.opens);
			if (opening) {
				this.#openingStart = opening.index;
				rule.read(this, opening);
				return true;
			}
		}

		return false;
	}
}

/** One global pattern that matches where any of several does. It is built once for each `owner`. */
function searchFor(owner: object, patterns: () => Array<RegExp | undefined>): RegExp {
	let search = searches.get(owner);
	if (!search) {
		const sources = patterns().flatMap(pattern => pattern?.source ?? []);
		search = new RegExp(sources.join('|'), 'g');
		searches.set(owner, search);
	}

	return search;
}
