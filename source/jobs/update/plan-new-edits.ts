import {displayPath} from '../../core/display-path.js';
import type {Edit} from '../../core/edit.js';
import {joinName, relativePath} from '../../core/paths.js';
import {hintToGive} from '../../core/privacy.js';
import type {Baseline} from '../../core/snapshot.js';
import {Destination} from '../../plan/destination.js';
import {holdsPrivate} from '../../plan/update/snapshots.js';
import {isPreview} from '../report.js';
import type {UpdateContext} from './update-context.js';

/**
 * Queues the edits that are new in a manifest, and gives the ids to record as applied. An edit may also change one of
 * the package's own files, so `baselines` has what each of its templates gave it. `root` is the workspace root.
 */
export function planNewEdits(
	edits: readonly Edit[],
	baselines: readonly Baseline[],
	root: string,
	{request, destination, problems, editQueue}: UpdateContext,
): string[] {
	const appliedIds: string[] = [];
	for (const edit of edits) {
		const file = joinName(root, edit.name);
		const nameInPackage = relativePath(destination.root, file);
		const hasConflict = baselines.some(({conflicts}) => conflicts.has(nameInPackage));
		if (hasConflict) {
			problems.warn({
				code: 'held-back',
				message: 'The template has an edit for this file, which waits until the conflict is resolved.',
				file: displayPath(file),
			});
			continue;
		}

		appliedIds.push(edit.id);
		if (edit.standsInFor !== undefined && !isPreview(request)) {
			problems.error({
				code: 'missing-secret',
				message: `This edit needs ${edit.standsInFor}, which no record keeps.`,
				hint: hintToGive(edit.standsInFor),
				...edit.origin,
			});
			continue;
		}

		// The diff of a harmless edit could still show a secret that stands beside it in the file.
		const secret = edit.secret === true || baselines.some(({snapshots}) => holdsPrivate(snapshots.get(nameInPackage)));
		const workspace = new Destination(root, destination.plan);
		editQueue.add({edit: {...edit, secret}, problems}, workspace);
	}

	// The package's next template must find its own files as these edits leave them.
	editQueue.planInside(destination.root);
	return appliedIds;
}
