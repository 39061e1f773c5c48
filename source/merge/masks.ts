// Some things are lost when a text is read as data, so they are masked as strings during a merge.
//
// Reading YAML replaces each alias (`*defaults`) and merge key (`<<`) with the data that it stands for. A merge would
// then see a change to an anchor as a change to all its aliases too. Masked, they merge as they are written, and an
// alias that one side added follows what the other side did to its anchor.
//
// Reading TOML gives a date as text. A merge would then see no change from `"2024-01-01"` to `2024-01-01`.

import {dataFormats, type DataFormat} from '../formats/edit/data-formats.js';
import {replaceLexemes} from '../formats/yaml/tags.js';

// Unicode keeps these two characters for a program's own use, and YAML takes them for letters.
const maskStart = '\uFDD0';
const maskEnd = '\uFDD1';

/** Editing may have put a mask in quotes to match its neighbours, and an alias or a date must not keep those. */
const maskInAnyQuotes = new RegExp(`(["']?)${maskStart}(.*?)${maskEnd}\\1`, 'g');

const tomlTime = String.raw`\d\d:\d\d(?::\d\d(?:\.\d+)?)?`;
const tomlDate = String.raw`\d{4}-\d\d-\d\d(?:[Tt ]${tomlTime}(?:[Zz]|[+-]\d\d:\d\d)?)?`;
/** Has a date or a time in its second group. It matches strings and comments too, in order to skip them. */
const tomlDateOrTime = new RegExp(
	String.raw`${dataFormats.toml.commentPattern.source}|(?<![\w.-])(${tomlDate}|${tomlTime})(?=[ \t]*(?:[,\]}#]|$))`,
	'gm',
);

/** The text with masks. Gives nothing if it could not be unmasked again. */
export function mask(text: string, format: DataFormat): string | undefined {
	if (format !== 'yaml' && format !== 'toml') {
		return text;
	}

	// The NULs of a secret's placeholder would come back as escapes.
	if ([maskStart, maskEnd, '\0'].some(character => text.includes(character))) {
		return undefined;
	}

	return format === 'yaml' ? maskAliases(text) : maskDates(text);
}

export function unmask(text: string): string {
	return text.replaceAll(maskInAnyQuotes, '$2');
}

function maskAliases(text: string): string {
	const mayHaveAnchors = text.includes('&');
	if (!mayHaveAnchors) {
		return text;
	}

	return replaceLexemes(text, (lexeme, type) => {
		const isMergeKey = type === 'text' && lexeme === '<<';
		return type === 'alias' || isMergeKey ? maskStart + lexeme + maskEnd : lexeme;
	});
}

function maskDates(text: string): string {
	return text.replaceAll(tomlDateOrTime, (match, _comment, date: string | undefined) =>
		date === undefined ? match : `"${maskStart}${date}${maskEnd}"`,
	);
}
