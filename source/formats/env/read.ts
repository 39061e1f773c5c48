import {limits} from '../../core/limits.js';
import {SourceText} from '../../core/place.js';
import {Problems} from '../../core/problem.js';
import {mappingValue, type Mapping} from '../../core/value.js';
import {duplicateKey, syntaxError, tooManyValues, unclosedQuote} from '../read-problems.js';

/** A value's text, and the offset at which its last line ends. */
type Reading = {readonly text: string; readonly end: number};

const assignmentStart = /^(\s*(?:export\s+)?)([\p{L}\p{M}\p{N}_.-]+)\s*=/u;
const blankOrComment = /^\s*(?:#|$)/;
const escapes: Readonly<Record<string, string>> = {n: '\n', r: '\r', '"': '"', '\\': '\\'};

/** Every value is untyped text, quoted or not: as in a shell, quotes only say where it ends. `$` is never expanded. */
export function readEnv(text: string, file: string): Mapping {
	const source = new SourceText(file, text.replaceAll(/\r\n?/g, '\n'));
	const problems = new Problems();
	const mapping = mappingValue([], source.placeAt(0));

	for (let offset = 0; offset < source.text.length;) {
		const line = restOfLine(source, offset);
		if (blankOrComment.test(line)) {
			offset += line.length + 1;
			continue;
		}

		const [start, prefix = '', key = ''] = assignmentStart.exec(line) ?? [];
		if (start === undefined) {
			throw syntaxError(source, offset, {
				message: 'This line is not an assignment.',
				hint: 'Write NAME=value. A value of several lines needs quotes.',
			});
		}

		if (mapping.entries.size * 2 >= limits.keysAndValues) {
			throw tooManyValues(source);
		}

		const origin = source.placeAt(offset + prefix.length);
		const value = readValue(source, offset + start.length);
		const first = mapping.entries.get(key);
		if (first) {
			problems.error(duplicateKey(key, origin, first.origin));
		} else {
			mapping.entries.set(key, {kind: 'string', text: value.text, untyped: true, origin});
		}

		offset = value.end + 1;
	}

	problems.throwIfErrors();
	return mapping;
}

function readValue(source: SourceText, offset: number): Reading {
	const rest = restOfLine(source, offset);
	const trimmed = rest.trimStart();
	if (/^["'`]/.test(trimmed)) {
		return readQuoted(source, offset + rest.length - trimmed.length);
	}

	const comment = rest.search(/\s#/);
	return {text: (comment === -1 ? rest : rest.slice(0, comment)).trim(), end: offset + rest.length};
}

function readQuoted(source: SourceText, opening: number): Reading {
	const {text} = source;
	const quote = text[opening];
	let closing = opening + 1;
	while (closing < text.length && text[closing] !== quote) {
		closing += quote === '"' && text[closing] === '\\' ? 2 : 1;
	}

	if (closing >= text.length) {
		throw syntaxError(source, opening, unclosedQuote);
	}

	const body = text.slice(opening + 1, closing);
	const rest = restOfLine(source, closing + 1);
	if (!blankOrComment.test(rest)) {
		// Across lines, what seemed to close the value more likely opens a later one.
		throw body.includes('\n')
			? syntaxError(source, opening, unclosedQuote)
			: syntaxError(source, closing + 1, {
					message: 'More text follows the closing quote.',
					hint: 'Put the whole value in another kind of quotes.',
				});
	}

	return {
		text:
			quote === '"' ? body.replaceAll(/\\(.)/g, (written, character: string) => escapes[character] ?? written) : body,
		end: closing + 1 + rest.length,
	};
}

function restOfLine({text}: SourceText, offset: number): string {
	const end = text.indexOf('\n', offset);
	return text.slice(offset, end === -1 ? undefined : end);
}
