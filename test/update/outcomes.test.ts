import fs from 'node:fs';
import test from 'ava';
import {emptyFolder, linkTo, modeOf, withMode} from '../helpers/folders.js';
import {bytes, history, marked, spread, Workspace} from './helpers.js';

const manifest = text => ({'paramplate.yaml': text});
const once = manifest('files: [{match: "*.txt", once: true}]');
const crlf = text => text.replaceAll('\n', '\r\n');
const utf16 = text => Buffer.from(`\uFEFF${text}`, 'utf16le');
const latin1 = text => Buffer.from(text, 'latin1');
const replaceWith = make => file => {
	fs.rmSync(file, {recursive: true});
	make(file);
};

const histories = {
	'the template changed it': {base: {a: '1'}, next: {a: '2'}, result: {a: '2'}},
	'the user changed one and deleted another': {base: {a: '1', b: '1'}, user: {a: 'mine', b: null}, result: {a: 'mine'}},
	'both changed it, apart': {
		base: {a: spread('1')},
		next: {a: spread('2')},
		user: {a: spread('1', 'mine')},
		result: {a: spread('2', 'mine')},
	},
	'both changed it alike': {base: {a: '1'}, next: {a: '2'}, user: {a: '2'}, result: {a: '2'}},
	'both changed one line': {
		base: {a: '1\n'},
		next: {a: '2\n'},
		user: {a: 'mine\n'},
		result: {a: marked('mine', '2')},
		conflicts: ['a'],
	},
	'both changed one line of JSON': {
		base: {'a.json': '{"a": 1, "b": 1}'},
		next: {'a.json': '{"a": 2, "b": 1}'},
		user: {'a.json': '{"a": 1, "b": 3}'},
		result: {'a.json': '{"a": 2, "b": 3}'},
	},
	'changed, and deleted by the user': {
		base: {a: '1'},
		next: {a: '2'},
		user: {a: null},
		result: {},
		warnings: ['stays-deleted'],
	},
	'dropped, with the folders that it leaves empty': {base: {'x/y/a': '1', b: ''}, next: {x: null}, result: {b: ''}},
	'dropped, beside a file of the user': {
		base: {'x/a': '1', b: ''},
		next: {x: null},
		user: {'x/mine': ''},
		result: {b: '', 'x/mine': ''},
	},
	'dropped, and changed by the user': {
		base: {a: '1', b: ''},
		next: {a: null},
		user: {a: 'mine'},
		result: {a: 'mine', b: ''},
		warnings: ['kept'],
	},
	'added by both alike': {base: {b: ''}, next: {a: '1\n'}, user: {a: '1\r\n'}, result: {a: '1\r\n', b: ''}},
	'added by both': {
		base: {b: ''},
		next: {a: '1\n'},
		user: {a: 'mine\n'},
		result: {a: marked('mine', '1'), b: ''},
		conflicts: ['a'],
	},
	'an empty file that the template fills': {base: {a: ''}, next: {a: '1\n'}, result: {a: '1\n'}},
	'an empty file that both fill': {
		base: {a: ''},
		next: {a: '1\n'},
		user: {a: 'mine\n'},
		result: {a: marked('mine', '1')},
		conflicts: ['a'],
	},

	'a binary file': {base: {a: bytes(1)}, next: {a: bytes(2)}, result: {a: bytes(2)}},
	'a binary file that both changed': {
		base: {a: bytes(1)},
		next: {a: bytes(2)},
		user: {a: bytes(3)},
		result: {a: bytes(3), 'a.new': bytes(2)},
		conflicts: ['a'],
	},
	'.new goes over no file of either side': {
		base: {a: bytes(1)},
		next: {a: bytes(2), 'a.new2': 'theirs'},
		user: {a: bytes(3), 'a.new': 'mine'},
		result: {a: bytes(3), 'a.new': 'mine', 'a.new2': 'theirs', 'a.new3': bytes(2)},
		conflicts: ['a'],
	},
	'text that became binary': {
		base: {a: '1'},
		next: {a: bytes(2)},
		user: {a: 'mine'},
		result: {a: 'mine', 'a.new': bytes(2)},
		conflicts: ['a'],
	},

	'once: changed, deleted and dropped': {
		base: {...once, 'a.txt': '1', 'b.txt': '1', 'c.txt': '1'},
		next: {'a.txt': '2', 'b.txt': '2', 'c.txt': null},
		user: {'b.txt': null},
		result: {'a.txt': '1', 'c.txt': '1'},
	},
	'once: added': {
		base: {...once, 'a.txt': ''},
		next: {'b.txt': '1', 'c.txt': '1'},
		user: {'c.txt': 'mine'},
		result: {'a.txt': '', 'b.txt': '1', 'c.txt': 'mine'},
	},
	'once no longer': {
		base: {...once, 'a.txt': '1', 'b.txt': '1'},
		next: {...manifest(''), 'a.txt': '2', 'b.txt': '2'},
		user: {'b.txt': 'mine'},
		result: {'a.txt': '2', 'b.txt': 'mine', 'b.txt.new': '2'},
		conflicts: ['b.txt'],
	},

	'a file becomes a folder': {base: {a: '1'}, next: {a: null, 'a/b': '2'}, result: {'a/b': '2'}},
	'a folder becomes a file': {base: {'a/b': '1'}, next: {a: replaceWith(withMode(0o644, '2'))}, result: {a: '2'}},
	'a folder with a file of the user becomes a file': {
		base: {'a/b': '1'},
		next: {a: replaceWith(withMode(0o644, '2'))},
		user: {'a/c': 'mine'},
		result: {'a/c': 'mine', 'a.new': '2'},
		conflicts: ['a'],
	},
	'a folder is emptied': {base: {'x/y/a': '1', b: '2'}, next: {'x/y/a': null}, result: {'x/y/': '', b: '2'}},
	'an empty folder is filled': {base: {x: emptyFolder}, next: {'x/a': '1'}, result: {'x/a': '1'}},
	'the user made a folder of a file': {
		base: {a: '1'},
		next: {a: '2'},
		user: {a: null, 'a/b': 'mine'},
		result: {'a/b': 'mine', 'a.new': '2'},
		conflicts: ['a'],
	},
	'a link is pointed elsewhere': {
		base: {a: '', b: '', l: linkTo('a')},
		next: {l: replaceWith(linkTo('b'))},
		result: {a: '', b: '', l: '-> b'},
	},
	'a link that both pointed elsewhere': {
		base: {a: '', b: '', l: linkTo('a')},
		next: {l: replaceWith(linkTo('b'))},
		user: {l: replaceWith(linkTo('..'))},
		result: {a: '', b: '', l: '-> ..', 'l.new': '-> b'},
		conflicts: ['l'],
	},
	'a link becomes a folder': {
		base: {'x/a': '1', l: linkTo('x')},
		next: {l: null, 'l/a': '2'},
		result: {'x/a': '1', 'l/a': '2'},
	},
	"the user's link is not written through": {
		base: {a: '1'},
		next: {a: '2'},
		user: {b: '1', a: replaceWith(linkTo('b'))},
		result: {a: '-> b', b: '1', 'a.new': '2'},
		conflicts: ['a'],
	},

	'a CRLF checkout': {
		base: {a: '1\n', b: '1\n'},
		next: {a: '2\n3\n', b: null},
		user: {a: '1\r\n', b: '1\r\n'},
		result: {a: '2\r\n3\r\n'},
	},
	'a CRLF checkout with an edit': {
		base: {a: spread('1')},
		next: {a: spread('2')},
		user: {a: crlf(spread('1', 'mine'))},
		result: {a: crlf(spread('2', 'mine'))},
	},
	'a CRLF checkout with a clash': {
		base: {a: '1\n'},
		next: {a: '2\n'},
		user: {a: 'mine\r\n'},
		result: {a: crlf(marked('mine', '2'))},
		conflicts: ['a'],
	},
	'a CRLF checkout of the template': {
		base: {a: '1\n', b: '1\n'},
		next: {a: '1\r\n', b: '2\r\n'},
		result: {a: '1\n', b: '2\n'},
	},
	"the user's byte-order mark": {
		base: {a: spread('1')},
		next: {a: spread('2')},
		user: {a: `\uFEFF${spread('1', 'mine')}`},
		result: {a: `\uFEFF${spread('2', 'mine')}`},
	},
	"the template's byte-order mark": {
		base: {a: spread('1')},
		next: {a: `\uFEFF${spread('1')}`},
		user: {a: spread('1', 'mine')},
		result: {a: `\uFEFF${spread('1', 'mine')}`},
	},
	"the user's UTF-16": {
		base: {a: spread('1')},
		next: {a: spread('2')},
		user: {a: utf16(spread('1', 'mine'))},
		result: {a: utf16(spread('2', 'mine'))},
	},
	'UTF-16 on both sides': {
		base: {a: utf16(spread('1'))},
		next: {a: utf16(spread('2'))},
		user: {a: utf16(spread('1', 'mine'))},
		result: {a: utf16(spread('2', 'mine'))},
	},
	"the user's one-byte text is never converted": {
		base: {a: latin1(spread('é'))},
		next: {a: spread('e')},
		user: {a: latin1(spread('é', '\u0080'))},
		result: {a: latin1(spread('e', '\u0080'))},
	},
	'one-byte text that cannot hold the change': {
		base: {a: spread('1')},
		next: {a: spread('→')},
		user: {a: latin1(spread('1', '\u0080'))},
		result: {a: latin1(spread('1', '\u0080')), 'a.new': spread('→')},
		conflicts: ['a'],
	},

	'--reset': {
		base: {...once, 'x/a': '1', 'x/b': '1', 'x/c': '1', 'd.txt': '1', e: '1'},
		next: {'x/c': null, 'd.txt': '2'},
		user: {'x/a': 'mine', 'x/b': null, 'x/c': 'mine', 'x/own': 'mine', e: 'mine'},
		options: {reset: ['x', '*.txt']},
		result: {'x/a': '1', 'x/b': '1', 'x/own': 'mine', 'd.txt': '2', e: 'mine'},
	},
	'--reset that matches nothing': {
		base: {a: '1'},
		user: {a: 'mine'},
		options: {reset: 'pkg/a'},
		result: {a: 'mine'},
		warnings: ['unused-reset'],
	},
};

