import {hiddenText} from '../core/value.js';
import {hasSensitiveName} from '../parameters/secret-names.js';

/** `key=`, `key:`, `"key":`, `'key' =>`, `key :=` or `<key>`, with the key in the first or the second group. */
const keyPattern = /(?<![\w.-])([\w.-]{1,200})["']?[ \t]*(?::=|=>|[:=](?!=))[ \t]*|<([\w.:-]{1,200})>/g;

/**
 * `db.password value` in a `.properties` file, and `ENV DB_PASSWORD value` in a Dockerfile. The key has several words
 * and the value one, which tells the line from a sentence.
 */
const spacedKeyPattern = /^[ \t]*(?:ENV[ \t]+)?([a-z\d]{1,200}[_.-][\w.-]{1,200})[ \t]+(?=[^\s:=]\S*\s*$)/gi;

/** What gives nothing away: no value, an opening bracket, a switch, or a reference to a variable. */
const harmlessValue = /^(?:|[{[]|""|''|true|false|null|"?\$\{?\{? ?[\w. ]+}?}?"?)[,;]?\s*$/;

/** Kubernetes and its kin put a variable's name on one line, and its value on the next. */
const variableName = /\bname["']?:[ \t]*["']?([\w.-]+)["']?,?\s*$/;

/**
 * Hides the value on each line whose key has a secret's name. The run knows only its own secrets, but a diff also shows
 * the old file, which may hold an earlier one.
 */
export function hideSecretValues(lines: readonly string[]): string[] {
	/** The indentation of the key whose value goes on over the following lines. */
	let blockIndent: number | undefined;
	let isInPrivateKey = false;

	return lines.map((line, index) => {
		const indent = line.search(/\S/);
		const isInBlock = blockIndent !== undefined && (indent === -1 || indent > blockIndent);
		const continuesSecret = isInBlock || isInPrivateKey;
		isInPrivateKey = (isInPrivateKey || /BEGIN [A-Z ]*PRIVATE KEY/.test(line)) && !line.includes('-----END');
		if (continuesSecret) {
			return indent === -1 ? line : hideFrom(indent, line);
		}

		const start = startOfSecretValue(line, lines[index - 1] ?? '');
		const opensBlock = start !== undefined && /^[|>][-+\d]*\s*$/.test(line.slice(start));
		blockIndent = opensBlock ? indent : undefined;
		return start === undefined || opensBlock ? line : hideFrom(start, line);
	});
}

function startOfSecretValue(line: string, lineAbove: string): number | undefined {
	for (const match of [...line.matchAll(spacedKeyPattern), ...line.matchAll(keyPattern)]) {
		const written = match[1] ?? match[2] ?? '';
		const key = written === 'value' ? (variableName.exec(lineAbove)?.[1] ?? written) : written;
		const start = match.index + match[0].length;
		if (hasSensitiveName(key) && !harmlessValue.test(line.slice(start))) {
			return start;
		}
	}

	return undefined;
}

function hideFrom(offset: number, line: string): string {
	const lineEnd = /\r?\n$/.exec(line)?.[0] ?? '';
	return line.slice(0, offset) + hiddenText + lineEnd;
}
