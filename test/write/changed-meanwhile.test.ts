import fs from 'node:fs';
import {setTimeout as sleep} from 'node:timers/promises';
import test from 'ava';
import {transact} from '../../source/write/transaction.js';
import {makeFolder, readFiles, writeFiles} from '../helpers/folders.js';
import {changesFor, intercept, write} from './helpers.js';

const before = {a: 'old', 'd/b': 'old'};

function saveWithOldTimes(root) {
	const {atime, mtime} = fs.statSync(`${root}/d/b`);
	fs.writeFileSync(`${root}/d/b`, 'own');
	fs.utimesSync(`${root}/d/b`, atime, mtime);
}

for (const [title, meanwhile, left] of [
	['saved with the same size', root => writeFiles(root, {'d/b': 'own'}), {'d/b': 'own'}],
	['saved with the same size and times', saveWithOldTimes, {'d/b': 'own'}],
	['deleted', root => fs.renameSync(`${root}/d/b`, `${root}/d/c`), {'d/c': 'old'}],
	['deleted with its folder', root => fs.rmSync(`${root}/d`, {recursive: true}), {}],
] as const) {
	for (const entry of ['new', null]) {
		test.serial(`a file to ${entry ? 'write' : 'delete'} that is ${title} stops the run`, async t => {
			const root = makeFolder(t, before);
			const run = transact([root], async () => {
				const changes = changesFor(root, {a: 'new', 'd/b': entry});
				// The clock of a disk moves in steps of some milliseconds.
				await sleep(25);
				meanwhile(root);
				return {changes};
			});
			await t.throwsAsync(run, {message: /b: It was (changed|deleted) by something else/});
			t.deepEqual(readFiles(root), {a: 'old', ...left});
		});
	}
}

test.serial("two hard links to one file are not taken for another program's work", async t => {
	const root = makeFolder(t, {a: 'old'});
	fs.linkSync(`${root}/a`, `${root}/b`);
	await transact([root], async () => sleep(25, {changes: changesFor(root, {a: 'one', b: 'two'})}));
	t.deepEqual(readFiles(root), {a: 'one', b: 'two'});
});

test.serial('a rollback leaves a file that was saved after the run wrote it', async t => {
	const root = makeFolder(t, before);
	function saveBoth(name, file) {
		if (name === 'lstatSync' && file === `${root}/d/b` && fs.readFileSync(`${root}/a`, 'utf8') === 'new') {
			writeFiles(root, {a: 'my own', 'd/b': 'my own'});
		}
	}

	const run = intercept(saveBoth, async () => write(root, {a: 'new', 'd/b': 'new'}));
	await t.throwsAsync(run, {message: /a: Cannot undo the change to it: something else has saved it since/});
	t.like(readFiles(root), {a: 'my own', 'd/b': 'my own'});
});
