import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {setTimeout} from 'node:timers/promises';
import {pathToFileURL} from 'node:url';
import test from 'ava';
import {build} from 'esbuild';
import {isWorthAThread as isWorthAThreadWithoutEntry} from '../../source/files/worker/index.js';
import {toUtf8} from '../../source/text/shared-buffers.js';
import {linkTo, makeFolder, modeOf, readFiles, readText, withMode} from '../helpers/folders.js';

// The thread starts from a built file, so the code under test is built too, with two tasks more.
const builtFolder = fs.mkdtempSync(path.join(os.tmpdir(), 'paramplate-worker-'));
process.on('exit', () => fs.rmSync(builtFolder, {recursive: true}));

async function buildWorkerModule(name, format, contents) {
	const outfile = path.join(builtFolder, name);
	const stdin = {contents, resolveDir: 'source/files/worker'};
	await build({stdin, outfile, format, bundle: true, platform: 'node'});
	return pathToFileURL(outfile).href;
}

await buildWorkerModule(
	'paramplate-worker.cjs',
	'cjs',
	`import fs from 'node:fs';
	import {tasks} from './tasks.js';
	import './entry.js';
	tasks.waitThenFailSecond = ({gate}, index) => Atomics.wait(gate, 0, 0) && index !== 1;
	tasks.makeFolder = ({files}, index) => !fs.mkdirSync(files[index]);`,
);
const {isWorthAThread, SideThread, SideWriter, withCompareAhead, withReadAhead} = await import(
	await buildWorkerModule('index.mjs', 'esm', `export * from './index.js'; export * from './worker-thread.js';`)
);

const many = 2500;
const withTwoCores = os.availableParallelism() > 1 ? test : test.skip;
const statesOf = (thread, count) => Array.from({length: count}, (_, index) => thread.stateOf(index));
const targetsOf = files => Array.from(files, ({target}) => target);

/** Many paths of one file. Asking for a path keeps it from the thread, so tests poll these to see it finish. */
const spellingsOf = (folder, name) =>
	Array.from({length: many * 4}, (_, index) => folder + '/'.repeat(index % 100) + './'.repeat(index / 100) + name);

function startOn(name, batch) {
	const thread = SideThread.start(name, batch.files.length);
	thread.send(batch);
	return thread;
}

async function until(isReached) {
	while (!isReached()) {
		await setTimeout(5);
	}
}

withTwoCores('a thread is used only for many files, and only where its entry file is there', t => {
	t.true(isWorthAThread(many));
	t.false(isWorthAThread(many - 1));
	t.false(isWorthAThreadWithoutEntry(many));
});

test('a thread skips what is kept, and tells what went wrong', async t => {
	const gate = new Int32Array(new SharedArrayBuffer(4));
	const thread = startOn('waitThenFailSecond', {gate, files: ['a', 'b', 'c', 'd']});
	t.true(thread.keep(2));
	Atomics.store(gate, 0, 1);
	Atomics.notify(gate, 0);
	await until(() => thread.stateOf(3) === 'done');
	t.false(thread.keep(3));
	await thread.stop();
	t.deepEqual(statesOf(thread, 4), ['done', 'failed', 'untouched', 'done']);
});

test('the items of a later batch follow those of the first', async t => {
	const root = makeFolder(t);
	const thread = SideThread.start('makeFolder', 5);
	thread.send({files: [`${root}/a`, `${root}/b`]});
	t.true(thread.keep(2));
	thread.send({files: [`${root}/c`, `${root}/d`]});
	await until(() => thread.stateOf(3) === 'done');
	await thread.stop();
	t.deepEqual(statesOf(thread, 5), ['done', 'done', 'untouched', 'done', 'untouched']);
	t.deepEqual(readFiles(root), {'a/': '', 'b/': '', 'd/': ''});
});

