import fs from 'node:fs';
import path from 'node:path';
import ava from 'ava';
import fc from 'fast-check';
import {workFilePrefix} from '../../source/core/change.js';
import {ParamplateError} from '../../source/core/problem.js';
import {transact} from '../../source/write/transaction.js';
import {
	emptyFolder,
	linkTo,
	makeFolder,
	modeOf,
	readFiles,
	readText,
	snapshot,
	withMode,
	writeFiles,
} from '../helpers/folders.js';
import {seeded} from '../helpers/properties.js';
import {changesFor, copy, file, folder, intercept, link, systemError, write} from './helpers.js';

// The tests patch `fs`, so they run one at a time.
const test = ava.serial;

process.umask(0o022);

const apply = async (root, changes, supervision?) => transact([root], async () => ({changes}), supervision);

/** A snapshot with rounded times, because a time that was restored has lost some precision. */
const state = root => snapshot(root).map(entry => ({...entry, modified: Math.round(entry.modified ?? 0)}));

const oldFile = text => name => {
	fs.writeFileSync(name, text);
	fs.utimesSync(name, 1_000_000, 1_000_000);
};

const failWhen =
	(code, isChosen) =>
	(...call) => {
		if (isChosen(...call)) {
			throw systemError(code);
		}
	};

const longName = 'n'.repeat(255);

for (const [title, before, entries, after] of [
	['creates, replaces and deletes', {a: '1', b: '2', c: '3'}, {a: 'x', b: null, d: 'y'}, {a: 'x', c: '3', d: 'y'}],
	[
		'makes missing parents, links and empty folders',
		{},
		{'a/b/c': 'x', 'a/l': link('b/c'), 'a/e': folder()},
		{'a/b/c': 'x', 'a/l': '-> b/c', 'a/e/': ''},
	],
	['replaces a link, not its target', {t: '1', l: linkTo('t')}, {l: 'x'}, {t: '1', l: 'x'}],
	['turns a file into a link', {a: '1'}, {a: link('b')}, {a: '-> b'}],
	['turns a file into a folder', {a: '1'}, {'a/b': 'x', a: folder()}, {'a/b': 'x'}],
	['makes a parent where a file is deleted', {a: '1'}, {a: null, 'a/b': 'x'}, {'a/b': 'x'}],
	[
		'turns a link to a folder into a folder',
		{'t/b': '1', a: linkTo('t')},
		{a: folder(), 'a/b': 'x'},
		{'t/b': '1', 'a/b': 'x'},
	],
	['turns a folder into a file', {'a/b/c': '1'}, {a: 'x', 'a/b': null, 'a/b/c': null}, {a: 'x'}],
	[
		'deletes only the folders that end up empty',
		{'a/b/c': '1', 'a/mine': '2'},
		{a: null, 'a/b': null, 'a/b/c': null},
		{'a/mine': '2'},
	],
	[
		'takes names of 255 bytes',
		{[longName]: '1'},
		{[longName]: 'x', [`d/${longName}`]: 'y'},
		{[longName]: 'x', [`d/${longName}`]: 'y'},
	],
] as const) {
	test(title, async t => {
		const root = makeFolder(t, before);
		await write(root, entries);
		t.deepEqual(readFiles(root), after);
	});
}

test('a missing root is there for the planner, and stays only on success', async t => {
	const base = makeFolder(t);
	const roots = [path.join(base, 'a/b/one'), path.join(base, 'a/b/two')];
	const failure = new Error('No plan.');
	await t.throwsAsync(
		transact(roots, async () => {
			t.true(roots.every(root => fs.readdirSync(root).every(name => name.startsWith(workFilePrefix))));
			throw failure;
		}),
		{is: failure},
	);
	t.deepEqual(readFiles(base), {});

	const plan = {changes: changesFor(roots[1], {f: 'x'})};
	t.is(await transact(roots, async () => plan), plan);
	t.deepEqual(readFiles(base), {'a/b/one/': '', 'a/b/two/f': 'x'});
});

