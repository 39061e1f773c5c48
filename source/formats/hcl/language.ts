// The configuration language of Terraform, OpenTofu, Packer and Nomad.
import type {Language, Neighbours, NestedCode, Rule, StringKind} from '../code/language.js';
import {blockComment, codeRule, joinsWithOperators, lineBreak, lineComment, stringRule} from '../code/rules.js';
import {respelling} from '../code/spelling.js';
import {unicodeEscape} from '../escape/backslash.js';
import type {Refusal} from '../escape/piece.js';

const interpolations = [codeRule(/[$%]\{/, () => codeInBraces)];

const endsHeredoc: Refusal = {
	cause: 'one of its lines would end the heredoc',
	hint: 'Give the heredoc a delimiter that is in no value.',
};

const escapeInQuotes = respelling(/["\\\r\n]/g);

const escapeInHeredoc = interpolating(String.raw`\r(?!\n)`);
/** A `<<-` heredoc loses the indentation that all its lines share, which a line of the value would change. */
const escapeInIndentedHeredoc = interpolating(String.raw`[\r\n]|(?<=(?:^|\n)[ \t]*)[ \t]`);

const quoted: StringKind = {
	close: '"',
	skips: /\\[^]|\$\$\{|%%\{/,
	interpolations,
	forbids: lineBreak,
	validEscapes: /\\(?:[nrt"\\]|u[\da-fA-F]{4}|U00[\da-fA-F]{6})/g,
	escape: (value, neighbours) => escapeSigils(escapeInQuotes(value, neighbours), neighbours, unicodeEscape),
};

const heredoc: Rule = {
	opens: /<<(-?)([A-Za-z_][\w-]*)\r?\n/,
	read(lexer, [, dash, delimiter = '']) {
		const start = lexer.offset;
		const closingLine = String.raw`(?<![^\n])[ \t]*${delimiter}[ \t]*(?![^\r\n])`;
		const end = lexer.skipPast(new RegExp(closingLine, 'g')).index;
		lexer.offset = start;
		const isIndented = dash === '-' && !/^\S/m.test(lexer.text.slice(start, end));
		lexer.readString(heredocBody(new RegExp(closingLine), isIndented), end);
	},
};

const rules: Rule[] = [lineComment(/#|\/\//), blockComment, stringRule(/"/, quoted), heredoc];
const codeInBraces: NestedCode = {rules, open: /\{/, close: /\}/};

export const hclLanguage: Language = {rules, canJoinStrings: joinsWithOperators(['if', 'in'])};

/** A heredoc has no backslash escapes, so a character that cannot stand for itself comes from a quoted string. */
function interpolated(character: string): string {
	return `\${${JSON.stringify(character)}}`;
}

/** Interpolates what a pattern matches, and the sigils before that, which would otherwise escape the interpolation. */
function interpolating(pattern: string): ReturnType<typeof respelling> {
	return respelling(new RegExp(`${pattern}|[$%](?=[$%]*(?:${pattern}))`, 'g'), interpolated);
}

function heredocBody(closingLine: RegExp, isIndented: boolean): StringKind {
	return {
		close: '',
		skips: /\$\$\{|%%\{/,
		interpolations,
		forbids: new RegExp(String.raw`${closingLine.source}|\r(?!\n)`),
		escape(value, neighbours) {
			const lineStart = neighbours.before.slice(neighbours.before.lastIndexOf('\n') + 1);
			const [lineEnd] = neighbours.after.split('\n');
			if (closingLine.test(`${lineStart}${value}${lineEnd}`)) {
				return endsHeredoc;
			}

			const escaped = escapeSigils(value, neighbours, interpolated);
			return (isIndented ? escapeInIndentedHeredoc : escapeInHeredoc)(escaped, neighbours);
		},
	};
}

/**
 * `${` and `%{` are written `$${` and `%%{`. A sigil before those, or before the template's own, would change how they
 * are read, and so is given another spelling.
 */
function escapeSigils(text: string, {before, after}: Neighbours, spell: (character: string) => string): string {
	const escaped = (text + after).replaceAll(/([$%])(?=\1*\{)/g, (sigil: string, _: string, offset: number) => {
		if (offset >= text.length) {
			return sigil;
		}

		const previous = offset === 0 ? before.at(-1) : undefined;
		return text[offset + 1] === '{' && previous !== sigil ? sigil + sigil : spell(sigil);
	});
	const completedSigil = text.startsWith('{') ? /[$%]$/.exec(before)?.[0] : undefined;
	return (completedSigil ?? '') + escaped.slice(0, escaped.length - after.length);
}
