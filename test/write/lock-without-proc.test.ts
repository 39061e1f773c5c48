import {spawn} from 'node:child_process';
import {once} from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import ava from 'ava';
import {makeFolder, readFiles} from '../helpers/folders.js';
import {childCommand} from './child-command.js';
import {hideProc, write} from './helpers.js';

const test = ava.serial;

hideProc();

/** Starts a run that takes the lock and then blocks its thread, so that it gives no heartbeat. */
async function startBusyRun(t, root) {
	const [program, ...parameters] = childCommand(t, {task: 'blockWithoutProc', root});
	const child = spawn(program, parameters, {stdio: ['ignore', 'pipe', 'inherit']});
	t.teardown(() => child.kill('SIGKILL'));
	await once(child.stdout, 'data');
	return child;
}

function skipWaits(t) {
	const {setTimeout} = globalThis;
	globalThis.setTimeout = (callback: () => void) => setImmediate(callback);
	t.teardown(() => Object.assign(globalThis, {setTimeout}));
}

for (const state of process.platform === 'win32' ? ['busy'] : ['busy', 'suspended']) {
	test(`a ${state} run keeps its lock until it dies`, async t => {
		const root = makeFolder(t);
		const owner = await startBusyRun(t, root);
		if (state === 'suspended') {
			owner.kill('SIGSTOP');
		}

		skipWaits(t);
		let polls = 0;
		// The lock of another machine would be taken after 300.
		await write(root, {a: 'x'}, {onProgress: () => ++polls === 400 && owner.kill('SIGKILL')});
		t.deepEqual([owner.killed && polls >= 400, readFiles(root)], [true, {a: 'x'}]);
	});
}

test("a dead run's lock is taken although another program has its pid", async t => {
	const [root, otherRoot] = [makeFolder(t), makeFolder(t)];
	const owner = await startBusyRun(t, root);
	owner.kill('SIGKILL');
	await once(owner, 'exit');
	const other = await startBusyRun(t, otherRoot);
	const [name] = fs.readdirSync(root);
	const lockFile = path.join(root, name.replace(`-${owner.pid}-`, `-${other.pid}-`));
	fs.renameSync(path.join(root, name), lockFile);
	const aMinuteAgo = new Date(Date.now() - 60_000);
	fs.utimesSync(lockFile, aMinuteAgo, aMinuteAgo);

	skipWaits(t);
	await write(root, {a: 'x'});
	t.deepEqual([other.exitCode, readFiles(root)], [null, {a: 'x'}]);
	other.kill('SIGKILL');
	await once(other, 'exit');
});
