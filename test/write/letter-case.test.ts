import fs from 'node:fs';
import path from 'node:path';
import ava from 'ava';
import {create, mirror as mirrorFolder, update} from '../../source/index.js';
import {transact} from '../../source/write/transaction.js';
import {emptyFolder, makeFolder, readFiles, snapshot, writeFiles} from '../helpers/folders.js';
import {useCaseInsensitiveDisk} from './case-insensitive-disk.js';
import {intercept, systemError} from './helpers.js';

// The tests change the current folder.
const test = ava.serial;

useCaseInsensitiveDisk();

const startFolder = process.cwd();

function enterFolder(t, files) {
	const root = makeFolder(t, files);
	process.chdir(root);
	// Teardowns run last first, and Windows does not delete the current folder.
	t.teardown(() => process.chdir(startFolder));
	return root;
}

const under = (folder, files) =>
	Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));

const mirror = async (options = {}) => mirrorFolder({src: 'in', dest: 'out', set: {x: '1'}, ...options});

const codesOf = error => error.problems.map(({code}) => code);

const template = {README: 'same', 'Changed.txt.pp': '{{x}}', 'Src/Deep/A': 'same', 'Src/new': 'new'};
const output = {README: 'same', 'Changed.txt': '1', 'Src/Deep/A': 'same', 'Src/new': 'new'};
const oldOutput = {readme: 'same', 'changed.txt': 'old', 'src/deep/a': 'same', 'src/own': 'mine'};

for (const [title, options, kept] of [
	['and keeps other files', {}, {'Src/own': 'mine'}],
	['and deletes other files', {delete: true}, {}],
] as const) {
	test(`the mirror follows a change of letter case ${title}`, async t => {
		enterFolder(t, {...under('in', template), ...under('out', oldOutput)});
		const preview = await mirror({...options, dryRun: true});
		t.deepEqual(readFiles('out'), oldOutput);
		const {changes} = await mirror(options);
		t.deepEqual(changes, preview.changes);
		t.true(changes.some(change => change.path === 'out/Src/Deep/A'));
		t.deepEqual(readFiles('out'), {...output, ...kept});
		t.deepEqual((await mirror(options)).changes, []);
	});
}

test('--existing keep renames nothing', async t => {
	enterFolder(t, {...under('in', template), ...under('out', oldOutput)});
	await mirror({existing: 'keep'});
	t.deepEqual(readFiles('out'), {...oldOutput, 'src/new': 'new'});
});

test('with --delete a file and a folder trade places under another spelling', async t => {
	enterFolder(t, {'in/A/f': '1', 'in/B': '2', 'in/E': emptyFolder, 'out/a': '', 'out/b/f': '', 'out/e/f': ''});
	await mirror({delete: true});
	t.deepEqual(readFiles('out'), {'A/f': '1', B: '2', 'E/': ''});
});

test('whichever rename fails, every name keeps its spelling', async t => {
	enterFolder(t, {...under('in', template), ...under('out', oldOutput)});
	const state = () => snapshot('out').map(({name, content}) => [name, content]);
	const before = state();
	let failing = 0;
	for (; ; failing++) {
		let renames = 0;
		const failOne = name => {
			if (name === 'renameSync' && renames++ === failing) {
				throw systemError('EIO');
			}
		};

		const error = await intercept(failOne, async () => mirror({delete: true})).catch(error_ => error_);
		if (!(error instanceof Error)) {
			break;
		}

		t.deepEqual(codesOf(error), ['write-failed']);
		t.deepEqual(state(), before);
	}

	t.true(failing >= 8);
	t.deepEqual(readFiles('out'), output);
});

const lines = (first, last = 'end') => `${first}\n2\n3\n4\n5\n${last}\n`;

