// Reading YAML replaces each alias (`*defaults`) and merge key (`<<`) with the data that it stands for. A merge would
// then see a change to an anchor as a change to all its aliases too. So they are masked as plain words during a merge.
// They merge as they are written, and an alias that one side added follows what the other side did to its anchor.

import {replaceLexemes} from '../formats/yaml/tags.js';

// Unicode keeps these two characters for a program's own use, and YAML takes them for letters.
const maskStart = '\uFDD0';
const maskEnd = '\uFDD1';

/** Editing may have put a mask in quotes to match its neighbours, and an alias must not keep those. */
const maskInAnyQuotes = new RegExp(`(["']?)${maskStart}(.*?)${maskEnd}\\1`, 'g');

/** A text must have neither a mask's characters nor a secret's placeholder, whose NULs would come back as escapes. */
export function canMaskAliases(text: string): boolean {
	return [maskStart, maskEnd, '\0'].every(character => !text.includes(character));
}

export function maskAliases(text: string): string {
	const mayHaveAnchors = text.includes('&');
	if (!mayHaveAnchors) {
		return text;
	}

	return replaceLexemes(text, (lexeme, type) => {
		const isMergeKey = type === 'text' && lexeme === '<<';
		return type === 'alias' || isMergeKey ? maskStart + lexeme + maskEnd : lexeme;
	});
}

export function unmaskAliases(text: string): string {
	return text.replaceAll(maskInAnyQuotes, '$2');
}
