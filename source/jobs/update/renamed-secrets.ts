import {flatKey} from '../../core/key-path.js';
import {placeholder, splitAtPlaceholders} from '../../core/privacy.js';
import type {Baseline} from '../../core/snapshot.js';
import {pathsOverlap, type Manifest} from '../../manifest/manifest.js';
import type {Answer, RecordEntry} from '../../record/record.js';

type RenamedKey = {readonly from: string; readonly to: string};

/**
 * An entry's old outputs, with the new name of each renamed secret in its placeholders. Otherwise the rename would look
 * as if the template had removed one secret and added another. `answers` are the entry's under today's names.
 */
export function withSecretsRenamed(
	entry: RecordEntry,
	answers: readonly Answer[],
	manifest: Manifest | undefined,
): Baseline['snapshots'] {
	const moved = entry.answers.filter(answer => !answers.includes(answer));
	const renamedKeys = (manifest?.parameters ?? []).flatMap(({path, was}) => {
		const hasMoved = was && moved.some(answer => pathsOverlap(answer.path, was));
		return hasMoved ? {from: flatKey(was), to: flatKey(path)} : [];
	});
	if (renamedKeys.length === 0) {
		return entry.snapshots;
	}

	const snapshots = new Map(entry.snapshots);
	for (const [name, snapshot] of entry.snapshots) {
		if (snapshot.kind === 'text') {
			const parts = splitAtPlaceholders(snapshot.text);
			const renamed = parts.map((part, index) => (index % 2 === 0 ? part : placeholder(relabel(part, renamedKeys))));
			snapshots.set(name, {...snapshot, text: renamed.join('')});
		}
	}

	return snapshots;
}

/** A label starts with its key, as in `db.password | base64`. */
function relabel(label: string, renamedKeys: readonly RenamedKey[]): string {
	const renamed = renamedKeys.find(
		({from}) => label.startsWith(from) && /^(?:[\s.[|]|$)/.test(label.slice(from.length)),
	);
	return renamed ? renamed.to + label.slice(renamed.from.length) : label;
}
