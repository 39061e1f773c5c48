import {execFileSync} from 'node:child_process';
import path from 'node:path';
import test from 'ava';
import {ParamplateError} from '../../source/core/problem.js';
import {create} from '../../source/jobs/new/create.js';
import {textAssignment} from '../../source/parameters/assignment.js';
import {makeFolder, readFiles, snapshot} from '../helpers/folders.js';

export const under = (folder, files) =>
	Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));

/** A workspace with one template, `kit`, whose manifest may be null, and other `files` around it. */
export const workspace = (t, {manifest = '', template = {}, files = {}}) =>
	makeFolder(t, {
		'pnpm-workspace.yaml': '',
		...under('templates/kit', {...(manifest === null ? {} : {'paramplate.yaml': manifest}), ...template}),
		...files,
	});

/** Runs work in another current folder and with more variables, so only in a serial test. */
export async function inFolder(cwd, work, variables = {}) {
	const [folder, environment] = [process.cwd(), {...process.env}];
	process.chdir(cwd);
	Object.assign(process.env, variables);
	try {
		return await work();
	} finally {
		process.chdir(folder);
		for (const name of Object.keys(variables)) {
			delete process.env[name];
		}

		Object.assign(process.env, environment);
	}
}

/** Runs `new`, by default of `kit` into `out`. Its problems come as one text, a line for each. */
export async function scaffold(cwd, {set = {}, env = {}, host = {}, ...request} = {}) {
	const assignments = Object.entries(set).map(([key, text]) => textAssignment(key, text));
	const {changes = [], problems} = await inFolder(
		cwd,
		async () => create({template: 'kit', dest: 'out', assignments, ...request}, host),
		env,
	).catch(error => {
		if (error instanceof ParamplateError) {
			return error;
		}

		throw error;
	});
	const lines = problems.map(({file, line, severity, message, hint}) =>
		[[file, line].filter(Boolean).join(':'), severity, message, hint].filter(Boolean).join(' | '),
	);
	return {changes, said: lines.join('\n')};
}

/** A folder's files, but for its record. */
export function filesIn(root, folder = 'out') {
	const {'.paramplate.json': _record, ...files} = readFiles(path.join(root, folder));
	return files;
}

/** The package gets exactly these files, with no problem but what `says` matches. */
export const makes = test.macro(async (t, {request, says = /^$/, ...setting}, expected) => {
	const root = workspace(t, setting);
	t.regex((await scaffold(root, request)).said, says);
	t.deepEqual(filesIn(root), expected);
});

/** The run is refused in these words, and changes nothing. */
export const refuses = test.macro(async (t, {request, ...setting}, ...expected) => {
	const root = workspace(t, setting);
	const before = snapshot(root);
	const {said} = await scaffold(root, request);
	for (const pattern of [/error \|/, ...expected]) {
		t.regex(said, pattern);
	}

	t.deepEqual(snapshot(root), before);
});

export const git = (cwd, ...words) =>
	execFileSync(
		'git',
		[
			'-c',
			'user.name=Test',
			'-c',
			'user.email=test@example.com',
			'-c',
			'commit.gpgSign=false',
			'-c',
			'tag.gpgSign=false',
			...words,
		],
		{cwd, encoding: 'utf8'},
	).trim();

/** Commits all of a folder, which need not be a repository yet, and gives the commit. */
export function commit(folder) {
	git(folder, '-c', 'init.defaultBranch=main', 'init', '--quiet');
	git(folder, 'add', '--all');
	git(folder, 'commit', '--quiet', '--message=Change');
	return git(folder, 'rev-parse', 'HEAD');
}

/** A hook that saves its arguments, as a JSON list, in the file `ran`. */
export const hookWith = (...words) => [
	process.execPath,
	'-e',
	'fs.writeFileSync("ran", JSON.stringify(process.argv.slice(1)))',
	...words,
];
