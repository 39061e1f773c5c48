import {hiddenText} from '../core/value.js';
import {hasSensitiveName} from '../parameters/secret-names.js';

/** The ways to write a key. Each captures the key, and ends where the value starts. */
const keyPatterns = [
	// `db.password value` in a `.properties` file, and `ENV DB_PASSWORD value` in a Dockerfile. The key has several words
	// and the value one, which tells the line from a sentence.
	/^[ \t]*(?:(?:ENV|set|setenv)[ \t]+)?([a-z\d]{1,200}[_.-][\w.-]{1,200})[ \t]+(?=[^\s:=]\S*\s*$)/gi,
	// `key=`, `key:`, `"key":`, `["key"] =`, `'key' =>`, `key :=` and `key ?=`.
	/(?<![\w.-])([\w.-]{1,200})(?:["']]?)?[ \t]*(?:[:?+]=|=>|[:=](?!=))[ \t]*/g,
	// `<key>`, with or without attributes.
	/<([\w.:-]{1,200})(?:\s[^<>]{0,200}(?<!\/))?>/g,
	// `<add key="key" value=`.
	/\b(?:name|key)=["']([\w.:-]{1,200})["'][^<>]{0,200}?\svalue=/gi,
	// `define('key', `.
	/\(["']([\w.-]{1,200})["'],[ \t]*/g,
	// `--key value`.
	/(?<![\w-])--([\w-]{1,200})[ \t]+(?!-)/g,
];

/** What gives nothing away: no value, an opening bracket, a switch, or a reference to a variable. */
const harmlessValue = /^(?:|[{[]|""|''|true|false|null|"?\$(?:[A-Z_][A-Z\d_]*|\{\{? ?[\w. ]+}}?)"?)[,;]?\s*$/;

/** YAML's `|` or `>`, after which the value stands on the lines below. */
const blockHeader = /^[|>][-+\d]*\s*$/;

/** Kubernetes and its kin put a variable's name on one line, and its value on the next. */
const variableName = /\bname["']?:[ \t]*["']?([\w.-]+)["']?,?\s*(?:#.*\s*)?$/;

/** What stands before a key that starts its line. Only such a key's value is followed over several lines. */
const beforeFirstKey = /^[ \t]*(?:-[ \t]+)*(?=(?:export[ \t]+)?["'<]?[\w.:-]+["']?[ \t]*(?:[:=>][ \t]*)$)/;

/** How a secret's value goes on below its key. */
type Continuation = {
	/** Whether the next line is still part of it. */
	readonly includes: (line: string, lineAbove: string) => boolean;
	/** It is an object, whose keys may be shown. */
	readonly hasKeys?: boolean;
};

/**
 * Hides the value on each line whose key has a secret's name. The run knows only its own secrets, but a diff also shows
 * the old file, which may hold an earlier one.
 */
export function hideSecretValues(lines: readonly string[]): string[] {
	let continuation: Continuation | undefined;
	let isInPrivateKey = false;

	return lines.map((line, index) => {
		const lineAbove = lines[index - 1] ?? '';
		continuation = continuation?.includes(line, lineAbove) ? continuation : undefined;
		const continuesSecret = continuation !== undefined || isInPrivateKey;
		isInPrivateKey = (isInPrivateKey || /BEGIN [A-Z ]*PRIVATE KEY/.test(line)) && !line.includes('-----END');
		if (continuesSecret) {
			const shownStart = continuation?.hasKeys ? /^\s*(?:- )?(?:["']?[\w.-]+["']?:(?:\s+|$))?/ : /^\s*/;
			return hideFrom(shownStart.exec(line)?.[0].length ?? 0, line);
		}

		const starts = startsOfSecretValues(line, lineAbove);
		continuation = starts[0] === undefined ? undefined : continuationOf(line, starts[0]);
		const start = starts.find(offset => !harmlessValue.test(line.slice(offset)));
		return start === undefined || blockHeader.test(line.slice(start)) ? line : hideFrom(start, line);
	});
}

function startsOfSecretValues(line: string, lineAbove: string): number[] {
	const matches = keyPatterns.flatMap(pattern => [...line.matchAll(pattern)]);
	const ofSecrets = matches.filter(([, key = '']) =>
		hasSensitiveName(key === 'value' ? (variableName.exec(lineAbove)?.[1] ?? key) : key),
	);
	return ofSecrets.map(match => match.index + match[0].length).sort((first, second) => first - second);
}

/** A value goes on to its closing quote, after a backslash, and over the lines that are indented below its key. */
function continuationOf(line: string, valueStart: number): Continuation | undefined {
	const keyColumn = beforeFirstKey.exec(line.slice(0, valueStart))?.[0].length;
	if (keyColumn === undefined) {
		return undefined;
	}

	const value = line.slice(valueStart).trimEnd();
	const quote = /^(?:"""|'''|["'`])/.exec(value)?.[0];
	if (quote !== undefined && !value.slice(quote.length).includes(quote)) {
		return {includes: (_next, lineAbove) => lineAbove === line || !lineAbove.includes(quote)};
	}

	const isIndented = (next: string): boolean => !/\S/.test(next.slice(0, keyColumn + 1));
	// YAML lets the items of a list stand right under their key.
	const isItem = (next: string): boolean => value === '' && next.startsWith(`${' '.repeat(keyColumn)}- `);
	return {
		includes: (next, lineAbove) => isIndented(next) || isItem(next) || lineAbove.trimEnd().endsWith('\\'),
		hasKeys: /^[{[]?$/.test(value),
	};
}

function hideFrom(offset: number, line: string): string {
	const lineEnd = /\r?\n$/.exec(line)?.[0] ?? '';
	return line.slice(offset).trim() === '' ? line : line.slice(0, offset) + hiddenText + lineEnd;
}
