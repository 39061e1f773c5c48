import {displayPath} from '../../core/display-path.js';
import type {Edit} from '../../core/edit.js';
import {joinName, relativePath} from '../../core/paths.js';
import {hintToGive} from '../../core/privacy.js';
import type {Baseline} from '../../core/snapshot.js';
import {holdsPrivate} from '../../plan/update/snapshots.js';
import type {EditContext} from '../package/edits/describe-edit.js';
import {isPreview} from '../report.js';
import type {UpdateContext} from './update-context.js';

/** The part of an update's context that planning its edits takes. */
export type EditPlanningContext = Pick<
	UpdateContext,
	'request' | 'run' | 'problems' | 'destination' | 'editQueue' | 'assignmentsFor'
>;

export type PackageEditContext = EditPlanningContext &
	EditContext & {
		/** What each of the package's templates gave it, since an edit may also change one of the package's own files. */
		readonly baselines: readonly Baseline[];
		/** The files into which an edit of this template puts a secret. */
		readonly secretFiles: ReadonlySet<string>;
	};

export function queueEdit(edit: Edit, context: PackageEditContext, mayBeReworded = false): void {
	const {editQueue, workspace, problems} = context;
	const secret = isSecretFile(edit.name, context);
	editQueue.add({edit: {...edit, secret}, problems, mayBeReworded}, workspace);
}

/** Whether an edit must wait because its file is in conflict. If so, that gets a warning. */
export function mustWait(name: string, context: PackageEditContext): boolean {
	const hasConflict = context.baselines.some(({conflicts}) => conflicts.has(nameInPackage(name, context)));
	if (hasConflict) {
		context.problems.warn({
			code: 'held-back',
			message: 'The template has an edit for this file, which waits until the conflict is resolved.',
			file: displayPath(joinName(context.workspace.root, name)),
		});
	}

	return hasConflict;
}

/** Whether an edit would write a stand-in for a secret. If so, that is an error. */
export function lacksSecret({standsInFor, origin}: Edit, {request, problems}: PackageEditContext): boolean {
	if (standsInFor === undefined || isPreview(request)) {
		return false;
	}

	problems.error({
		code: 'missing-secret',
		message: `This edit needs ${standsInFor}, which no record keeps.`,
		hint: hintToGive(standsInFor),
		...origin,
	});
	return true;
}

/** The diff of a harmless edit could still show a secret that stands beside it in the file. */
export function isSecretFile(name: string, context: PackageEditContext): boolean {
	const snapshots = context.baselines.map(baseline => baseline.snapshots.get(nameInPackage(name, context)));
	return context.secretFiles.has(name) || snapshots.some(snapshot => holdsPrivate(snapshot));
}

function nameInPackage(name: string, {destination, workspace}: PackageEditContext): string {
	return relativePath(destination.root, joinName(workspace.root, name));
}
