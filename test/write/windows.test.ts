import fs from 'node:fs';
import path from 'node:path';
import ava from 'ava';
import {whyWindowsForbids} from '../../source/core/windows-names.js';
import {mirror} from '../../source/index.js';
import {makeFolder, readFiles, withMode} from '../helpers/folders.js';
import {file, folder, intercept, link, systemError, write} from './helpers.js';

// The tests patch `fs` and `process`, so they run one at a time.
const test = ava.serial;

const isWindows = process.platform === 'win32';
const testOnWindows = isWindows ? test : test.skip;

function pretendWindows(t) {
	const {platform} = process;
	Object.defineProperty(process, 'platform', {value: 'win32'});
	t.teardown(() => Object.defineProperty(process, 'platform', {value: platform}));
}

const forbidden = ['aux', 'con.txt', 'NUL.tar.gz', 'com1', 'Lpt9 .x', 'a:b', 'a.', 'a ', ...'<>"|?*'.split('')];

test('the names that Windows forbids are told from those that only look like them', t => {
	const allowed = ['auxiliary', 'a.con', '.aux', 'com10', 'com', 'con-fig.txt', ' a', '[id]', '(a)', 'é'];
	t.deepEqual(
		[...forbidden, ...allowed].filter(name => whyWindowsForbids(name) !== undefined),
		forbidden,
	);
});

test('on Windows a forbidden name of a file, a folder or the destination stops everything', async t => {
	const root = makeFolder(t, {'file/a': '', 'file/{{x}}': '', 'folder/{{x}}/a': '', 'plain/a': ''});
	pretendWindows(t);
	const requests = [
		...forbidden.flatMap(x => ['file', 'folder'].map(src => ({src, dest: 'out', x}))),
		{src: 'plain', dest: 'out/aux/a', x: ''},
	];
	for (const {src, dest, x} of requests) {
		for (const dryRun of [true, false]) {
			const options = {src: path.join(root, src), dest: path.join(root, dest), set: {x}, dryRun};
			const {problems} = await t.throwsAsync(mirror(options));
			t.deepEqual(
				problems.map(({code}) => code),
				['bad-name'],
				x,
			);
			t.false(fs.existsSync(path.join(root, 'out')));
		}
	}
});

test('a link gets the type of what it will lead to', async t => {
	const root = makeFolder(t, {'old/f': '', becomesFolder: ''});
	const types = {};
	const {symlinkSync} = fs;
	t.teardown(() => Object.assign(fs, {symlinkSync}));
	// Not every Windows user may make links.
	fs.symlinkSync = (target, staged, type) => {
		types[target] = type;
		fs.writeFileSync(staged, '');
	};

	const expected = {old: 'dir', 'old/f': 'file', new: 'dir', 'new/sub/f': 'file', becomesFolder: 'dir'};
	const throughLinks = {'to-2': 'dir', 'to-2/sub': 'dir', 'to-2/sub/f': 'file', nowhere: 'file', 'to-9': 'file'};
	const targets = Object.keys({...expected, ...throughLinks});
	await write(root, {
		...Object.fromEntries(targets.map((target, index) => [`to-${index}`, link(target)])),
		'new/sub/f': '',
		becomesFolder: folder(),
	});
	t.deepEqual(types, {...expected, ...throughLinks});
});

for (const [title, refusals, isSameFile] of [
	['for a moment is replaced', 2, false],
	['for good is written in place', Number.POSITIVE_INFINITY, true],
] as const) {
	test(`on Windows a file that cannot be renamed over ${title}`, async t => {
		const root = makeFolder(t, {a: 'a long old text'});
		const target = path.join(root, 'a');
		const fileNumber = () => fs.statSync(target, {bigint: true}).ino;
		const before = fileNumber();
		pretendWindows(t);
		let attempts = 0;
		const refuse = (name, _from, to) => {
			if (name === 'renameSync' && to === target && attempts++ < refusals) {
				throw systemError('EPERM');
			}
		};

		await intercept(refuse, async () => write(root, {a: 'new'}));
		t.deepEqual([readFiles(root), fileNumber() === before], [{a: 'new'}, isSameFile]);
	});
}

testOnWindows('a file that is held open is written, and rolled back', async t => {
	const root = makeFolder(t, {a: 'a long old text', z: 'old'});
	const descriptor = fs.openSync(path.join(root, 'a'), 'r');
	t.teardown(() => fs.closeSync(descriptor));
	const failLast = (name, _from, to) => {
		if (name === 'renameSync' && to === path.join(root, 'z')) {
			throw systemError('EIO');
		}
	};

	await t.throwsAsync(intercept(failLast, async () => write(root, {a: 'new', z: 'new'})));
	t.deepEqual(readFiles(root), {a: 'a long old text', z: 'old'});
	await write(root, {a: 'new'});
	t.deepEqual(readFiles(root), {a: 'new', z: 'old'});
	t.is(fs.readFileSync(descriptor, 'utf8'), 'new');
});

test('on Windows a read-only file is replaced', async t => {
	const root = makeFolder(t, {a: withMode(0o444, 'old')});
	pretendWindows(t);
	await write(root, {a: file('new', 0o444)});
	t.deepEqual(readFiles(root), {a: 'new'});
});
