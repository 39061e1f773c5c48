// A merge of data sees no change from `A='$HOME'` to `A="$HOME"`, though most readers expand only the second. Nor does
// it see an `export`, or the quotes around `a#b`, without which dotenv reads only `a`.

import {SourceText} from '../core/place.js';
import {envAssignments} from '../formats/env/read.js';
import {mapVersions, type Versions} from './versions.js';

type AssignmentSyntax = {
	readonly isExported: boolean;
	/** Absent if the value has no `$`. */
	readonly isExpanded: boolean | undefined;
	/** Absent if the value has no `#`. */
	readonly isHashQuoted: boolean | undefined;
};

/** Whether a merged `.env` text has each side's changes to these. */
export function keepsEnvSyntax(texts: Versions<string>, merged: string): boolean {
	const syntaxes = mapVersions(texts, text => syntaxByKey(text));
	return [...syntaxByKey(merged)].every(([key, {isExported, isExpanded, isHashQuoted}]) => {
		const exported = mapVersions(syntaxes, version => version.get(key)?.isExported);
		const expanded = mapVersions(syntaxes, version => version.get(key)?.isExpanded);
		const hashQuoted = mapVersions(syntaxes, version => version.get(key)?.isHashQuoted);
		// A `#` that only one side brings goes into whatever quotes the user has.
		const isNewHash = Object.values(hashQuoted).filter(flag => flag !== undefined).length < 2;
		const keepsHash = isHashQuoted === undefined || isNewHash || keepsChanges(hashQuoted, isHashQuoted);
		// A new key of the template's is exported if its neighbours in the user's file are.
		const keepsExport = exported.ours === undefined || keepsChanges(exported, isExported);
		return keepsExport && keepsHash && (isExpanded === undefined || keepsChanges(expanded, isExpanded));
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
			isHashQuoted: written.includes('#') ? /^["'`]/.test(written) : undefined,
		});
	}

	return syntaxes;
}
