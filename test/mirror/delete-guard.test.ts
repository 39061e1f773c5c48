import test from 'ava';
import {linkTo, makeFolder, readFiles, snapshot} from '../helpers/folders.js';
import {inFolder} from '../scaffold/helpers.js';
import {mirrorIn} from './helpers.js';

// No input lies in the destination, so only the guard for the current folder can refuse these runs.
const files = {'in/a': '1', 'out/work/mine': '2', 'outer/mine': '3', shortcut: linkTo('out')};

const refuses = test.macro(async (t, cwd: string, dest: string) => {
	const root = makeFolder(t, files);
	const before = snapshot(root);
	const {problems} = await t.throwsAsync(inFolder(`${root}/${cwd}`, async () => mirrorIn(root, {dest, delete: true})));
	t.is(problems[0].code, 'unsafe-delete');
	t.regex(problems[0].message, /holds the current folder/);
	t.deepEqual(snapshot(root), before);
});

test.serial('--delete is refused in the current folder', refuses, 'out', 'out');
test.serial('--delete is refused above the current folder', refuses, 'out/work', 'out');
test.serial('--delete is refused through a link to the current folder', refuses, 'out', 'shortcut');

test.serial('--delete works beside the current folder', async t => {
	const root = makeFolder(t, files);
	await inFolder(`${root}/outer`, async () => mirrorIn(root, {delete: true}));
	t.deepEqual(readFiles(`${root}/out`), {a: '1'});
});