for (const [title, {base, next, user = {}, set, result, conflicts = []}] of Object.entries({
	'renames a file, and merges it': {
		base: {readme: lines('old')},
		next: {README: lines('new')},
		user: {readme: lines('old', 'mine')},
		result: {README: lines('new', 'mine')},
	},
	"renames a folder, with the user's files in it": {
		base: {'src/lib/a': 'a', 'src/gone': 'gone'},
		next: {'Src/Lib/a': 'a', 'Src/added': 'added'},
		user: {'src/lib/a': 'mine', 'src/own': 'own'},
		result: {'Src/Lib/a': 'mine', 'Src/added': 'added', 'Src/own': 'own'},
	},
	'renames a folder whose files are all replaced': {
		base: {'src/gone': 'gone'},
		next: {'Src/added': 'added'},
		result: {'Src/added': 'added'},
	},
	'turns a file into a folder of another spelling': {base: {a: 'a'}, next: {'A/b': 'b'}, result: {'A/b': 'b'}},
	'follows an answer that changes in letter case': {
		base: {'{{x}}/{{x}}.txt': 'a'},
		user: {'cart/cart.txt': 'mine'},
		set: {x: 'Cart'},
		result: {'Cart/Cart.txt': 'mine'},
	},
	'moves a file to another spelling of a name that is dropped': {
		base: {'{{x}}': 'moved', shop: 'dropped'},
		next: {'{{x}}': 'moved'},
		user: {cart: 'mine'},
		set: {x: 'Shop'},
		result: {Shop: 'mine'},
	},
	'keeps a spelling that the user chose': {
		base: {readme: 'old'},
		next: {readme: 'new'},
		user: {readme: null, README: 'old'},
		result: {README: 'new'},
	},
	'lists a conflict under the new spelling': {
		base: {'src/a': '\0old'},
		next: {'Src/A': '\0new'},
		user: {'src/a': '\0mine'},
		result: {'Src/A': '\0mine', 'Src/A.new': '\0new'},
		conflicts: ['p/Src/A'],
	},
})) {
	test(`update ${title}`, async t => {
		const root = enterFolder(t, {'pnpm-workspace.yaml': '', ...under('templates/t', base)});
		await create({template: 't', dest: 'p', set: {x: 'cart'}});
		writeFiles(root, under('p', user));
		if (next) {
			writeFiles(root, {'templates/t': null, ...under('templates/t', next)});
		}

		const {changes} = await update({folders: ['p'], set});
		const {'.paramplate.json': _record, ...files} = readFiles('p');
		t.deepEqual(files, result);
		t.deepEqual(
			changes.filter(({action}) => action === 'conflict').map(change => change.path),
			conflicts,
		);
		const again = await update({folders: ['p']});
		t.deepEqual(
			again.changes.map(change => change.path),
			conflicts,
		);
	});
}

test('another spelling of the source is in place', async t => {
	const root = enterFolder(t, {'in/a.pp': '{{x}}'});
	await mirror({dest: path.join(root, 'in').replace(/^[A-Z]:|in$/g, swap), prune: true});
	t.deepEqual(readFiles('in'), {a: '1'});
});

function swap(text) {
	return text === text.toLowerCase() ? text.toUpperCase() : text.toLowerCase();
}

test('--delete is refused for another spelling of a folder that holds an input', async t => {
	const files = {'work/in/a': 'a', 'work/own': 'mine'};
	const root = enterFolder(t, files);
	const error = await t.throwsAsync(mirror({src: 'work/in', dest: 'WORK', delete: true}));
	t.deepEqual([codesOf(error), readFiles(root)], [['unsafe-delete'], files]);
});

test('a destination inside another spelling of the source is not copied into itself', async t => {
	enterFolder(t, {'in/a': 'a', 'in/out/old': 'old'});
	await mirror({dest: 'IN/OUT'});
	t.deepEqual(readFiles('in'), {a: 'a', 'out/a': 'a', 'out/old': 'old'});
});

test('an input is not overwritten under another spelling', async t => {
	enterFolder(t, {'in/VALUES.json': '{}', 'out/values.json': '{"y": 1}'});
	const error = await t.throwsAsync(mirror({params: ['out/values.json']}));
	t.deepEqual([codesOf(error), readFiles('out')], [['overwrites-input'], {'values.json': '{"y": 1}'}]);
});

test('two spellings of a folder share one lock', async t => {
	const root = enterFolder(t, {'in/a': 'a', out: emptyFolder});
	await transact([path.join(root, 'out')], async () => {
		const controller = new AbortController();
		const onProgress = ({stage}) => stage === 'waiting' && controller.abort();
		const second = transact([path.join(root, 'OUT')], async () => ({changes: []}), {
			onProgress,
			signal: controller.signal,
		});
		await t.throwsAsync(second, {message: /^Stopped/});
		return {changes: []};
	});
});

test('a run does not wait for itself when two new folders turn out to be one', async t => {
	const root = enterFolder(t, {});
	const roots = [path.join(root, 'out'), path.join(root, 'OUT')];
	await t.throwsAsync(
		transact(roots, async () => ({changes: []})),
		{message: /this is the same folder as/},
	);
	t.deepEqual(fs.readdirSync(root), []);
});
