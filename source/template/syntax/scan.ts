import type {ProblemCode} from '../../core/problem-codes.js';
import {limits} from '../../core/limits.js';
import {escapePattern} from '../../core/regexp.js';
import type {Fault} from '../fault.js';
import {Findings} from './findings.js';
import {findCiExpressionEnd, findTagEnd, isLineEnd} from './tag-end.js';
import type {Tag} from './tag.js';
import type {Delimiters, Print, PrintNode, Span} from './tree.js';

/** A tag that shapes the tree. One that prints is a node from the start, as a template may hold millions. */
export type Token = Span & {readonly kind: 'token'; tag: Exclude<Tag, Print>};

export type ScanRules = {
	readonly marks: Delimiters;
	/** In YAML, `${{ … }}` belongs to a CI system. */
	readonly skipsCiExpressions: boolean;
	/** Text that only looks like a tag may hold real ones, as JSX does. */
	readonly looksInsideMalformed: boolean;
	readonly readTag: (inside: string) => Tag;
};

/** Finds the tags of a text, in order. Whatever lies between them is literal. */
export function scan(text: string, rules: ScanRules): {tokens: Array<Token | PrintNode>; findings: Findings} {
	const scanner = new Scanner(text, rules);
	scanner.run();
	return scanner;
}

class Scanner {
	readonly tokens: Array<Token | PrintNode> = [];
	readonly findings = new Findings();
	readonly #text: string;
	readonly #rules: ScanRules;
	#marks: Delimiters;
	#lineEnd = -1;

	constructor(text: string, rules: ScanRules) {
		this.#text = text;
		this.#rules = rules;
		this.#marks = rules.marks;
	}

	get #literalHint(): string {
		const [start, end] = this.#marks;
		return `If it is meant as text, write ${start} "${start}" ${end}, or put ${start}#@raw${end} and ${start}/@raw${end} around it.`;
	}

	run(): void {
		let start = this.#text.indexOf(this.#marks[0]);
		while (start !== -1) {
			const next = this.#read(start);
			start = this.#text.indexOf(this.#marks[0], next);
		}
	}

	/** Deals with the start mark at this offset, and tells where to go on. */
	#read(start: number): number {
		const text = this.#text;
		const [startMark, endMark] = this.#marks;
		const inside = start + startMark.length;
		if (text.startsWith(startMark, start + 1)) {
			return start + 1; // Of three braces, the first is text.
		}

		if (this.#rules.skipsCiExpressions && startMark === '{{' && text[start - 1] === '$') {
			return this.#skipCiExpression(start);
		}

		const first = skipSpaces(text, inside);
		if (isLineEnd(text[first])) {
			return first;
		}

		if (text.startsWith('!--', first)) {
			return this.#readComment(start, first + '!--'.length);
		}

		const close = findTagEnd(text, inside, this.#marks);
		if (close === -1) {
			const reach =
				this.#restOfLine(inside) > limits.tagCharacters
					? `within the limit of ${limits.tagCharacters} characters`
					: 'on its line';
			return this.#refuse(start, {
				code: 'unclosed-tag',
				message: `This tag has no ${endMark} ${reach}.`,
				hint: this.#literalHint,
			});
		}

		const tag = this.#rules.readTag(text.slice(inside, close));
		const end = close + endMark.length;
		return tag.kind === 'print'
			? this.#acceptPrint({kind: 'print', print: tag, start, end})
			: this.#accept({kind: 'token', tag, start, end});
	}

	#acceptPrint(node: PrintNode): number {
		const {start, end} = node;
		this.tokens.push(node);
		if (
			this.#text[end] === '}' &&
			start > 0 &&
			this.#text.startsWith('{{{', start - 1) &&
			this.#text[start - 2] !== '$'
		) {
			this.#doubt(
				start,
				'triple-braces',
				'A third brace is text here, so the value is printed between braces.',
				'To skip escaping, add | raw.',
			);
		}

		return end;
	}

	#accept(token: Token): number {
		const {tag, start, end} = token;
		if (tag.kind === 'raw') {
			return this.#readRawBlock(token);
		}

		if (tag.kind !== 'malformed' || tag.opens !== undefined) {
			this.tokens.push(token);
		}

		if (tag.kind === 'malformed') {
			this.findings.add('malformed', start, {...tag.fault, hint: tag.fault.hint ?? this.#literalHint});
			return this.#rules.looksInsideMalformed ? start + this.#marks[0].length : end;
		}

		if (tag.kind === 'marks') {
			this.#marks = tag.marks;
		}

		return end;
	}

	#readComment(start: number, from: number): number {
		const end = this.#find(from, String.raw`--[ \t]*${escapePattern(this.#marks[1])}`)?.end;
		if (end === undefined) {
			this.#refuse(start, {code: 'unclosed-tag', message: `This comment has no --${this.#marks[1]}.`});
			return this.#text.length;
		}

		this.tokens.push(blank({start, end}));
		return end;
	}

	#readRawBlock({start, end}: Span): number {
		const [startMark, endMark] = this.#marks;
		const closing = this.#find(
			end,
			String.raw`${escapePattern(startMark)}[ \t]*/[ \t]*@raw[ \t]*${escapePattern(endMark)}`,
		);
		if (!closing) {
			this.#refuse(start, {code: 'unclosed-section', message: `This raw block has no ${startMark}/@raw${endMark}.`});
			return this.#text.length;
		}

		this.tokens.push(blank({start, end}), blank(closing));
		return closing.end;
	}

	#skipCiExpression(start: number): number {
		const inside = start + '{{'.length;
		const end = findCiExpressionEnd(this.#text, inside);
		if (/\{\{ [\w.]+ }}/.test(this.#text.slice(inside, end))) {
			this.#doubt(
				start,
				'tag-in-ci-expression',
				'A ${{ … }} expression is text, so the tag inside it is not rendered.',
				'Open it with {{ "${{" }}.',
			);
		}

		return end;
	}

	/** How many characters the line has left. Its end is remembered, as a long line may hold many stray marks. */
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

	#refuse(start: number, fault: Fault): number {
		this.findings.add('malformed', start, fault);
		return start + this.#marks[0].length;
	}

	#doubt(start: number, code: ProblemCode, message: string, hint: string): void {
		this.findings.add('doubtful', start, {code, message, hint});
	}
}

function blank({start, end}: Span): Token {
	return {kind: 'token', tag: {kind: 'blank'}, start, end};
}

export function skipSpaces(text: string, from: number): number {
	let index = from;
	while (text[index] === ' ' || text[index] === '\t') {
		index++;
	}

	return index;
}
