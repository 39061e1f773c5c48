import path from 'node:path';
import {create, update} from '../../source/index.js';
import {extract} from '../../source/library/extract.js';
import {makeFolder, readFiles} from '../helpers/folders.js';

/** Makes a workspace with these packages, each given by its files, and enters it. */
export function enterWorkspace(t, packages, otherFiles = {}) {
	const files = Object.entries(packages).flatMap(([name, own]) =>
		Object.entries(own as object).map(([file, content]) => [`packages/${name}/${file}`, content]),
	);
	const root = makeFolder(t, {
		'package.json': {workspaces: ['packages/*']},
		...Object.fromEntries(files),
		...otherFiles,
	});
	const before = process.cwd();
	process.chdir(root);
	t.teardown(() => process.chdir(before));
	return root;
}

/** Extracts `lib` from the packages, and checks that `update` then has nothing to do or to say. */
export async function extractFrom(t, packages, {otherFiles = {}, prepare = () => {}, ...options} = {}) {
	const root = enterWorkspace(t, packages, otherFiles);
	prepare();
	const report = await extract({
		name: 'lib',
		folders: Object.keys(packages).map(name => `packages/${name}`),
		...options,
	});
	t.deepEqual(await update({check: true}), {changes: [], problems: []});
	return {root, report, template: readFiles(path.join(root, 'templates/lib'))};
}

/** The files that `new` gives for these answers. */
export async function scaffold(set, dest = 'fresh') {
	await create({template: 'lib', dest, set});
	return withoutRecord(dest);
}

export function withoutRecord(folder) {
	const {'.paramplate.json': _record, ...files} = readFiles(folder);
	return files;
}
