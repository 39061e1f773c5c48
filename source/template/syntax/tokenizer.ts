import {parseKeyPath, type KeyPath} from '../../core/key-path.js';
import {TagError} from '../tag-error.js';
import {constantWord} from './constants.js';
import type {SyntaxLevel} from './level.js';
import {infixOperators, prefixOperators, type InfixOperator, type PrefixOperator} from './operators.js';
import type {Reference} from './tree.js';

export type OperandToken =
	/** `text` is without its quotes and escapes. */
	| {readonly kind: 'string'; readonly text: string}
	/** A number, `true`, `false` or `null`. */
	| {readonly kind: 'constant'; readonly text: string}
	| {readonly kind: 'name'; readonly reference: Reference}
	/** A JSONPath, and the name that stands in place of its `$`, if one does. */
	| {readonly kind: 'query'; readonly jsonPath: string; readonly base?: Reference};

/** The characters of a name, for use in a pattern with the `u` flag. */
export const nameCharacter = String.raw`[\p{L}\p{M}\p{N}_:/@$\-]`;

const quoted = String.raw`"(?:[^"\\]|\\.)*"|'[^']*'`;
const bracketedKey = String.raw`\[(?:${quoted}|[^\]]+)\]`;
const firstStep = `${nameCharacter}+|${bracketedKey}`;
const laterStep = String.raw`\.${nameCharacter}+|\.${bracketedKey}|\[(?:\d+|${quoted})\]`;
/** Compiled on first use: its classes of letters take a millisecond, and plain names do without it. */
let pathPattern: RegExp | undefined;
let stepsPattern: RegExp | undefined;

