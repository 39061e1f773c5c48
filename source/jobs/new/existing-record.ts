import {displayPath} from '../../core/display-path.js';
import type {Edit} from '../../core/edit.js';
import {flatKey} from '../../core/key-path.js';
import type {Output} from '../../core/output.js';
import {isPrivate, privacyOf} from '../../core/privacy.js';
import {inputError} from '../../core/problem.js';
import {isSameValue} from '../../core/value.js';
import {pathsOverlap, sourcesOf} from '../../manifest/manifest.js';
import {snapshotTree} from '../../plan/update/snapshots.js';
import type {Answer, RecordEntry} from '../../record/record.js';
import {sourceWithoutRef} from '../../sources/locate-template.js';
import type {RenderedPackage} from '../package/render-package.js';
import type {LoadedTemplate} from '../templates/load-template.js';

/** A record's entry for this template, if `new` has applied it to the same folder before. */
export function findExistingEntry(record: readonly RecordEntry[], template: LoadedTemplate): RecordEntry | undefined {
	return record.find(({source}) => sourceWithoutRef(source) === sourceWithoutRef(template.source));
}

/** A second `new` may not change an answer. That is for `update`, which also moves and merges the files. */
export function refuseChangedAnswers(
	existing: RecordEntry,
	newAnswers: readonly Answer[],
	{template, answers}: RenderedPackage,
	folder: string,
): void {
	const changed = existing.answers.filter(({path, value}) => {
		const current = answers.parameters.store.get(path);
		// A record does not keep private values, so they cannot be compared.
		const isComparable = !isPrivate(privacyOf([value, current ?? value]));
		return isComparable && !isSameValue(value, current);
	});
	const added = newAnswers.filter(({path, value}) => {
		// A default that the template has gained since is not an answer of the user's.
		const isDefault = sourcesOf(template.manifest).some(({file}) => file === value.origin.file);
		return !isDefault && !existing.answers.some(recorded => pathsOverlap(recorded.path, path));
	});

	const keys = [...changed, ...added].map(({path}) => flatKey(path));
	if (keys.length > 0) {
		throw inputError({
			code: 'already-made',
			message: `This package was made from the same template, with another answer for ${keys.join(', ')}.`,
			hint: `To change an answer, run paramplate update ${displayPath(folder)} --set ${keys[0]}=…`,
			file: displayPath(folder),
		});
	}
}

/** An answer that was given the first time stays so, even if a second `new` gets the same value as a default. */
export function keepGiven(answers: readonly Answer[], existing: RecordEntry | undefined): Answer[] {
	const given = existing?.answers.filter(({isDefault}) => !isDefault) ?? [];
	const givenKeys = new Set(given.map(({path}) => flatKey(path)));
	return answers.map(answer => (givenKeys.has(flatKey(answer.path)) ? {...answer, isDefault: false} : answer));
}

/** The files and edits to record. A file that the template no longer gives stays listed, for `update` to remove. */
export function historyAfterNew(
	existing: RecordEntry | undefined,
	tree: readonly Output[],
	edits: readonly Edit[],
): Pick<RecordEntry, 'snapshots' | 'conflicts' | 'edits'> {
	const snapshots = new Map(existing?.snapshots);
	const conflicts = new Map(existing?.conflicts);
	for (const [name, {snapshot}] of snapshotTree(tree)) {
		snapshots.set(name, snapshot);
		conflicts.delete(name);
	}

	const editIds = new Set([...(existing?.edits ?? []), ...edits.map(({id}) => id)]);
	return {snapshots, conflicts, edits: [...editIds]};
}
