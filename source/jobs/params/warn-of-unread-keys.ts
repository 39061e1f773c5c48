import {recordName} from '../../core/change.js';
import {flatKey, valueAtExactPath, type KeyPath} from '../../core/key-path.js';
import type {Problems} from '../../core/problem.js';
import type {Mapping, Value} from '../../core/value.js';
import type {Template} from '../../generate/generate.js';
import type {Parameters} from '../../parameters/parameters.js';
import {setValueAt} from '../../parameters/set-value.js';
import type {Scope} from '../../template/index.js';
import {noticingLoops, noticingReads} from './notice-reads.js';

type Rendering = {
	readonly parameters: Parameters;
	readonly scope: Scope;
	readonly template: Template;
	readonly problems: Problems;
};

/** A key that is a slip, unless a template reads it. */
type Suspect = {
	readonly path: KeyPath;
	readonly hint: string;
	/** The object that it stands beside. It is then a slip only if a template prints that whole, or loops over it. */
	readonly objectPath?: KeyPath;
};

/**
 * Renders, and then warns of each key that looks like a slip and that no template reads. With `db.hots` in prod.yaml,
 * production would silently get the base file's `db.host`.
 */
export async function warningOfUnreadKeys<Result>(
	rendering: Rendering,
	render: () => Promise<Result>,
): Promise<Result> {
	const {parameters, scope, template, problems} = rendering;
	const root = scope.value;
	const suspects = suspectsIn(parameters).flatMap(suspect => {
		const value = valueAtExactPath(root, suspect.path);
		return value && !isReportedElsewhere(value, template) ? [{...suspect, origin: value.origin}] : [];
	});
	if (suspects.length === 0 || root.kind !== 'object') {
		return render();
	}

	const isUnread = watchReads(root, suspects);
	const result = await render();
	const unread = suspects.filter(suspect => isUnread(suspect));
	if (unread.length > 0) {
		const {keysNamedIn} = await import('./named-keys.js');
		const isNamed = keysNamedIn(template, root);
		for (const {path, hint, origin} of unread.filter(suspect => !isNamed(suspect.path))) {
			problems.warn({code: 'unread-key', message: `No template reads ${flatKey(path)}.`, hint, ...origin});
		}
	}

	return result;
}

/** A key that is suspect in both ways is reported as a typo, since the later of two equal problems is kept. */
function suspectsIn({store}: Parameters): Suspect[] {
	const besideObjects = store.keysBesideObjects.map(({path, objectPath}) => ({
		path,
		objectPath,
		hint: `It is a key of its own beside ${flatKey(objectPath)}. Nest it to make it part of that object.`,
	}));
	const typos = store.likelyTypos.map(({path, meant}) => ({path, hint: `Did you mean ${flatKey(meant)}?`}));
	return [...besideObjects, ...typos];
}

/** Swaps the suspects' values for ones that notice their use. After the render, the result tells which went unread. */
function watchReads(root: Mapping, suspects: readonly Suspect[]): (suspect: Suspect) => boolean {
	const objectPaths = new Map(suspects.flatMap(({objectPath: path}) => (path ? [[flatKey(path), path] as const] : [])));
	const loopedOver = new Set<string>();
	for (const [key, path] of objectPaths) {
		const object = valueAtExactPath(root, path);
		if (object?.kind === 'object') {
			const watched = noticingLoops(object, () => loopedOver.add(key));
			setValueAt(root, path, watched);
		}
	}

	const read = new Set<Suspect>();
	for (const suspect of suspects) {
		const value = valueAtExactPath(root, suspect.path);
		if (value) {
			const watched = noticingReads(value, () => read.add(suspect));
			setValueAt(root, suspect.path, watched);
		}
	}

	// Reaching one suspect may have touched another that it lies in.
	read.clear();
	return suspect => !read.has(suspect) && (!suspect.objectPath || loopedOver.has(flatKey(suspect.objectPath)));
}

/** A manifest warns of a `--set` that it does not declare, and a recorded answer had its warning when it was given. */
function isReportedElsewhere({origin}: Value, {manifest}: Template): boolean {
	const isUndeclaredFlag = origin.file.startsWith('--set') && Boolean(manifest?.parameters.length);
	return isUndeclaredFlag || origin.file.endsWith(recordName);
}
