import {planUpdateKeepingIgnored} from './keep-git-ignored-files.js';
import type {Baseline} from '../../core/snapshot.js';
import {displayPath} from '../../core/display-path.js';
import type {Edit} from '../../core/edit.js';
import {joinName, relativePath} from '../../core/paths.js';
import {hintToGive} from '../../core/privacy.js';
import {Problems} from '../../core/problem.js';
import {generateHooks} from '../../generate/hooks.js';
import {applyEdit} from '../../plan/edits/apply-edit.js';
import {Destination} from '../../plan/destination.js';
import {Plan} from '../../plan/plan.js';
import type {UpdatePlanOptions} from '../../plan/update/plan-update.js';
import {holdsPrivate, isSameSnapshot} from '../../plan/update/snapshots.js';
import type {RecordEntry} from '../../record/record.js';
import {editsOf, valuesToRecord, type PackageContext} from '../package/render-package.js';
import type {SelectedEntry} from '../package/find-packages.js';
import {isSecretIn} from './route-assignments.js';
import {renderAgain, type Following, type Rendered} from './render-again.js';

/** Plans one package's way to today's version of one of its templates. `others` are the rest of its record. Gives the record's new entry. */
export async function followTemplate(
	target: SelectedEntry,
	others: readonly RecordEntry[],
	following: Following,
): Promise<RecordEntry> {
	const {run, problems, destination, isReset, isPreview} = following;
	const {entry: application, root} = target;
	const isShared = (name: string): boolean => others.some(other => other.snapshots.has(name));
	const reconciliation = {destination, problems, isReset, isShared, rotates: false};
	const {applying, tree} = await renderAgain(target, following, rendered =>
		neededSecrets(application, rendered, reconciliation),
	);
	const edits = editsOf(applying, application.edits);
	problems.throwIfErrors();

	const rotates =
		following.useEnv || following.assignmentsFor(target).some(({path}) => isSecretIn(applying.parameters.store, path));
	const {missingSecrets, ...baseline} = planUpdateKeepingIgnored(applying.template, application, tree, {
		...reconciliation,
		rotates,
	});
	for (const [name, key] of isPreview ? [] : missingSecrets) {
		const message = `This file must be rewritten, and holds ${key}, which no record keeps.`;
		problems.error({
			code: 'missing-secret',
			message,
			hint: hintToGive(key),
			file: displayPath(destination.at(name).path),
		});
	}

	const applied = planEdits(edits, [baseline, ...others], root, following);
	const values = await valuesToRecord(applying, run);
	// What this version of the template does not use, a later one may use again.
	const builtIns = new Map([
		...[...application.builtIns].filter(([name]) => !name.startsWith('@env.')),
		...values.builtIns,
	]);
	const followed = {...values, ...baseline, builtIns, edits: [...application.edits, ...applied]};
	nameHooks(applying, isBehind(application, followed) && !isPreview);
	return followed;
}

/** Gives the ids of those that are made. `baselines` are what each template gave the package, whose files an edit may change too. */
function planEdits(
	edits: readonly Edit[],
	baselines: readonly Baseline[],
	root: string,
	{destination, problems, isPreview}: Following,
): string[] {
	return edits.flatMap(edit => {
		const file = joinName(root, edit.name);
		const ownName = relativePath(destination.root, file);
		if (baselines.some(({conflicts}) => conflicts.has(ownName))) {
			problems.warn({
				code: 'held-back',
				message: 'The template has an edit for this file, which waits until the conflict is resolved.',
				file: displayPath(file),
			});
			return [];
		}

		if (edit.standsInFor === undefined || isPreview) {
			const secret = edit.secret === true || baselines.some(({snapshots: traces}) => holdsPrivate(traces.get(ownName)));
			problems.attempt(() => applyEdit({...edit, secret}, new Destination(root, destination.plan)));
		} else {
			problems.error({
				code: 'missing-secret',
				message: `This edit needs ${edit.standsInFor}, which no record keeps.`,
				hint: hintToGive(edit.standsInFor),
				...edit.origin,
			});
		}

		return edit.id;
	});
}

/** Whether the template gives other files or edits than it did. Empty folders do not count, since a checkout has none. */
export function isBehind(before: RecordEntry, after: RecordEntry): boolean {
	const differs = (one: RecordEntry, other: RecordEntry): boolean =>
		[...one.snapshots].some(([name, trace]) => {
			const counterpart = other.snapshots.get(name);
			return counterpart ? !isSameSnapshot(counterpart, trace) : trace.kind !== 'folder';
		});
	return before.edits.length !== after.edits.length || differs(before, after) || differs(after, before);
}

/** Rehearses the update on a plan of its own, so that nobody is asked for a secret that no file will get. */
function neededSecrets(
	application: RecordEntry,
	{applying, tree}: Rendered,
	reconciliation: UpdatePlanOptions,
): string[] {
	const problems = new Problems();
	const destination = packageDestination(reconciliation.destination.root, new Plan());
	// Only a file with a stand-in can lack a secret, and most packages have none.
	const mayLackSecrets = [...tree.values()].some(({output}) => output.standsInFor !== undefined);
	const forFiles = mayLackSecrets
		? planUpdateKeepingIgnored(applying.template, application, tree, {
				...reconciliation,
				destination,
				problems,
			}).missingSecrets.values()
		: [];
	return [...forFiles, ...editsOf({...applying, problems}, application.edits).flatMap(edit => edit.standsInFor ?? [])];
}

/** A link that the user has put in the place of a file is their edit, and is not written through. */
export function packageDestination(folder: string, plan: Plan): Destination {
	return new Destination(folder, plan, {replacesFileLinks: true});
}

function nameHooks({template, scope, problems}: PackageContext, hasChanged: boolean): void {
	for (const {shown, origin} of hasChanged ? generateHooks(template.manifest, scope, new Problems()) : []) {
		problems.warn({
			code: 'hook-not-run',
			message: `update runs no hooks, so you may want to run ${shown} yourself.`,
			...origin,
		});
	}
}