test('new things get their modes under the umask, and a replaced file its exact mode and its owner', async t => {
	const root = makeFolder(t, {source: withMode(0o444, 's'), replaced: '1'});
	const owner = process.getuid() === 0 ? [1234, 5678] : [process.getuid(), process.getgid()];
	fs.chownSync(path.join(root, 'replaced'), ...owner);
	await write(root, {
		'd/private': file('', 0o600),
		d: folder(0o570),
		copied: copy(path.join(root, 'source')),
		replaced: file('x', 0o2777),
	});
	t.deepEqual(
		['d', 'd/private', 'copied'].map(name => modeOf(root, name)),
		[0o750, 0o600, 0o644],
	);
	const {mode, uid, gid} = fs.statSync(path.join(root, 'replaced'));
	t.deepEqual([mode & 0o7777, uid, gid], [0o2777, ...owner]);
});

test('copies files of any size, also from one that is being replaced', async t => {
	const sizes = [0, 1, 2 ** 20, 2 ** 21 + 5];
	const root = makeFolder(t, Object.fromEntries(sizes.map(size => [size, Buffer.alloc(size, 'abcdefg')])));
	await write(
		root,
		Object.fromEntries(
			sizes.flatMap(size => [
				[size, 'x'],
				[`copy-${size}`, copy(path.join(root, String(size)))],
			]),
		),
	);
	t.true(sizes.every(size => fs.readFileSync(path.join(root, `copy-${size}`)).equals(Buffer.alloc(size, 'abcdefg'))));
});

test('a new folder lands with one rename, deletions after files, and records last', async t => {
	const root = makeFolder(t, {gone: '1', a: '2'});
	const moved = [];
	await intercept(
		(name, from, to) =>
			name === 'renameSync' && moved.push(path.relative(root, to.includes(workFilePrefix) ? from : to)),
		async () => write(root, {gone: null, 'new/record': 'r', 'new/x/y': 'y', 'new/z': 'z', a: 'a'}),
	);
	t.deepEqual(moved, ['new', 'a', 'gone', 'new/record']);
});

for (const [title, entries, meanwhile, message] of [
	['a name that is too long', {[`new/${longName}n`]: 'x'}, {}, /n: Cannot write it: the name is too long\.$/],
	['a new path that is taken', {z: 'x'}, {z: 'mine'}, /z: Cannot write it: something is already there\.$/],
	[
		'a link in the place of a parent',
		{'z/f': 'x'},
		{z: linkTo('d')},
		/z: Cannot write it: something is already there\.$/,
	],
	['a file that was saved again', {b: 'x'}, {b: 'mine'}, /b: It was changed by something else/],
	['a file to delete that was saved again', {b: null}, {b: 'mine'}, /b: It was changed by something else/],
	[
		'a folder to replace that has gained a file',
		{d: 'x', 'd/f': null},
		{'d/g': 'mine'},
		/d: Cannot write it: it is a folder\.$/,
	],
	[
		'a source that has vanished',
		{z: {...file(''), content: {copyOf: 'gone', size: 1}}},
		{},
		/z: Cannot copy it from gone: it does not exist\.$/,
	],
] as const) {
	test(`${title} stops everything`, async t => {
		const root = makeFolder(t, {a: '1', b: '2', 'd/f': '3'});
		const changes = changesFor(root, {a: 'x', 'fresh/f': 'x', ...entries});
		writeFiles(root, meanwhile);
		const before = snapshot(root);
		const error = await t.throwsAsync(apply(root, changes), {instanceOf: ParamplateError, message});
		t.is(error.problems[0].code, 'write-failed');
		t.deepEqual(snapshot(root), before);
	});
}

const leaf = fc.constantFrom('one', 'three', '-> nowhere');
const level = inner => fc.dictionary(fc.constantFrom('a', 'b', 'record'), inner, {maxKeys: 3});
const tree = level(fc.oneof(leaf, level(fc.oneof(leaf, level(leaf)))));
const flatten = (node, prefix = '') =>
	Object.entries(node).flatMap(([name, child]) =>
		typeof child === 'string'
			? [[prefix + name, child]]
			: [[prefix + name, '/'], ...flatten(child, `${prefix}${name}/`)],
	);

/** In a generated tree, `/` stands for a folder and `-> nowhere` for a link. */
const toFixture = text => ({'/': emptyFolder, '-> nowhere': linkTo('nowhere')})[text] ?? oldFile(text);
const toEntry = text => ({'/': folder(), '-> nowhere': link('nowhere')})[text] ?? text;
const asObject = (pairs, convert) => Object.fromEntries(pairs.map(([name, text]) => [name, convert(text)]));

