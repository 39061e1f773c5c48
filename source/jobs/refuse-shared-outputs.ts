import path from 'node:path';
import {displayPath} from '../core/display-path.js';
import type {Output} from '../core/output.js';
import {foldName, joinName} from '../core/paths.js';
import type {Problems} from '../core/problem.js';

type RootedTree = {readonly tree: readonly Output[]; readonly root: string};

/** Several trees of one run may share folders, but no file: the last one would silently win. */
export function refuseSharedOutputs(trees: readonly RootedTree[], problems: Problems): void {
	// By folded path, since two spellings are one file on macOS and Windows.
	const folders = new Set<string>();
	const files = new Set<string>();
	for (const {tree, root} of trees) {
		for (let folder = root; !folders.has(foldName(folder)); folder = path.dirname(folder)) {
			folders.add(foldName(folder));
		}

		for (const {name} of tree.filter(({entry}) => entry.kind === 'folder')) {
			folders.add(foldName(joinName(root, name)));
		}
	}

	for (const {tree, root} of trees) {
		for (const output of tree.filter(({entry}) => entry.kind !== 'folder')) {
			const file = joinName(root, output.name);
			if (files.has(foldName(file)) || folders.has(foldName(file))) {
				problems.error({
					code: 'name-collision',
					message: `Two mirrors give ${displayPath(file)}.`,
					hint: 'Give each a dest of its own. With a matrix, put every key of it into dest or into the names.',
					file: displayPath(output.source),
				});
			}

			files.add(foldName(file));
		}
	}
}
