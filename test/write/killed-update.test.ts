import fs from 'node:fs';
import test from 'ava';
import {update} from '../../source/index.js';
import {makeFolder, readFiles, snapshot} from '../helpers/folders.js';
import {bytes, spread, Workspace} from '../update/helpers.js';
import {statesAfterKill} from './states-after-kill.js';

const options = {folders: 'pkg', set: {x: 'two', y: 'one'}};

/** An update with a merge, both kinds of conflict, a drop, a move, a swap of names, a file turned folder and an edit. */
async function killedEverywhere(t) {
	const template = {merged: spread('1'), clash: '1\n', bin: bytes(1), 'old/moved': spread('m'), 'old/dropped': 'd'};
	const swapped = {'{{ x }}.txt': spread('x'), '{{ y }}.txt': spread('y'), turns: 'file'};
	const workspace = await Workspace.made(t, {...template, ...swapped}, {set: {x: 'one', y: 'two'}}, {list: 'a\n'});
	workspace.edit({merged: spread('1', 'mine'), clash: 'mine\n', bin: bytes(2), 'old/moved': spread('m', 'moved mine')});
	workspace.edit({'one.txt': spread('x', 'swapped mine')});
	workspace.changeTemplate({old: null, turns: null});
	workspace.changeTemplate({
		merged: spread('2'),
		clash: '2\n',
		bin: bytes(3),
		'new/moved': spread('m'),
		'turns/a': 'a',
	});
	workspace.changeTemplate({'paramplate.yaml': {edits: [{file: 'list', insert: 'b'}]}});
	const before = readFiles(workspace.root);
	const states = await statesAfterKill(workspace.root, makeFolder(t), options);
	t.true(states.length > 20);
	return {states, before, unbroken: readFiles(workspace.root)};
}

async function rerun(root, more = {}) {
	process.chdir(root);
	return update({...options, ...more});
}

function append(root, names) {
	const existing = names.filter(name => fs.existsSync(`${root}/pkg/${name}`));
	for (const name of existing) {
		fs.appendFileSync(`${root}/pkg/${name}`, `typed in ${name}\n`);
	}

	return existing;
}

test.serial('a kill at any step and a rerun equal one unbroken run, and no preview lies in between', async t => {
	const {states, before, unbroken} = await killedEverywhere(t);
	for (const root of states) {
		const left = snapshot(root);
		const files = readFiles(root);
		const preview = await rerun(root, {dryRun: true}).catch(error => error);
		t.deepEqual(snapshot(root), left);
		const {changes} = await rerun(root);
		t.deepEqual(readFiles(root), unbroken, root);
		if (preview instanceof Error) {
			t.is(preview.problems[0].code, 'unfinished-run');
			t.is(files['pkg/.paramplate.json'], before['pkg/.paramplate.json']);
		} else {
			t.deepEqual(preview.changes, changes);
		}
	}
});

test.serial('so they do if the rerun is killed too', async t => {
	const {states, unbroken} = await killedEverywhere(t);
	const halfDone = states.find(root => !fs.existsSync(`${root}/pkg/old`));
	process.chdir(halfDone);
	for (const root of await statesAfterKill(halfDone, makeFolder(t), options)) {
		await rerun(root);
		t.deepEqual(readFiles(root), unbroken, root);
	}
});

test.serial('an edit after the kill is kept, and the rest is as after an unbroken run', async t => {
	const {states, unbroken} = await killedEverywhere(t);
	for (const root of states) {
		append(root, ['merged']);
		await rerun(root);
		t.deepEqual(readFiles(root), {...unbroken, 'pkg/merged': `${spread('2', 'mine')}typed in merged\n`}, root);
	}
});

test.serial('edits to every file after the kill are all kept, and no markers nest', async t => {
	const {states} = await killedEverywhere(t);
	for (const root of states) {
		const edited = append(root, ['merged', 'clash', 'old/moved', 'new/moved', 'old/dropped', 'one.txt', 'two.txt']);
		await rerun(root);
		const files = readFiles(root);
		const allText = Object.values(files).join('');
		const wanted = ['moved mine', 'swapped mine', ...edited.map(name => `typed in ${name}`)];
		t.deepEqual(
			wanted.filter(text => !allText.includes(text)),
			[],
			root,
		);
		t.is(files['pkg/clash'].match(/^<{7}/gm).length, 1);
		t.is(files.list, 'a\nb\n');
	}
});
