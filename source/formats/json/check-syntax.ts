// Finds where an output is not JSON. The reader of parameter files cannot, since it takes neither JSON5 nor JSON Lines.
import {isBareKey} from './bare-key.js';
import {SourceText} from '../../core/place.js';
import {faultOfError} from '../check/fault-of-error.js';
import type {Fault, ParseFindings, RepeatedKey} from '../check/output-check.js';
import {isJsonNumber} from '../number-spelling.js';
import {invisibleSpace} from '../read-problems.js';
import {tokenAt, type Token} from './check-tokens.js';
import {jsonError} from './syntax-error.js';

type Expected = 'value' | 'key' | 'colon' | 'comma';

/** An open object has the offset of each key so far. */
type Collection = {readonly closer: ']'} | {readonly closer: '}'; readonly keys: Map<string, number>};

const keyword = /^(?:true|false|null)$/;
const json5Number = /^[-+]?(?:Infinity|NaN|0[xX][\da-fA-F]+|(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)$/;

/** Unless `isStrict`, a text may be JSON5, hold several values on lines of their own, or be empty. */
export function findJsonFaults(text: string, isStrict: boolean): ParseFindings | undefined {
	const parser = new JsonParser(text, isStrict);
	const fault = parser.parse();
	if (fault) {
		return {fault};
	}

	const {repeatedKeys} = parser;
	return repeatedKeys.length > 0 ? {repeatedKeys} : undefined;
}

/** Takes one token at a time, and keeps no data. Each step gives a fault if its token does not belong there. */
class JsonParser {
	readonly repeatedKeys: RepeatedKey[] = [];
	readonly #text: string;
	readonly #isStrict: boolean;
	readonly #open: Collection[] = [];
	#expected: Expected = 'value';
	/** The last token that was no comment. */
	#previous: Token | undefined;

	constructor(text: string, isStrict: boolean) {
		this.#text = text;
		this.#isStrict = isStrict;
	}

	parse(): Fault | undefined {
		let position = 0;
		for (;;) {
			const token = tokenAt(this.#text, position);
			const fault = this.#checkSpace(position, token.offset) ?? this.#take(token);
			if (fault || token.kind === 'end') {
				return fault;
			}

			this.#previous = token.kind === 'comment' ? this.#previous : token;
			position = token.offset + token.text.length;
		}
	}

	#checkSpace(start: number, end: number): Fault | undefined {
		const index = this.#isStrict ? this.#text.slice(start, end).search(/[^ \t\r\n]/) : -1;
		return index === -1 ? undefined : {...invisibleSpace, offset: start + index};
	}

	#take(token: Token): Fault | undefined {
		if (token.kind === 'comment') {
			return this.#isStrict ? {message: 'This file cannot have comments.', offset: token.offset} : undefined;
		}

		if (token.kind === 'unclosed') {
			return this.#explain(token.text === '/*' ? 'UnexpectedEndOfComment' : 'UnexpectedEndOfString', token);
		}

		if (token.kind === 'end') {
			return this.#takeEnd(token);
		}

		const innermost = this.#open.at(-1);
		const isAfterKey = this.#expected === 'colon' || this.#previous?.text === ':';
		if (token.text === innermost?.closer && !isAfterKey) {
			return this.#takeCloser();
		}

		switch (this.#expected) {
			case 'value':
				return this.#takeValue(token);
			case 'key':
				return this.#takeKey(token);
			case 'colon':
				this.#expected = 'value';
				return token.text === ':' ? undefined : this.#explain('ColonExpected', token);
			case 'comma':
				return innermost ? this.#takeComma(token, innermost) : this.#takeFurtherValue(token);
		}
	}

	#takeEnd(token: Token): Fault | undefined {
		const innermost = this.#open.at(-1);
		if (innermost) {
			return this.#explain(innermost.closer === '}' ? 'CloseBraceExpected' : 'CloseBracketExpected', token);
		}

		return this.#isStrict && !this.#previous ? {message: 'It is empty.', offset: 0} : undefined;
	}

	#takeCloser(): Fault | undefined {
		if (this.#isStrict && this.#previous?.text === ',') {
			return {message: 'This file cannot have a comma before a closing bracket.', offset: this.#previous.offset};
		}

		this.#open.pop();
		this.#expected = 'comma';
		return undefined;
	}

	#takeValue(token: Token): Fault | undefined {
		if (token.text === '{') {
			this.#open.push({closer: '}', keys: new Map()});
			this.#expected = 'key';
			return undefined;
		}

		if (token.text === '[') {
			this.#open.push({closer: ']'});
			this.#expected = 'value';
			return undefined;
		}

		this.#expected = 'comma';
		if (token.kind === 'string') {
			return this.#checkString(token);
		}

		if (token.kind === 'punctuation') {
			// The line of the key is the one that lacks something, and the next token may be lines further down.
			return this.#explain('ValueExpected', this.#previous?.text === ':' ? this.#previous : token);
		}

		const isNumber = this.#isStrict ? isJsonNumber(token.text) : json5Number.test(token.text);
		if (isNumber || keyword.test(token.text)) {
			return undefined;
		}

		return this.#explain(/^\d/.test(token.text) ? 'UnexpectedEndOfNumber' : 'InvalidSymbol', token);
	}

	#takeKey(token: Token): Fault | undefined {
		this.#expected = 'colon';
		if (token.kind === 'string') {
			this.#noteKey(contentOf(token.text), token);
			return this.#checkString(token);
		}

		if (token.kind === 'word' && !this.#isStrict && isBareKey(token.text)) {
			this.#noteKey(token.text, token);
			return undefined;
		}

		return this.#explain(token.kind === 'word' ? 'InvalidSymbol' : 'PropertyNameExpected', token);
	}

	#takeComma(token: Token, {closer}: Collection): Fault | undefined {
		this.#expected = closer === '}' ? 'key' : 'value';
		if (token.text === ',') {
			return undefined;
		}

		const isStrayText = token.kind === 'word' && (this.#gapBefore(token) === '' || /^[#=;]/.test(token.text));
		return this.#explain(isStrayText ? 'InvalidSymbol' : 'CommaExpected', token);
	}

	/** In JSON Lines, each further value starts on a new line. */
	#takeFurtherValue(token: Token): Fault | undefined {
		const startsValue = token.kind !== 'punctuation' || token.text === '{' || token.text === '[';
		const isAllowed = !this.#isStrict && startsValue && /[\r\n]/.test(this.#gapBefore(token));
		return isAllowed ? this.#takeValue(token) : this.#explain('EndOfFileExpected', token);
	}

	#gapBefore({offset}: Token): string {
		const previousEnd = this.#previous ? this.#previous.offset + this.#previous.text.length : 0;
		return this.#text.slice(previousEnd, offset);
	}

	#checkString(token: Token): Fault | undefined {
		if (!this.#isStrict || parseString(token.text) !== undefined) {
			return undefined;
		}

		if (token.text.startsWith("'")) {
			return this.#explain('InvalidSymbol', token);
		}

		return this.#explain(/[^ -\uFFFF]/.test(token.text) ? 'InvalidCharacter' : 'InvalidEscapeCharacter', token);
	}

	#noteKey(key: string, {offset, text}: Token): void {
		const object = this.#open.at(-1);
		// The key `//` is how comments are written where JSON has none, as often as they are needed.
		if (object?.closer !== '}' || key === '//') {
			return;
		}

		const firstOffset = object.keys.get(key);
		if (firstOffset === undefined) {
			object.keys.set(key, offset);
		} else {
			this.repeatedKeys.push({key, offset, end: offset + text.length, firstOffset});
		}
	}

	#explain(name: Parameters<typeof jsonError>[1], {offset, text}: Token): Fault {
		const source = new SourceText('', this.#text);
		const fault = faultOfError(jsonError(source, name, offset, text.length), source);
		// The hint for a text that is no JSON from its start is about the names of parameter files.
		return this.#previous ? fault : {...fault, hint: undefined};
	}
}

function contentOf(quoted: string): string {
	return parseString(quoted) ?? quoted.slice(1, -1);
}

/** Gives nothing for a string that only JSON5 allows. */
function parseString(quoted: string): string | undefined {
	try {
		return JSON.parse(quoted) as string;
	} catch {
		return undefined;
	}
}