for (const [title, story] of Object.entries(histories)) {
	test.serial(title, history, story);
}

test.serial('execute bits follow the template where it changed them, and the user elsewhere', async t => {
	const workspace = await Workspace.made(t, {gains: '1', loses: withMode(0o755, '1'), own: '1', binary: bytes(1)});
	workspace.changeTemplate({
		gains: withMode(0o755, '1'),
		loses: withMode(0o644, '2'),
		own: '2',
		binary: withMode(0o755, bytes(2)),
	});
	workspace.edit({
		gains: withMode(0o640, 'mine'),
		loses: withMode(0o755, '1'),
		own: withMode(0o700, '1'),
		binary: withMode(0o600, bytes(1)),
	});
	await workspace.update();
	t.deepEqual(
		['gains', 'loses', 'own', 'binary'].map(name => modeOf(workspace.root, `pkg/${name}`)),
		[0o750, 0o644, 0o700, 0o700],
	);
	t.deepEqual(workspace.files(), {gains: 'mine', loses: '2', own: '2', binary: String(bytes(2))});
	await workspace.isSettled();
});

test.serial('an edited file in the way of a folder stops the update', async t => {
	const workspace = await Workspace.made(t, {a: '1'});
	workspace.changeTemplate({a: null, 'a/b': '2'});
	workspace.edit({a: 'mine'});
	t.like(await workspace.refused(), {code: 'in-the-way', file: 'pkg/a'});
});

