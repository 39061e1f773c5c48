import path from 'node:path';
import type {Output} from '../../core/output.js';
import {compareFile} from '../../plan/drift/compare-file.js';
import {snapshotOf} from '../../plan/update/snapshots.js';
import {ExistingFiles} from '../package/fit/existing-files.js';
import {reportedFit} from '../package/fit/fit.js';

/** How well a package fits its template. Files that are its own once they are written do not count. */
export type PackageFit = {
	/** From the workspace root. */
	readonly path: string;
	/** The share of the template's lines and values that the package has, from 0 to 1. */
	readonly fit: number;
	/** The template's files that the package has with other content. */
	readonly modified: readonly string[];
	/** The template's files that the package lacks. */
	readonly missing: readonly string[];
};

/** The fit is the one that `adopt` would report, and the files are those that `status` would name. */
export function measureFit(packagePath: string, root: string, tree: readonly Output[]): PackageFit {
	const files = new ExistingFiles(path.join(root, packagePath));
	const namesByState: Record<'modified' | 'missing', string[]> = {modified: [], missing: []};
	for (const {name, format, entry, masked} of tree.filter(({isOnce}) => !isOnce)) {
		const drift = compareFile({name, format}, snapshotOf(entry, masked), files.at(name));
		if (drift) {
			namesByState[drift.state].push(name);
		}
	}

	return {path: packagePath, fit: reportedFit(tree, files), ...namesByState};
}
