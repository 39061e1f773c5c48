import {spawn} from 'node:child_process';
import {once} from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import {text} from 'node:stream/consumers';
import test from 'ava';
import {makeFolder, readFiles} from '../helpers/folders.js';
import {childCommand} from './child-command.js';
import {write} from './helpers.js';

const start = ([program, ...parameters]) => spawn(program, parameters, {stdio: ['ignore', 'pipe', 'inherit']});

async function run(commandLine) {
	const child = start(commandLine);
	const [output, [code, signal]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
	return {output, code, signal};
}

const inShell = (script, commandLine) => ['sh', '-c', script, 'sh', ...commandLine];

test('after a kill at any step every file is whole, and the next run clears up and finishes', async t => {
	const before = {'d/a': 'old', gone: 'old'};
	const after = {'d/a': 'new', 'n/f': 'new'};
	const entries = {...after, gone: null};
	for (let step = 0; ; step++) {
		const root = makeFolder(t, before);
		const {code, signal} = await run(childCommand(t, {task: 'die', root, entries, step}));
		if (signal !== 'SIGKILL') {
			t.deepEqual([code, step > 15, readFiles(root)], [0, true, after]);
			break;
		}

		await write(root, {}, {onProgress: () => t.fail('It waited for a dead run.')});
		const left = readFiles(root);
		t.true('d/a' in left);
		t.deepEqual(
			Object.entries(left).filter(([name, content]) => content !== before[name] && content !== after[name]),
			[],
		);
		await write(root, entries);
		t.deepEqual(readFiles(root), after);
	}
});

test("processes that race for a dead run's lock never interleave", async t => {
	const root = path.join(makeFolder(t), 'out');
	const owner = start(childCommand(t, {task: 'hold', root}));
	await once(owner.stdout, 'data');
	const runs = [1, 2, 3].map(async () => run(childCommand(t, {task: 'count', root, rounds: 10})));
	await write(root, {}, {onProgress: () => owner.kill('SIGKILL')});
	t.true(owner.killed);
	await Promise.all(runs);
	t.deepEqual(readFiles(root), {count: '30'});
});

(process.platform === 'linux' ? test : test.skip)('a zombie holds no lock', async t => {
	const root = makeFolder(t);
	// `sleep` never collects the child that it inherits.
	const parent = start(inShell('"$@" & exec sleep 600', childCommand(t, {task: 'hold', root})));
	t.teardown(() => parent.kill());
	const [pid] = await once(parent.stdout, 'data');
	process.kill(Number(pid), 'SIGKILL');
	await write(root, {a: 'x'});
	t.deepEqual(readFiles(root), {a: 'x'});
});

test("a file that outgrows the system's limit changes nothing", async t => {
	const root = makeFolder(t, {a: 'old'});
	fs.chmodSync(root, 0o777);
	const {output} = await run(
		inShell(
			'ulimit -f 4; exec "$@"',
			childCommand(t, {task: 'writeAsOrdinaryUser', root, entries: {a: 'new', big: 'x'.repeat(9000)}}),
		),
	);
	t.regex(output, /big: Cannot write it: the file is larger/);
	t.deepEqual(readFiles(root), {a: 'old'});
});

for (const [title, entries, message, changed] of [
	['is no obstacle when nothing changes', {}, /^$/, {}],
	['lets its writable folders change', {'open/a': 'new'}, /^$/, {'open/a': 'new'}],
	[
		'stops everything when a file in it would change',
		{'open/a': 'new', b: 'new'},
		/b: Cannot write it: permission denied\.$/,
		{},
	],
] as const) {
	test(`a read-only root ${title}`, async t => {
		const before = {'open/a': 'old', b: 'old'};
		const root = makeFolder(t, before);
		fs.chmodSync(path.join(root, 'open'), 0o777);
		fs.chmodSync(root, 0o555);
		const {output, code} = await run(childCommand(t, {task: 'writeAsOrdinaryUser', root, entries}));
		fs.chmodSync(root, 0o755);
		t.regex(output, message);
		t.deepEqual([code, readFiles(root)], [0, {...before, ...changed}]);
	});
}
