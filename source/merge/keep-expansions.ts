import type {Value} from '../core/value.js';
import {readEnv} from '../formats/env/read.js';
import {envSpellings} from '../formats/edit/spellings.js';
import {mapVersions, type Versions} from './versions.js';

/**
 * Whether a merged `.env` text follows the template from `A='$HOME'` to `A="$HOME"`, or back. A merge of data sees no
 * change there, but most readers expand only the second.
 */
export function keepsExpansions(texts: Versions<string>, merged: string): boolean {
	const {base, ours, theirs} = mapVersions(texts, text => readEnv(text, '.env').entries);
	return [...readEnv(merged, '.env').entries].every(([key, value]) => {
		const oldExpansion = expansionOf(base.get(key));
		const newExpansion = expansionOf(theirs.get(key));
		const isChangedByTemplateOnly = newExpansion !== oldExpansion && expansionOf(ours.get(key)) === oldExpansion;
		const areBothVariables = oldExpansion !== undefined && newExpansion !== undefined;
		return !isChangedByTemplateOnly || !areBothVariables || expansionOf(value) !== oldExpansion;
	});
}

function expansionOf(value: Value | undefined): 'literal' | 'expanded' | undefined {
	const spelling = value?.kind === 'string' ? envSpellings.get(value) : undefined;
	if (!spelling?.includes('$')) {
		return undefined;
	}

	return spelling.startsWith("'") ? 'literal' : 'expanded';
}
