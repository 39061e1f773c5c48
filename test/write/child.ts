// A run in a process of its own. child-command.ts bundles it, so that it starts quickly.
import fs from 'node:fs';
import path from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {transact} from '../../source/write/transaction.js';
import {changesFor, hideProc, intercept, write} from './helpers.js';

const {task, root, entries, step, rounds} = JSON.parse(process.argv[2]);

const tasks = {
	/** Dies just before its `step`th change to the disk. */
	async die() {
		let count = 0;
		const changes = changesFor(root, entries);
		await intercept(
			(name, _file, flags) => {
				const changesDisk =
					name === 'openSync' ? flags === 'wx' : /^(write|link|symlink|rename|mkdir|rm|unlink)/.test(name);
				if (changesDisk && count++ === step) {
					process.kill(process.pid, 'SIGKILL');
				}
			},
			async () => transact([root], async () => ({changes})),
		);
	},

	async hold() {
		await transact([root], async () => {
			fs.writeSync(1, String(process.pid));
			await sleep(60_000);
			return {changes: []};
		});
	},

	async blockWithoutProc() {
		hideProc();
		await transact([root], async () => {
			fs.writeSync(1, String(process.pid));
			Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100_000);
			return {changes: []};
		});
	},

	/** Adds one to a counter in each round. Without a working lock, runs overwrite each other's counts. */
	async count() {
		for (let round = 0; round < rounds; round++) {
			await transact([root], async () => {
				const counter = path.join(root, 'count');
				const count = fs.existsSync(counter) ? Number(fs.readFileSync(counter, 'utf8')) : 0;
				await sleep(5);
				return {changes: changesFor(root, {count: String(count + 1)})};
			});
		}
	},

	/** Root may write anywhere, so this gives up being root first. */
	async writeAsOrdinaryUser() {
		if (process.getuid() === 0) {
			process.setgid(65_534);
			process.setuid(65_534);
		}

		await write(root, entries).catch(error => fs.writeSync(1, error.message));
	},
};

await tasks[task]();
