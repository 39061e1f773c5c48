import {groupBy} from '../core/group-by.js';
import {lexemesOf} from '../formats/yaml/tags.js';
import {mapVersions, type Versions} from './versions.js';

/** `key` is the one on its line, and empty for an item of a list. `document` counts the `---` above it. */
type Anchor = {readonly name: string; readonly key: string; readonly document: number};

/**
 * Whether each alias in a merged YAML text still stands for what it was written for. Aliases merge as plain words, so a
 * merge of data sees neither that both sides added an anchor of one name, nor that the template moved one.
 */
export function keepsAnchors(texts: Versions<string>, merged: string): boolean {
	const versions = mapVersions(texts, text => anchorsByName(text));
	return [...anchorsByName(merged)].every(([name, anchors]) => {
		const {base, ours, theirs} = mapVersions(versions, version => version.get(name) ?? []);
		const isSetTwice = isRepeated(anchors) && !isRepeated(ours) && !isRepeated(theirs);
		const [oldKey, newKey, mergedKey] = [base, theirs, anchors].map(namesakes => keyOfOnly(namesakes));
		const isMoved = oldKey !== undefined && newKey !== undefined && newKey !== oldKey;
		return !isSetTwice && !(isMoved && mergedKey === oldKey);
	});
}

/** Each document has names of its own. */
function isRepeated(namesakes: readonly Anchor[]): boolean {
	return new Set(namesakes.map(({document}) => document)).size < namesakes.length;
}

function keyOfOnly([anchor, other]: readonly Anchor[]): string | undefined {
	return other ? undefined : anchor?.key;
}

function anchorsByName(text: string): Map<string, Anchor[]> {
	const anchors: Anchor[] = [];
	let document = 0;
	let previous = '';
	let key = '';
	for (const {lexeme, type} of text.includes('&') ? lexemesOf(text) : []) {
		if (type === 'anchor') {
			anchors.push({name: lexeme, key, document});
		} else if (type === 'map-value-ind') {
			key = previous;
		} else if (type === 'newline' || type === 'comma') {
			key = '';
		} else if (type === 'doc-start') {
			document++;
		}

		previous = lexeme;
	}

	return groupBy(anchors, ({name}) => name);
}
