import type {ProblemCode} from '../../core/problem-codes.js';
import {limits} from '../../core/limits.js';
import {escapePattern} from '../../core/regexp.js';
import type {TagProblem} from '../tag-error.js';
import {SyntaxProblems} from './syntax-problems.js';
import type {Delimiters} from './delimiters.js';
import {findCiExpressionEnd, findTagEnd} from './tag-end.js';
import type {Tag} from './tag.js';
import type {Print, PrintNode, Span, Trim} from './tree.js';
import {endOfBlankRun, isLineEnd} from './whitespace.js';

/** A tag that does not print. Print tags become nodes at once, to save memory: a template may hold millions. */
export type TagToken = Span & Trim & {readonly kind: 'token'; tag: Exclude<Tag, Print>};

export type ScanRules = {
	readonly delimiters: Delimiters;
	/** In YAML, `${{ … }}` belongs to a CI system. */
	readonly skipsCiExpressions: boolean;
	/** Text that only looks like a tag may hold real ones, as JSX does. */
	readonly looksInsideMalformed: boolean;
	/** A `~` inside a delimiter drops the white space on that side. */
	readonly allowsTrim: boolean;
	readonly readTag: (inside: string) => Tag;
};

/** Finds the tags of a text, in order. Whatever lies between them is literal. */
export function scan(
	text: string,
	rules: ScanRules,
): {tokens: Array<TagToken | PrintNode>; syntaxProblems: SyntaxProblems} {
	const scanner = new Scanner(text, rules);
	scanner.run();
	return scanner;
}

class Scanner {
	readonly tokens: Array<TagToken | PrintNode> = [];
	readonly syntaxProblems = new SyntaxProblems();
	readonly #text: string;
	readonly #rules: ScanRules;
	#delimiters: Delimiters;
	#lineEnd = -1;

	constructor(text: string, rules: ScanRules) {
		this.#text = text;
		this.#rules = rules;
		this.#delimiters = rules.delimiters;
	}