test('whichever call fails, the destination is as it was or as planned', async t => {
	await fc.assert(
		fc.asyncProperty(tree, tree, async (from, to) => {
			const [base, model] = [makeFolder(t), makeFolder(t, asObject(flatten(to), toFixture))];
			const root = path.join(base, 'parent/out');
			const entries = {...asObject(flatten(from), () => null), ...asObject(flatten(to), toEntry)};
			for (let failing = 0, calls = 1; failing < calls; failing++) {
				fs.rmSync(path.dirname(root), {recursive: true, force: true});
				writeFiles(root, asObject(flatten(from), toFixture));
				const [before, changes] = [state(base), changesFor(root, entries)];
				calls = 0;
				const error = await intercept(
					failWhen('EIO', () => calls++ === failing),
					async () => apply(root, changes),
				).then(
					() => undefined,
					error_ => error_,
				);
				if (error) {
					t.true(error instanceof ParamplateError);
					t.notRegex(error.message, /staged|paramplate-work/);
					t.deepEqual(state(base), before);
				} else {
					// The failure may have hit the cleaning, which the next run then finishes.
					await apply(root, []);
					t.deepEqual(readFiles(root), readFiles(model));
				}

				calls = Math.max(calls, error ? failing + 2 : 0);
			}
		}),
		seeded(12),
	);
});

test('an abort at any pause, also inside a long copy, changes nothing', async t => {
	const root = makeFolder(t, {a: '1', b: '2', big: Buffer.alloc(3 * 2 ** 20, 'x')});
	const changes = changesFor(root, {a: 'x', b: null, 'new/big': copy(path.join(root, 'big'))});
	const before = snapshot(root);
	// A clock that jumps ahead makes every pause due.
	const {now} = Date;
	let time = now();
	Date.now = () => (time += 100);
	t.teardown(() => Object.assign(Date, {now}));

	let stops = 0;
	while (true) {
		const controller = new AbortController();
		let pauses = 0;
		const onProgress = () => pauses++ === stops && controller.abort();
		const error = await apply(root, changes, {signal: controller.signal, onProgress}).then(
			() => undefined,
			error_ => error_,
		);
		if (!error) {
			break;
		}

		t.is(error.problems[0].code, 'interrupted');
		t.deepEqual(snapshot(root), before);
		stops++;
	}

	t.is(stops, 12);
});

for (const [title, failuresIn] of [
	[
		'a mounted file',
		root => failWhen('EBUSY', (name, _, to) => name === 'renameSync' && to === path.join(root, 'd/a')),
	],
	['a file system without hard links', () => failWhen('EPERM', name => name === 'linkSync')],
	[
		'a folder on another device',
		root => {
			const isMounted = name => name.startsWith(path.join(root, 'd/'));
			return failWhen(
				'EXDEV',
				(name, from, to) => (name === 'renameSync' || name === 'linkSync') && isMounted(from) !== isMounted(to),
			);
		},
	],
] as const) {
	test(`${title} is written, and rolled back`, async t => {
		const root = makeFolder(t, {'d/a': oldFile('a long old text'), 'd/gone': '1', z: '2'});
		const before = state(root);
		const changes = changesFor(root, {'d/a': 'new', 'd/new/f': 'x', 'd/gone': null, d: null});
		const failingChange = {path: path.join(root, 'z'), before: {kind: 'link', target: 'a'}, after: undefined};
		await t.throwsAsync(
			intercept(failuresIn(root), async () => apply(root, [...changes, failingChange])),
			{message: /z: It was changed/},
		);
		t.deepEqual(state(root), before);
		await intercept(failuresIn(root), async () => apply(root, changes));
		t.deepEqual(readFiles(root), {'d/a': 'new', 'd/new/f': 'x', z: '2'});
	});
}

