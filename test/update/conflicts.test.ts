import test from 'ava';
import {bytes, marked, spread, Workspace} from './helpers.js';

async function inConflict(t, base = {a: spread('1')}, next = {a: spread('2')}, user = {a: spread('mine')}) {
	const workspace = await Workspace.made(t, base);
	workspace.changeTemplate(next);
	workspace.edit(user);
	t.deepEqual((await workspace.update()).conflicts, ['a']);
	return workspace;
}

const binaryConflict = async t => inConflict(t, {a: bytes(1)}, {a: bytes(2)}, {a: bytes(3)});

test.serial('further changes to a file wait until its conflict is resolved, and other files go on', async t => {
	const workspace = await inConflict(t);
	const {a} = workspace.files();
	workspace.changeTemplate({a: spread('2', 'later'), b: 'new'});
	t.like(await workspace.update(), {conflicts: ['a'], warnings: ['held-back']});
	t.deepEqual(workspace.files(), {a, b: 'new'});

	workspace.edit({a: spread('both')});
	t.not((await workspace.update({check: true})).changes.length, 0);
	await workspace.update();
	t.is(workspace.files().a, spread('both', 'later'));
	await workspace.isSettled();
});

test.serial('a rename waits too', async t => {
	const workspace = await inConflict(t);
	workspace.changeTemplate({a: null, b: spread('2')});
	await workspace.isSettled(['a']);
	workspace.edit({a: spread('both')});
	await workspace.update();
	t.deepEqual(workspace.files(), {b: spread('both')});
});

test.serial('one marker keeps a conflict open, and a resolved one is not behind', async t => {
	const workspace = await inConflict(t);
	workspace.edit({a: spread('mine\n>>>>>>> template')});
	await workspace.isSettled(['a']);
	workspace.edit({a: spread('mine')});
	t.deepEqual((await workspace.update({check: true})).changes, []);
	await workspace.update();
	t.false(workspace.record.includes('conflicts'));
	t.is(workspace.files().a, spread('mine'));
});

test.serial('markers that the template itself shows do not keep a conflict open', async t => {
	const example = marked('x', 'y');
	const workspace = await inConflict(
		t,
		{a: spread('1', example)},
		{a: spread('2', example)},
		{a: spread('mine', example)},
	);
	await workspace.isSettled(['a']);
	workspace.edit({a: spread('both', example)});
	t.deepEqual((await workspace.update({check: true})).changes, []);
});

test.serial('a .new keeps its conflict open, and is not replaced', async t => {
	const workspace = await binaryConflict(t);
	workspace.changeTemplate({a: bytes(4)});
	await workspace.isSettled(['a']);
	workspace.edit({a: bytes(2), 'a.new': null});
	await workspace.update();
	t.deepEqual(workspace.files(), {a: String(bytes(4))});
});

test.serial('--reset ends a conflict with markers', async t => {
	const workspace = await inConflict(t);
	await workspace.update({reset: 'a'});
	t.deepEqual(workspace.files(), {a: spread('2')});
	await workspace.isSettled();
});

test.serial('--reset ends a conflict with a .new', async t => {
	const workspace = await binaryConflict(t);
	await workspace.update({reset: 'a'});
	t.deepEqual(workspace.files(), {a: String(bytes(2))});
	await workspace.isSettled();
});

test.serial('an edit to a file in conflict waits', async t => {
	const workspace = await Workspace.made(t, {'a.yaml': 'a: 1\n'});
	workspace.edit({'a.yaml': 'a: 2\n'});
	workspace.changeTemplate({'a.yaml': 'a: 3\n', 'paramplate.yaml': {edits: [{file: 'pkg/a.yaml', merge: {b: 1}}]}});
	t.like(await workspace.update(), {conflicts: ['a.yaml'], warnings: ['held-back']});
	workspace.edit({'a.yaml': 'a: 2\n'});
	await workspace.update();
	t.is(workspace.files()['a.yaml'], 'a: 2\nb: 1\n');
});