test.serial('nothing is written through a folder link that leaves the package', async t => {
	const workspace = await Workspace.made(t, {'x/a': '1'}, {}, {'elsewhere/a': '1'});
	workspace.changeTemplate({'x/a': '2'});
	workspace.edit({x: replaceWith(linkTo('../elsewhere'))});
	t.like(await workspace.refused(), {code: 'link-out'});
});

test.serial('a checkout without empty folders is not behind', async t => {
	const workspace = await Workspace.made(t, {a: '', logs: emptyFolder});
	workspace.changeTemplate({logs: null});
	workspace.edit({logs: null});
	t.deepEqual((await workspace.update({check: true})).changes, []);
});

test.serial(
	'an edit that repeats another at a new anchor is new, and one whose anchor was reworded is not',
	async t => {
		const anchoredAt = (...anchors) => ({
			'paramplate.yaml': {edits: anchors.map(after => ({file: 'pkg/f', insert: 'x', after}))},
		});
		const workspace = await Workspace.made(t, anchoredAt('a'), {}, {'pkg/f': 'a\nb\n'});
		workspace.changeTemplate(anchoredAt('^a', '^b'));
		await workspace.update();
		t.is(workspace.files().f, 'a\nx\nb\nx\n');
		workspace.edit({f: 'a\nb\n'});
		workspace.changeTemplate(anchoredAt('^a$', '^b$'));
		await workspace.isSettled();
	},
);
