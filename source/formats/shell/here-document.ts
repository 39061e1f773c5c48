import type {Rule} from '../code/language.js';
import type {Lexer} from '../code/lexer.js';
import {skipRule} from '../code/rules.js';

const line = /([^\r\n]*)\r?\n?/;

/** A here-document is no string, and its quotes open none. Its body starts on the line after its `<<`. */
export const hereDocumentRules: readonly Rule[] = [
	skipRule(/<<</),
	{
		opens: /<<(-?)[ \t]*((?:'[^'\n]*'|"[^"\n]*"|\\.|[^\s'"\\;&|<>()])+)/,
		read(lexer, [, dash, word = '']) {
			const delimiter = word.replaceAll(/['"\\]/g, '');
			lexer.afterLine.push(() => skipBody(lexer, delimiter, dash === '-'));
		},
	},
	{
		opens: /\n/,
		read(lexer) {
			for (const read of lexer.afterLine.splice(0)) {
				read();
			}
		},
	},
];

function skipBody(lexer: Lexer, delimiter: string, stripsTabs: boolean): void {
	while (lexer.offset < lexer.text.length) {
		const text = lexer.accept(line)?.[1] ?? '';
		if ((stripsTabs ? text.replace(/^\t+/, '') : text) === delimiter) {
			return;
		}
	}

	lexer.giveUp();
}
