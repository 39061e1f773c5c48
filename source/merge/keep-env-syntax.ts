// A merge of data sees no change from `A='$HOME'` to `A="$HOME"`, though most readers expand only the second. Nor does
// it see an `export`.

import {SourceText} from '../core/place.js';
import {envAssignments} from '../formats/env/read.js';
import {mapVersions, type Versions} from './versions.js';

type AssignmentSyntax = {
	readonly isExported: boolean;
	/** Absent if the value has no `$`. */
	readonly isExpanded: boolean | undefined;
};

/** Whether a merged `.env` text has each side's changes to these. */
export function keepsEnvSyntax(texts: Versions<string>, merged: string): boolean {
	const syntaxes = mapVersions(texts, text => syntaxByKey(text));
	return [...syntaxByKey(merged)].every(([key, {isExported, isExpanded}]) => {
		const exported = mapVersions(syntaxes, version => version.get(key)?.isExported);
		const expanded = mapVersions(syntaxes, version => version.get(key)?.isExpanded);
		// A new key of the template's is exported if its neighbours in the user's file are.
		const keepsExport = exported.ours === undefined || keepsChanges(exported, isExported);
		return keepsExport && (isExpanded === undefined || keepsChanges(expanded, isExpanded));
	});
}

/** Whether a flag is as each side that changed it has it, or else as it was. A version may lack the flag. */
function keepsChanges({base, ours, theirs}: Versions<boolean | undefined>, merged: boolean): boolean {
	const changes = [ours, theirs].filter(flag => flag !== undefined && flag !== base);
	return changes.length > 0 ? changes.every(flag => flag === merged) : merged === base;
}

function syntaxByKey(original: string): Map<string, AssignmentSyntax> {
	const text = original.replaceAll(/\r\n?/g, '\n');
	const syntaxes = new Map<string, AssignmentSyntax>();
	for (const {key, lineStart, keyStart, value} of envAssignments(new SourceText('.env', text))) {
		const written = text.slice(value.start, value.end);
		syntaxes.set(key, {
			isExported: text.slice(lineStart, keyStart).includes('export'),
			isExpanded: written.includes('$') ? !written.startsWith("'") : undefined,
		});
	}

	return syntaxes;
}
