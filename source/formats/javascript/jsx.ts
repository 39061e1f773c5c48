import type {NestedCode, Rule, StringKind} from '../code/language.js';
import type {Lexer} from '../code/lexer.js';
import {respelling} from '../code/spelling.js';
import {startsExpression} from './expression-start.js';

const tagName = /\s*([\w$.:\u0080-\uFFFF-]*)/;
const typeArguments = /<(?:=>|[^<>]|<[^<>]*>)*>/;
/** Names of attributes, their equals signs, white space and comments. */
const attributeText = /(?:[\w$:=\s\u0080-\uFFFF-]|\/\/.*|\/\*[^]*?\*\/)*/;
const selfClosingEnd = /\/\s*>/;
const tagEnd = /\s*>/;
const attributeValueStart = /['"{]/;
const closingSlash = /\s*\//;
const endOfText = /[<{}]/g;

const singleQuoted = attributeValue("'", /'|&(?=#?\w+;)/g);
const doubleQuoted = attributeValue('"', /"|&(?=#?\w+;)/g);

/**
 * Reads an element, whose text is no string and may hold any quote. TypeScript's `<T>value` and `<T>(x: T) => x` start
 * in the same way, and are told apart by never being closed.
 */
export function jsxRule(codeInBraces: () => NestedCode): Rule {
	return {
		opens: /(?<!<)<(?=[A-Za-z_$>\u0080-\uFFFF])/,
		read(lexer, {index}) {
			if (startsExpression(lexer, index)) {
				lexer.attempt(() => readElement(lexer, codeInBraces()));
			}
		},
	};
}

/** Starts after the `<`. */
function readElement(lexer: Lexer, codeInBraces: NestedCode): void {
	const name = lexer.accept(tagName)?.[1];
	lexer.accept(typeArguments);
	readAttributes(lexer, codeInBraces);
	if (lexer.accept(selfClosingEnd)) {
		return;
	}

	expect(lexer, tagEnd);
	lexer.nest(() => readChildren(lexer, codeInBraces));
	if (lexer.accept(tagName)?.[1] !== name) {
		lexer.giveUp();
	}

	expect(lexer, tagEnd);
}

function readAttributes(lexer: Lexer, codeInBraces: NestedCode): void {
	for (;;) {
		lexer.accept(attributeText);
		const opening = lexer.accept(attributeValueStart)?.[0];
		if (opening === undefined) {
			return;
		}

		if (opening === '{') {
			lexer.readCode(codeInBraces);
		} else {
			lexer.readString(opening === '"' ? doubleQuoted : singleQuoted);
		}
	}
}

/** Stops after the `</` of the closing tag. */
function readChildren(lexer: Lexer, codeInBraces: NestedCode): void {
	for (;;) {
		const [character] = lexer.skipPast(endOfText);
		if (character === '}') {
			lexer.giveUp();
		} else if (character === '{') {
			lexer.readCode(codeInBraces);
		} else if (lexer.accept(closingSlash)) {
			return;
		} else {
			readElement(lexer, codeInBraces);
		}
	}
}

function expect(lexer: Lexer, pattern: RegExp): void {
	if (!lexer.accept(pattern)) {
		lexer.giveUp();
	}
}

/** It has HTML's entities, and no backslash escapes. */
function attributeValue(close: string, special: RegExp): StringKind {
	const entities: Record<string, string> = {'&': '&amp;', '"': '&quot;', "'": '&apos;'};
	return {
		close,
		canJoinStrings: code => /^\s+[\w\s:-]+=$/.test(code),
		escape: respelling(special, character => entities[character] ?? character),
	};
}
