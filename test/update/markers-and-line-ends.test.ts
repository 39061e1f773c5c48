import test from 'ava';
import {marked, Workspace} from './helpers.js';

test.serial('the second template of a file waits for the conflict of the first', async t => {
	const workspace = await Workspace.made(t, {f: 'a\n'}, {}, {'templates/other/f': 'a\n'});
	await workspace.create({template: 'other'});
	workspace.write({'pkg/f': 'mine\n', 'templates/app/f': 'one\n', 'templates/other/f': 'two\n'});
	t.like(await workspace.update(), {conflicts: ['f'], warnings: ['held-back']});
	t.is(workspace.files().f, marked('mine', 'one'));
	workspace.edit({f: 'one\n'});
	await workspace.update();
	t.is(workspace.files().f, marked('one', 'two'));
});

test.serial('markers that no record knows of hold a change back', async t => {
	const workspace = await Workspace.made(t, {f: 'a\n'});
	workspace.write({'pkg/f': marked('mine', 'one'), 'templates/app/f': 'two\n'});
	await workspace.isSettled(['f']);
	workspace.edit({f: 'a\n'});
	await workspace.update();
	t.is(workspace.files().f, 'two\n');
});

test.serial("a clash in git's markers goes beside the file", async t => {
	const workspace = await Workspace.made(t, {f: 'a\n'});
	const inConflict = '<<<<<<< HEAD\nb\n=======\nc\n>>>>>>> topic\n';
	workspace.write({'pkg/f': inConflict, 'templates/app/f': 'two\n'});
	await workspace.update();
	t.deepEqual(workspace.files(), {f: inConflict, 'f.new': 'two\n'});
});

test.serial("a template's CRLF checkout changes no file and no record", async t => {
	const workspace = await Workspace.made(t, {f: 'a\nb\n'});
	workspace.changeTemplate({f: 'a\r\nb\r\n'});
	await workspace.isSettled();
});
