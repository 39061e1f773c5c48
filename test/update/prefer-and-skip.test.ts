import test from 'ava';
import {create} from '../../source/index.js';
import {bytes, history, marked, spread, Workspace} from './helpers.js';

const needs = range => `{\n  "dependencies": {\n    "pino": "${range}"\n  }\n}\n`;
const clash = {base: {a: spread('1')}, next: {a: spread('theirs')}, user: {a: spread('mine', 'also mine')}};
const binaryClash = {base: {a: bytes(1)}, next: {a: bytes(2)}, user: {a: bytes(3)}};

const histories = {
	"the template's higher version wins, with a warning that --strict lets pass": {
		base: {'package.json': needs('^9.0.0')},
		next: {'package.json': needs('^10.0.0')},
		user: {'package.json': needs('^9.5.0')},
		options: {strict: true},
		result: {'package.json': needs('^10.0.0')},
		warnings: ['version-bump'],
	},
	'a clash goes to the template': {...clash, options: {prefer: 'template'}, result: {a: spread('theirs', 'also mine')}},
	'a clash goes to the user': {...clash, options: {prefer: 'yours'}, result: clash.user},
	'a binary file goes to the template': {...binaryClash, options: {prefer: 'template'}, result: binaryClash.next},
	'a binary file goes to the user': {...binaryClash, options: {prefer: 'yours'}, result: binaryClash.user},
	'a folder of the user is never replaced': {
		base: {b: ''},
		next: {a: 'theirs'},
		user: {'a/own': 'mine'},
		options: {prefer: 'template'},
		result: {'a/own': 'mine', 'a.new': 'theirs', b: ''},
		conflicts: ['a'],
	},
	'skipped files are not changed, made or deleted': {
		base: {'x/changed': '1', 'x/dropped': 'd', other: '1'},
		next: {'x/changed': '2', 'x/dropped': null, 'x/added': 'a', other: '2'},
		options: {skip: ['x/added', 'x/{changed,dropped}']},
		result: {'x/changed': '1', 'x/dropped': 'd', other: '2'},
	},
	'a skipped file does not come back under a new name': {
		base: {a: spread('1')},
		next: {a: null, b: spread('2')},
		options: {skip: 'a'},
		result: {a: spread('1')},
	},
	'a --skip that matches nothing': {
		base: {a: ''},
		options: {skip: 'pkg/a'},
		result: {a: ''},
		warnings: ['unused-skip'],
	},
};

for (const [title, story] of Object.entries(histories)) {
	test.serial(title, history, story);
}

async function inConflict(t, {base, next, user}) {
	const workspace = await Workspace.made(t, base);
	workspace.changeTemplate(next);
	workspace.edit(user);
	const {conflicts} = await workspace.update();
	t.deepEqual(conflicts, Object.keys(user));
	return workspace;
}

for (const {prefer, first, binary} of [
	{prefer: 'template', first: 'theirs', binary: bytes(2)},
	{prefer: 'yours', first: 'mine', binary: bytes(3)},
]) {
	test.serial(`--prefer ${prefer} settles open markers, and brings what they held back`, async t => {
		const workspace = await inConflict(t, {...clash, user: {a: spread('mine')}});
		workspace.changeTemplate({a: null, b: spread('theirs', 'END')});
		t.like(await workspace.update({prefer}), {conflicts: [], warnings: []});
		t.deepEqual(workspace.files(), {b: spread(first, 'END')});
		await workspace.isSettled();
	});

	test.serial(`--prefer ${prefer} settles an open .new`, async t => {
		const workspace = await inConflict(t, binaryClash);
		await workspace.update({prefer});
		t.deepEqual(workspace.files(), {a: String(binary)});
		await workspace.isSettled();
	});
}

test.serial('--prefer leaves mangled markers to the user', async t => {
	const workspace = await inConflict(t, clash);
	const mangled = marked('mine', 'theirs').replace('>>>>>>>', '> > > > > > >');
	workspace.edit({a: mangled});
	t.like(await workspace.update({prefer: 'yours'}), {conflicts: ['a'], warnings: ['held-back']});
	t.deepEqual(workspace.files(), {a: mangled});
});

test.serial('--prefer does not settle open markers into a file that does not parse', async t => {
	const [base, next, user] = ['1', '2', '3'].map(range => ({'a.json': needs(range)}));
	const workspace = await inConflict(t, {base, next, user});
	workspace.edit({'a.json': workspace.files()['a.json'].replace('"3"', '"3" "4"')});
	t.like(await workspace.update({prefer: 'yours'}), {conflicts: ['a.json'], warnings: ['held-back']});
});

test.serial('--reset takes back one file of a skipped folder', async t => {
	const workspace = await Workspace.made(t, {'x/a': '1', 'x/b': '1'});
	await workspace.update({skip: 'x'});
	workspace.changeTemplate({'x/a': '2', 'x/b': '2'});
	await workspace.isSettled();
	await workspace.update({reset: 'x/a'});
	workspace.changeTemplate({'x/a': '3', 'x/b': '3'});
	await workspace.update();
	t.deepEqual(workspace.files(), {'x/a': '3', 'x/b': '1'});
	await workspace.update({reset: 'x'});
	t.deepEqual(workspace.files(), {'x/a': '3', 'x/b': '3'});
	t.false(workspace.record.includes('skipped'));
});

test.serial('--skip and --unset need a folder', async t => {
	const workspace = await Workspace.made(t, {a: ''});
	t.like(await workspace.refused({folders: [], skip: 'a'}), {code: 'usage'});
	t.like(await workspace.refused({folders: [], unset: 'a'}), {code: 'usage'});
});

test.serial('each change names its package and template, and a conflict its keys and lines', async t => {
	const workspace = await Workspace.made(t, {'a.json': needs('1')}, {}, {'templates/extra/b': '1'});
	await workspace.create({template: 'extra'});
	workspace.write({'templates/app/a.json': needs('2'), 'pkg/a.json': needs('3'), 'templates/extra/b': '2'});
	const {detailedChanges} = await workspace.update();
	const app = {package: 'pkg', template: 'templates/app'};
	t.deepEqual(detailedChanges, [
		{path: 'pkg/.paramplate.json', action: 'update', ...app},
		{path: 'pkg/a.json', action: 'conflict', keys: ['dependencies.pino'], lines: [{first: 3, last: 7}], ...app},
		{path: 'pkg/b', action: 'update', package: 'pkg', template: 'templates/extra'},
	]);
});

test.serial('a second new leaves a skipped file alone', async t => {
	const workspace = await Workspace.made(t, {'a.txt': 'a\n'});
	await workspace.update({folders: 'pkg', skip: 'a.txt'});
	workspace.write({'pkg/a.txt': 'mine\n'});
	t.deepEqual(await create({template: 'app', dest: 'pkg'}), {changes: [], problems: []});
	t.is(workspace.files()['a.txt'], 'mine\n');
});
