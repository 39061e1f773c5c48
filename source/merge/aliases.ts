import {replaceLexemes} from '../formats/yaml/tags.js';

// Unicode keeps these two for a program's own use, and YAML takes them for letters.
const opener = '\uFDD0';
const closer = '\uFDD1';

/** The editor may have put a mask in quotes, to match its neighbours. */
const mask = new RegExp(`(["']?)${opener}(.*?)${closer}\\1`, 'g');

/** NUL is ruled out too: a placeholder would be written back as an escape. */
export function canMask(text: string): boolean {
	return [opener, closer, '\0'].every(character => !text.includes(character));
}

/**
Turns each alias and merge key of a YAML text into a plain word. They then merge as they are written, and an
alias that one side added follows what the other did to its anchor.
*/
export function maskAliases(text: string): string {
	if (!text.includes('&')) {
		return text;
	}

	return replaceLexemes(text, (lexeme, type) =>
		type === 'alias' || (type === 'text' && lexeme === '<<') ? opener + lexeme + closer : lexeme,
	);
}

export function unmaskAliases(text: string): string {
	return text.replaceAll(mask, '$2');
}
