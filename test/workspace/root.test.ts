import path from 'node:path';
import test from 'ava';
import {workspaceRoot} from '../../source/workspace/root.js';
import {makeFolder} from '../helpers/folders.js';
import {inFolder} from '../scaffold/helpers.js';

const findsRoot = test.macro(async (t, files, expected) => {
	const top = makeFolder(t, {'a/b/file': '', ...files});
	t.is(await inFolder(path.join(top, 'a/b'), workspaceRoot), path.join(top, expected));
});

test.serial('a .git folder marks the root', findsRoot, {'.git/HEAD': ''}, '.');
test.serial('so does the .git file of a worktree', findsRoot, {'a/.git': 'gitdir: x'}, 'a');
test.serial('so does pnpm-workspace.yaml', findsRoot, {'pnpm-workspace.yaml': ''}, '.');
test.serial(
	'the nearest wins',
	findsRoot,
	{'.git/HEAD': '', 'a/package.json': '\uFEFF{"workspaces": {"packages": []}}'},
	'a',
);
test.serial(
	'other package.json files do not count',
	findsRoot,
	{'.git/HEAD': '', 'a/package.json': {keywords: ['workspaces']}, 'a/b/package.json': '{"workspaces"'},
	'.',
);
test.serial('without a mark it is the current folder', findsRoot, {}, 'a/b');