for (const [title, lastFailing] of [
	['once', 3],
	['for good', Number.POSITIVE_INFINITY],
]) {
	test(`a rollback that fails ${title} names a backup that later runs leave alone`, async t => {
		const root = makeFolder(t, {a: 'precious', b: '2'});
		let renames = 0;
		const failures = failWhen('EIO', name => name === 'renameSync' && ++renames >= 2 && renames <= lastFailing);
		const {problems} = await t.throwsAsync(
			intercept(failures, async () => write(root, {a: 'x', b: 'x'})),
			{instanceOf: ParamplateError},
		);
		t.deepEqual(
			problems.map(problem => path.basename(problem.file)),
			['b', 'a'],
		);
		const [, backup] = /kept in (.+)\.$/.exec(problems[1].message);
		await write(root, {c: 'x'});
		t.true(backup.includes(workFilePrefix));
		t.is(readText('', backup), 'precious');
	});
}

/** Resolves to the lock file's name and a function that ends the run. */
const holdLock = async root =>
	new Promise(resolve => {
		const run = transact(
			[root],
			async () =>
				new Promise((_, reject) => {
					resolve([
						fs.readdirSync(root).find(name => name.startsWith(workFilePrefix)),
						async () => {
							reject(new Error('Done.'));
							await run.catch(() => undefined);
						},
					]);
				}),
		);
	});

test('a second run waits, can be stopped, and survives the removal of a root that the first created', async t => {
	const root = path.join(makeFolder(t), 'a/out');
	const [, fail] = await holdLock(root);
	const controller = new AbortController();
	const onProgress = ({stage}) => stage === 'waiting' && controller.abort();
	await t.throwsAsync(write(root, {f: 'stopped'}, {signal: controller.signal, onProgress}), {message: /^Stopped/});
	const second = write(root, {f: 'x'});
	await fail();
	await second;
	t.deepEqual(readFiles(root), {f: 'x'});
});

/** The name of a lock file of this process, with some of its parts changed. */
async function lockFileName(root, changed) {
	const [name, end] = await holdLock(root);
	await end();
	const [rootId, system, pid, start, token] = name.slice(workFilePrefix.length + 1).split('-');
	return [workFilePrefix, ...Object.values({rootId, system, pid, start, token, ...changed})].join('-');
}

for (const [title, changed, content, waits] of [
	['of another host is waited for until it stays silent', {system: 'other'}, '', 300],
	['of another host that is long silent is taken at once', {system: 'other'}, oldFile(''), 0],
	['that was copied with its folder is not waited for forever', {rootId: '1_1'}, '', 300],
	...(process.platform === 'linux'
		? [['whose pid was reused is taken at once', {pid: process.ppid, start: 1e15}, '', 0] as const]
		: []),
] as const) {
	test(`a lock ${title}`, async t => {
		const root = makeFolder(t);
		writeFiles(root, {[await lockFileName(root, changed)]: content});
		const {setTimeout} = globalThis;
		globalThis.setTimeout = (callback: () => void) => setImmediate(callback);
		t.teardown(() => Object.assign(globalThis, {setTimeout}));
		let polls = 0;
		await write(root, {}, {onProgress: () => polls++});
		t.deepEqual([polls, readFiles(root)], [waits, {}]);
	});
}

test('a run whose lock was taken away writes nothing', async t => {
	const root = makeFolder(t);
	await t.throwsAsync(
		transact([root], async () => {
			fs.unlinkSync(path.join(root, fs.readdirSync(root)[0]));
			return {changes: changesFor(root, {a: 'x'})};
		}),
		{message: /The lock on it was removed/},
	);
	t.deepEqual(readFiles(root), {});
});

test('clearing leftovers follows no link and never leaves the root', async t => {
	const base = makeFolder(t, {out: emptyFolder});
	const root = path.join(base, 'out');
	const lockFile = await lockFileName(root, {system: 'other'});
	const kept = {[`outside/${lockFile}.files/f`]: 'mine', 'outside/g': 'mine'};
	writeFiles(base, kept);
	writeFiles(root, {
		[lockFile]: oldFile('\0../outside\0l\0'),
		[`${lockFile}.files`]: linkTo('../outside'),
		l: linkTo('../outside'),
		[workFilePrefix]: linkTo('../outside'),
	});
	await write(root, {});
	t.deepEqual(readFiles(base), {...kept, 'out/l': '-> ../outside', [`out/${workFilePrefix}`]: '-> ../outside'});
});
