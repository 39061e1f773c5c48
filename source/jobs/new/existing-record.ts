import {displayPath} from '../../core/display-path.js';
import type {Edit} from '../../core/edit.js';
import {flatKey} from '../../core/key-path.js';
import type {Output} from '../../core/output.js';
import {isPrivate, privacyOf} from '../../core/privacy.js';
import {inputError} from '../../core/problem.js';
import {isSameValue} from '../../core/value.js';
import {overlaps} from '../../manifest/manifest.js';
import {snapshotTree} from '../../plan/update/snapshots.js';
import type {Answer, RecordEntry} from '../../record/record.js';
import {sourceWithoutRef} from '../../sources/locate-template.js';
import type {PackageContext} from '../package/render-package.js';

/** A record's entry for a template, if `new` has applied it there before. */
export function earlierIn(record: readonly RecordEntry[], {template}: PackageContext): RecordEntry | undefined {
	return record.find(({source}) => sourceWithoutRef(source) === sourceWithoutRef(template.source));
}

/** Secrets cannot be compared, and a default that the template has gained since is nobody's answer. */
export function refuseOtherAnswers(
	earlier: RecordEntry,
	answers: readonly Answer[],
	{parameters, template}: PackageContext,
	folder: string,
): void {
	const changed = earlier.answers.filter(({path, value}) => {
		const present = parameters.store.get(path);
		return !isPrivate(privacyOf([value, present ?? value])) && !isSameValue(value, present);
	});
	const added = answers.filter(
		({path, value}) =>
			value.origin.file !== template.manifest?.source.file &&
			!earlier.answers.some(other => overlaps(other.path, path)),
	);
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

/** What the template no longer gives stays in the record, for `update` to remove. */
export function pastAfter(
	earlier: RecordEntry | undefined,
	tree: readonly Output[],
	edits: readonly Edit[],
): Pick<RecordEntry, 'snapshots' | 'conflicts' | 'edits'> {
	const given = new Map([...snapshotTree(tree)].map(([name, {snapshot: trace}]) => [name, trace]));
	return {
		snapshots: new Map([...(earlier?.snapshots ?? []), ...given]),
		conflicts: new Map([...(earlier?.conflicts ?? [])].filter(([name]) => !given.has(name))),
		edits: [...new Set([...(earlier?.edits ?? []), ...edits.map(({id}) => id)])],
	};
}