	get #literalHint(): string {
		const [start, end] = this.#delimiters;
		const rawBlock = `${start}#@raw${end} and ${start}/@raw${end}`;
		return `If it is meant as text, write ${start} "${start}" ${end}, or put ${rawBlock} around it.`;
	}

	run(): void {
		let start = this.#text.indexOf(this.#delimiters[0]);
		while (start !== -1) {
			const next = this.#readTagAt(start);
			start = this.#text.indexOf(this.#delimiters[0], next);
		}
	}

	/** Reads what the start delimiter at this offset opens. Like the methods below, it returns where to scan next. */
	#readTagAt(start: number): number {
		const text = this.#text;
		const [startDelimiter, endDelimiter] = this.#delimiters;
		if (text.startsWith(startDelimiter, start + 1)) {
			return start + 1; // Of three braces, the first is text.
		}

		if (this.#rules.skipsCiExpressions && startDelimiter === '{{' && text[start - 1] === '$') {
			return this.#skipCiExpression(start);
		}

		const trimsBefore = this.#isTrimMark(start + startDelimiter.length);
		const inside = start + startDelimiter.length + Number(trimsBefore);
		const first = endOfBlankRun(text, inside);
		if (isLineEnd(text[first]) && !trimsBefore) {
			return first; // A delimiter that ends its line is text, as in code that opens two blocks.
		}

		if (text.startsWith('!--', first)) {
			return this.#readComment(start, first + '!--'.length);
		}

		const close = findTagEnd(text, inside, this.#delimiters, this.#rules.allowsTrim);
		if (close === -1) {
			return this.#reportUnclosed(start);
		}

		const trimsAfter = close > inside && this.#isTrimMark(close - 1);
		const tag = this.#rules.readTag(text.slice(inside, close - Number(trimsAfter)));
		const end = close + endDelimiter.length;
		if (tag.kind !== 'print') {
			return this.#accept({kind: 'token', tag, start, end, trimsBefore, trimsAfter});
		}

		// Few tags trim, and the others are smaller without the flags.
		const node: PrintNode = {kind: 'print', print: tag, start, end};
		return this.#acceptPrint(trimsBefore || trimsAfter ? {...node, trimsBefore, trimsAfter} : node);
	}

	#isTrimMark(offset: number): boolean {
		return this.#text[offset] === '~' && this.#rules.allowsTrim;
	}

	/** A `~` that may be there, for use in a pattern. */
	get #optionalTrimMark(): string {
		return this.#rules.allowsTrim ? '~?' : '';
	}

	#blankToken({start, end}: Span): TagToken {
		const trimsBefore = this.#isTrimMark(start + this.#delimiters[0].length);
		const trimsAfter = this.#isTrimMark(end - this.#delimiters[1].length - 1);
		return {kind: 'token', tag: {kind: 'blank'}, start, end, trimsBefore, trimsAfter};
	}

	#reportUnclosed(start: number): number {
		const [startDelimiter, endDelimiter] = this.#delimiters;
		const isTooLong = this.#restOfLine(start + startDelimiter.length) > limits.tagCharacters;
		const where = isTooLong ? `within the limit of ${limits.tagCharacters} characters` : 'on its line';
		const message = `This tag has no ${endDelimiter} ${where}.`;
		return this.#reportMalformed(start, {code: 'unclosed-tag', message, hint: this.#literalHint});
	}

	#acceptPrint(node: PrintNode): number {
		const {start, end} = node;
		this.tokens.push(node);
		// Mustache skips escaping with `{{{ name }}}`. After a `$`, the outer braces are those of a shell variable.
		const text = this.#text;
		const hasThirdBraces = text[end] === '}' && start > 0 && text.startsWith('{{{', start - 1);
		if (hasThirdBraces && text[start - 2] !== '$') {
			this.#warn(
				start,
				'triple-braces',
				'A third brace is text here, so the value is printed between braces.',
				'To skip escaping, add | raw.',
			);
		}

		return end;
	}

	#accept(token: TagToken): number {
		const {tag, start, end} = token;
		if (tag.kind === 'raw') {
			return this.#readRawBlock(token);
		}

		if (tag.kind !== 'malformed' || tag.opens !== undefined) {
			this.tokens.push(token);
		}

		if (tag.kind === 'malformed') {
			this.syntaxProblems.add('malformed', start, {...tag.problem, hint: tag.problem.hint ?? this.#literalHint});
			return this.#rules.looksInsideMalformed ? start + this.#delimiters[0].length : end;
		}

		if (tag.kind === 'delimiters') {
			this.#delimiters = tag.delimiters;
		}

		return end;
	}

	#readComment(start: number, from: number): number {
		const end = this.#find(
			from,
			String.raw`--[ \t]*${this.#optionalTrimMark}${escapePattern(this.#delimiters[1])}`,
		)?.end;
		if (end === undefined) {
			this.#reportMalformed(start, {code: 'unclosed-tag', message: `This comment has no --${this.#delimiters[1]}.`});
			return this.#text.length;
		}

		this.tokens.push(this.#blankToken({start, end}));
		return end;
	}

	#readRawBlock({start, end}: Span): number {
		const [startDelimiter, endDelimiter] = this.#delimiters;
		const trim = this.#optionalTrimMark;
		const closing = this.#find(
			end,
			String.raw`${escapePattern(startDelimiter)}${trim}[ \t]*/[ \t]*@raw[ \t]*${trim}${escapePattern(endDelimiter)}`,
		);
		if (!closing) {
			this.#reportMalformed(start, {
				code: 'unclosed-section',
				message: `This raw block has no ${startDelimiter}/@raw${endDelimiter}.`,
			});
			return this.#text.length;
		}

		this.tokens.push(this.#blankToken({start, end}), this.#blankToken(closing));
		return closing.end;
	}

	#skipCiExpression(start: number): number {
		const inside = start + '{{'.length;
		const end = findCiExpressionEnd(this.#text, inside);
		if (/\{\{ [\w.]+ }}/.test(this.#text.slice(inside, end))) {
			this.#warn(
				start,
				'tag-in-ci-expression',
				'A ${{ … }} expression is text, so the tag inside it is not rendered.',
				'Open it with {{ "${{" }}.',
			);
		}

		return end;
	}

	/** How many characters the line has left. Its end is remembered, as a long line may hold many stray delimiters. */
	#restOfLine(from: number): number {
		if (this.#lineEnd < from) {
			this.#lineEnd = from;
			while (!isLineEnd(this.#text[this.#lineEnd])) {
				this.#lineEnd++;
			}
		}

		return this.#lineEnd - from;
	}

	#find(from: number, pattern: string): Span | undefined {
		const search = new RegExp(pattern, 'g');
		search.lastIndex = from;
		const match = search.exec(this.#text);
		return match ? {start: match.index, end: search.lastIndex} : undefined;
	}

	#reportMalformed(start: number, problem: TagProblem): number {
		this.syntaxProblems.add('malformed', start, problem);
		return start + this.#delimiters[0].length;
	}

	#warn(start: number, code: ProblemCode, message: string, hint: string): void {
		this.syntaxProblems.add('warning', start, {code, message, hint});
	}
}
