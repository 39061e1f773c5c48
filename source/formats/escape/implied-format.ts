/*
 * Escaping for outputs whose name only implies a format of data, such as `.babelrc` or `app.yml.dist`. Their values may
 * be meant as syntax, so the rule of `policy.ts` applies. The format's scanner says which values need escaping, and its
 * parser says which of those would break the file if they were written as they are.
 */
import type {FormatName} from '../table.js';
import {parsesAsJson, parsesAsToml, parsesAsXml, parsesAsYaml} from './parses.js';
import {textOf, type Escaped, type Insertion, type Piece} from './piece.js';
import {applyPolicy} from './policy.js';

type Parses = (text: string) => boolean;

/** Any text is a `.env` or an HTML file, so no value breaks one. */
const parsers: Partial<Record<FormatName, Parses>> = {
	json: parsesAsJson,
	yaml: parsesAsYaml,
	toml: parsesAsToml,
	xml: parsesAsXml,
};
/** Each trial parses the whole output. Past this many, the values of an output that is broken anyway are escaped. */
const maxTrials = 100;
const cause = 'it is written as it is, and a parser would not read it back as given';

/** Turns the results of the format's scanner into those of `--escape auto`. */
export function escapeOnlyWhatBreaks(
	pieces: readonly Piece[],
	results: readonly Escaped[],
	format: FormatName,
): Escaped[] {
	const values = pieces.filter(piece => typeof piece !== 'string');
	const wanted = values.map((value, index) => neededEscaping(value, results[index] ?? value.text));
	const parses = parsers[format];
	const breaking = parses ? findBreaking(pieces, values, wanted, parses) : new Set();
	return values.map((value, index) => {
		const escaped = wanted[index] ?? value.text;
		const isDoubtAlready = textOf(escaped) === value.text;
		if (isDoubtAlready) {
			return escaped;
		}

		return applyPolicy({escapesAll: false}, value, {escaped, breaks: breaking.has(index), cause});
	});
}

/** Markup escapes `>` for good form only. A value that passed through `replace` may be escaped already. */
function neededEscaping({text, wasReplaced}: Insertion, result: Escaped): Escaped {
	const onlyHasBracket = result === text.replaceAll('>', '&gt;') && !text.includes(']]>');
	return wasReplaced || onlyHasBracket ? text : result;
}

/** The indexes of the values with which the output stops parsing. It has none if it does not parse in any case. */
function findBreaking(
	pieces: readonly Piece[],
	values: readonly Insertion[],
	results: readonly Escaped[],
	parses: Parses,
): Set<number> {
	const plain = values.map(({text}) => text);
	// A refused value has no safe spelling, so a digit stands in for it, which fits almost anywhere.
	const texts = results.map(result => textOf(result) ?? '1');
	const suspects = [...plain.keys()].filter(index => texts[index] !== plain[index]);
	if (suspects.length === 0 || parses(join(pieces, plain)) || !parses(join(pieces, texts))) {
		return new Set();
	}

	const breaks = (index: number): boolean => !parses(join(pieces, texts.with(index, plain[index] ?? '')));
	const breaking = suspects.filter((index, trial) => trial >= maxTrials || breaks(index));
	// Values that break the output only together are all escaped.
	return new Set(breaking.length > 0 ? breaking : suspects);
}

function join(pieces: readonly Piece[], texts: readonly string[]): string {
	let index = 0;
	return pieces.map(piece => (typeof piece === 'string' ? piece : texts[index++])).join('');
}
