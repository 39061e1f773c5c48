import {parentOf} from '../../core/paths.js';
import type {Baseline, FileSnapshot} from '../../core/snapshot.js';
import {planUpdate, type UpdatedBaseline, type UpdatePlanOptions} from '../../plan/update/plan-update.js';
import {snapshotTree} from '../../plan/update/snapshots.js';
import type {RenderedPackage} from '../package/render-package.js';
import {warnOfIgnoredSource, type IgnoredSource} from '../templates/git-ignored-sources.js';
import type {LoadedTemplate} from '../templates/load-template.js';

/** In a snapshot's identity, this stands between the source's name and each of its `each` items. */
const itemSeparator = ' | ';

/**
 * A file whose source git ignores is missing from the new tree, so it would look dropped and be deleted. Its snapshot
 * stays in the record, to be the base once the source is back.
 */
export function planUpdateKeepingIgnored(
	rendered: RenderedPackage,
	baseline: Baseline,
	options: UpdatePlanOptions,
): UpdatedBaseline {
	const {template} = rendered;
	const tree = snapshotTree(rendered.tree);
	if (template.ignoredSources.length === 0) {
		return planUpdate(baseline, tree, options);
	}

	const ignoredSources = ignoredSourcesByPlainName(template);
	const kept = new Map<string, FileSnapshot>();
	const others = new Map<string, FileSnapshot>();
	for (const [name, snapshot] of baseline.snapshots) {
		const source = tree.has(name) ? undefined : findSource(snapshot.identity ?? name, ignoredSources);
		if (!source) {
			others.set(name, snapshot);
			continue;
		}

		kept.set(name, snapshot);
		// An ignored `.pp` file got its warning when the template was loaded.
		if (!source.isTemplate) {
			warnOfIgnoredSource(source, options.problems);
		}
	}

	// A kept file has no new version to be reset to, so `--reset` must not end its conflict.
	const isReset = (name: string): boolean => !kept.has(name) && options.isReset(name);
	const updated = planUpdate({snapshots: others, conflicts: baseline.conflicts}, tree, {...options, isReset});
	return {...updated, snapshots: new Map([...updated.snapshots, ...kept])};
}

/** By name without `.pp`. An ignored `a` beside an `a.pp` that is in use is not the source of anything. */
function ignoredSourcesByPlainName({files, ignoredSources, extension}: LoadedTemplate): Map<string, IgnoredSource> {
	const sources = new Map(ignoredSources.map(source => [extension.strip(source.name), source]));
	for (const {name} of files) {
		sources.delete(extension.strip(name));
	}

	return sources;
}

function findSource(identity: string, sources: ReadonlyMap<string, IgnoredSource>): IgnoredSource | undefined {
	// A filter in a name is written with the separator too, so the source's name may end at any of them.
	const parts = identity.split(itemSeparator);
	for (let count = parts.length; count > 0; count--) {
		const source = sources.get(parts.slice(0, count).join(itemSeparator));
		if (source) {
			return source;
		}
	}

	for (let folder = parentOf(identity); folder !== ''; folder = parentOf(folder)) {
		const source = sources.get(folder);
		if (source?.mayHoldMore) {
			return source;
		}
	}

	return undefined;
}