test('an error ends the thread, and the next list gets another', async t => {
	const root = makeFolder(t);
	const failing = startOn('makeFolder', {files: [`${root}/a`, `${root}/no/b`, `${root}/c`]});
	await until(() => failing.stateOf(1) === 'begun');
	await failing.stop();
	t.deepEqual(statesOf(failing, 3), ['done', 'begun', 'untouched']);

	const next = startOn('makeFolder', {files: [`${root}/d`]});
	await until(() => next.stateOf(0) === 'done');
	await next.stop();
	t.deepEqual(readFiles(root), {'a/': '', 'd/': ''});
});

withTwoCores('reading ahead finds regular files, and hands each out once', async t => {
	const root = makeFolder(t, {
		small: withMode(0o750, 'abc'),
		link: linkTo('small'),
		large: 'x'.repeat(70_000),
		'folder/a': '',
		last: 'z',
	});
	const wanted = ['small', 'large', 'link', 'folder', 'absent'].map(name => `${root}/${name}`);
	const probes = spellingsOf(`${root}/`, 'last');
	await withReadAhead([...wanted, ...probes], async ahead => {
		await until(() => ahead(probes.pop()));
		const found = wanted.map(file => ahead(file));
		t.deepEqual(
			found.map(file => file && [file.size, file.bytes?.toString()]),
			[[3, 'abc'], [70_000, undefined], [3, 'abc'], undefined, undefined],
		);
		t.is(found[0].mode, 0o750);
		t.is(ahead(wanted[0]), undefined);
	});
});

withTwoCores('comparing ahead vouches only for a regular file with the very content', async t => {
	const root = makeFolder(t, {
		same: withMode(0o640, 'abc'),
		copy: 'abc',
		other: 'abd',
		otherCopy: 'abd',
		longer: 'abcd',
		link: linkTo('same'),
		last: 'abc',
	});
	const [text, copy] = [toUtf8('abc'), {copyOf: `${root}/last`, size: 3}];
	const contents = {same: text, copy, other: text, otherCopy: copy, longer: text, link: text, absent: text};
	const comparisons = Object.entries(contents).map(([name, content]) => ({file: `${root}/${name}`, content}));
	const probes = spellingsOf(`${root}/`, 'last').map(file => ({file, content: text}));
	await withCompareAhead([...comparisons, ...probes], async ahead => {
		await until(() => ahead(probes.pop().file));
		const [same, ...rest] = comparisons.map(({file}) => ahead(file));
		t.like(same, {kind: 'file', size: 3, mode: 0o640, uid: process.getuid()});
		t.deepEqual(
			rest.map(found => found?.content),
			[copy, undefined, undefined, undefined, undefined, undefined],
		);
	});
});

withTwoCores('the side writer makes files and copies, and leaves a copy whose source has changed', async t => {
	const root = makeFolder(t, {source: 'abc'});
	const staged = (name, content) => ({file: `${root}/${name}`, target: name, mode: 0o700, content});
	const copy = size => ({copyOf: `${root}/source`, size});
	const writer = new SideWriter(many);
	t.false(writer.offer({...staged('replaced', copy(3)), owner: {}}));
	t.false(writer.offer(staged('large', copy(70_000))));

	const first = [staged('copy', copy(3)), staged('grown', copy(2)), staged('text', toUtf8('é'))];
	const rest = Array.from({length: 500}, (_, index) => staged(String(index), copy(3)));
	t.true([...first, ...rest].every(file => writer.offer(file)));

	// The last three fill no batch, so they are never sent.
	await until(() => fs.existsSync(`${root}/496`));
	t.deepEqual(targetsOf(writer.takeBack()), ['499', '498', '497']);
	t.deepEqual(targetsOf(await writer.stop()), ['grown']);
	t.deepEqual([readText(root, 'text'), readText(root, 'copy'), modeOf(root, 'copy')], ['é', 'abc', 0o700]);
	t.false(fs.existsSync(`${root}/grown`));
});