const stringPattern = new RegExp(`^(?:${quoted})`);
const constantPattern = new RegExp(String.raw`^(?:${constantWord})(?=$|[\s|?=!)\],>])`);
const bindingPattern = /^([^\s=!<>|?,"'()[\]]+)\s*=(?!=)/;
const selectorPattern = /^(?:\[|\.[.*])/;
/** A bracket that holds none of JSONPath's selectors, which are numbers, slices, quoted names, `*` and `?`. */
const computedKeyPattern = /^\[\s*[^\s\d"'*?:\]-]/;
const filterNamePattern = /^[A-Za-z_][\w-]*/;
/** A word before exactly one operand, which has no space in it outside brackets. */
const leadingFilterPattern = /^[A-Za-z_][\w-]*(?=\s+[^\s|?<>"'=!](?:[^\s|[]|\[[^\]]*])*\s*$)/;
/** `||` and `in(` are no operators, but they are meant as ones, so they are not taken for arguments. */
const endOfArgumentsPattern = /^(?:$|[)\],]|\|\||(?:not\s+)?in\()/;
const escapes: Readonly<Record<string, string>> = {n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\'};

/**
 * Splits an expression into tokens, one at a time. The parser says which kind it expects, because no word is reserved:
 * `or`, `in` and `1` are all names of parameters where nothing else can stand.
 */
export class Tokenizer {
	/** What is still to read, without leading white space. */
	#rest: string;
	#isAfterSpace = false;
	readonly #level: SyntaxLevel;

	constructor(text: string, level: SyntaxLevel) {
		this.#level = level;
		this.#rest = text.trimStart();
	}

	get isAtEnd(): boolean {
		return this.#rest === '';
	}

	get isAtEndOfArguments(): boolean {
		return endOfArgumentsPattern.test(this.#rest) || bindingPattern.test(this.#rest);
	}

	/** Whether a word and a `<` come next. */
	get isAtInjection(): boolean {
		return /^\w+\s*</.test(this.#rest);
	}

	/** Whether the `[name]` of `services[name]` comes next. */
	get isAtComputedKey(): boolean {
		return this.#level === 'full' && !this.#isAfterSpace && computedKeyPattern.test(this.#rest);
	}

	isAt(symbol: string): boolean {
		return this.#rest.startsWith(symbol);
	}

	peekOperator(): InfixOperator | undefined {
		return this.isAtEnd ? undefined : infixOperators[this.#level].find(({pattern}) => pattern.test(this.#rest));
	}

	peekPrefixOperator(): PrefixOperator | undefined {
		return prefixOperators.find(({pattern}) => pattern.test(this.#rest));
	}

	/** Moves past this operator if it comes next, and tells whether it did. */
	takeOperator({pattern}: InfixOperator | PrefixOperator): boolean {
		return this.#take(pattern) !== undefined;
	}

	takeSymbol(symbol: '(' | ')' | '[' | ']' | ':' | ','): boolean {
		const isNext = this.isAt(symbol);
		if (isNext) {
			this.#advance(1);
		}

		return isNext;
	}

	takeFilterName(): string | undefined {
		return this.#take(filterNamePattern);
	}

	/** The filter's name in `snake_case name`. */
	takeLeadingFilterName(): string | undefined {
		return this.#take(leadingFilterPattern);
	}

	/** The `size =` of `size = 2`. Gives the name. */
	takeBindingName(): string | undefined {
		return this.#take(bindingPattern)?.slice(0, -1).trim().normalize();
	}

	/** The steps of a name that go on after a computed key, such as `.ports[0]`. */
	takeSteps(): KeyPath {
		stepsPattern ??= new RegExp(`^(?:${laterStep})+`, 'u');
		const steps = this.#isAfterSpace ? undefined : this.#take(stepsPattern);
		return steps === undefined ? [] : (parseKeyPath(steps.replace(/^\./, '')) ?? []);
	}

	/** The selectors that directly follow a name, as a JSONPath. */
	takeSelectors(): string | undefined {
		const hasSelectors = !this.#isAfterSpace && selectorPattern.test(this.#rest) && !this.isAtComputedKey;
		return hasSelectors ? `$${this.#advance(endOfQuery(this.#rest, 0))}` : undefined;
	}

	takeConstant(): OperandToken | undefined {
		const text = this.#take(constantPattern);
		return text === undefined ? undefined : {kind: 'constant', text};
	}

	/** A string, a name or a query. Throws if none comes next. */
	takeOperand(): OperandToken {
		if (this.isAt('"') || this.isAt("'")) {
			return this.#takeString();
		}

		if (/^\$\s*[.[]/.test(this.#rest)) {
			return {kind: 'query', jsonPath: this.#advance(endOfQuery(this.#rest, 1))};
		}

		const reference = readReference(this.#rest);
		if (!reference) {
			throw this.unexpected('a name or a quoted text');
		}

		this.#advance(reference.text.length);
		const jsonPath = this.takeSelectors();
		return jsonPath === undefined ? {kind: 'name', reference} : {kind: 'query', jsonPath, base: reference};
	}

	/** The error for finding the next word or character in place of what is `wanted`. */
	unexpected(wanted: string): TagError {
		const found = /^(?:[\p{L}\p{N}_]{1,20}|.)/su.exec(this.#rest)?.[0];
		if (found === undefined) {
			return new TagError('malformed-tag', `This tag ends where it needs ${wanted}.`);
		}

		const shown = found === '"' ? 'a quote' : `"${found}"`;
		return new TagError('malformed-tag', `This tag has ${shown} where it needs ${wanted}.`);
	}

	#takeString(): OperandToken {
		const literal = this.#take(stringPattern);
		if (literal === undefined) {
			const hint = String.raw`A lone backslash is written '\' or "\\".`;
			throw new TagError('malformed-tag', 'A quote in this tag is never closed.', hint);
		}

		return {kind: 'string', text: unquote(literal)};
	}

	#take(pattern: RegExp): string | undefined {
		const text = pattern.exec(this.#rest)?.[0];
		return text === undefined ? undefined : this.#advance(text.length);
	}

	#advance(length: number): string {
		const text = this.#rest.slice(0, length);
		const after = this.#rest.slice(length);
		this.#rest = after.trimStart();
		this.#isAfterSpace = this.#rest.length < after.length;
		return text;
	}
}

/** Single quotes hold their text as it is. Double quotes know a few escapes, since a tag cannot hold a line break. */
function unquote(literal: string): string {
	const text = literal.slice(1, -1);
	if (literal.startsWith("'")) {
		return text;
	}

	return text.replaceAll(/\\(.)/g, (sequence, character: string) => escapes[character] ?? sequence);
}

/** The name that a text starts with, such as `db.host`, `../name`, `this[0]` or `.`. */
function readReference(text: string): Reference | undefined {
	const parentSteps = /^(?:\.\.\/)*/.exec(text)?.[0] ?? '';
	const levelsUp = parentSteps.length / '../'.length;
	const rest = text.slice(parentSteps.length);
	const isLoneDot = /^\.(?=$|[\s|?=!<>)\],])/.test(rest);
	if (isLoneDot) {
		return {kind: 'reference', text: `${parentSteps}.`, levelsUp, isLocal: true, path: []};
	}

	pathPattern ??= new RegExp(`^(?:${firstStep})(?:${laterStep})*`, 'u');
	const key = pathPattern.exec(rest)?.[0] ?? '';
	const path = parseKeyPath(key);
	if (!path) {
		return undefined;
	}

	// In brackets, `[this]` is a key like any other.
	const isLocal = path[0] === 'this' && key.startsWith('this');
	return {kind: 'reference', text: parentSteps + key, levelsUp, isLocal, path: isLocal ? path.slice(1) : path};
}

/** A query runs up to the first operator or space outside its brackets, though a space may stand before a segment. */
function endOfQuery(text: string, from: number): number {
	const partPattern = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\s+[.[]|[^]/y;
	partPattern.lastIndex = from;
	let depth = 0;
	for (let match = partPattern.exec(text); match; match = partPattern.exec(text)) {
		const [part] = match;
		if (depth === 0 && /^[\s|?<>=!)\],]$/.test(part)) {
			return match.index;
		}

		if (part.trimStart() === '[') {
			depth++;
		} else if (part === ']') {
			depth--;
		}
	}

	return text.length;
}
