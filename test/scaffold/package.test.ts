import path from 'node:path';
import test from 'ava';
import {linkTo, makeFolder, readFiles, readText, snapshot} from '../helpers/folders.js';
import {filesIn, hookWith, makes, refuses, scaffold, workspace} from './helpers.js';

const kit = {
	manifest: {dest: 'apps/{{ name }}', edits: [{file: 'list', insert: '{{ @dest }} from {{ @cwd }}'}]},
	template: {'a.pp': '{{ name }}'},
};
const cart = {set: {name: 'cart'}};
const recordIn = root => JSON.parse(readText(root, 'out/.paramplate.json'));

test.serial("the manifest's dest starts at the root, and a typed one at the current folder", async t => {
	const root = workspace(t, {...kit, files: {'docs/x': ''}});
	await scaffold(path.join(root, 'docs'), {...cart, dest: undefined});
	await scaffold(path.join(root, 'docs'), {...cart, dest: 'here'});
	t.like(readFiles(root), {
		'apps/cart/a': 'cart',
		'docs/here/a': 'cart',
		list: 'apps/cart from docs\ndocs/here from docs\n',
	});
});

for (const [name, expected] of [
	['../../x', /leads out/],
	['', /empty/],
	['.git', /\.git/],
	['.paramplate.json', /cannot be made/],
]) {
	test.serial(`dest cannot end in "${name}"`, refuses, {...kit, request: {dest: undefined, set: {name}}}, expected);
}

for (const [dest, expected] of [
	['', /empty text/],
	['.git/x', /inside \.git/],
	['templates/kit/x', /its own template/],
	['pnpm-workspace.yaml', /is a file/],
]) {
	test.serial(`a typed dest cannot be "${dest}"`, refuses, {...kit, request: {...cart, dest}}, expected);
}

test.serial('dest does not follow a link out of the workspace', async t => {
	const root = workspace(t, {...kit, files: {apps: linkTo(makeFolder(t))}});
	t.regex((await scaffold(root, {...cart, dest: undefined})).said, /leads out of the workspace/);
});

test.serial('a dest is needed', refuses, {request: {dest: undefined}}, /a folder is needed/);
test.serial('an unknown template gets the nearest', refuses, {request: {template: 'kitt'}}, /Did you mean kit\?/);
test.serial(
	'a file that differs stops the edits too',
	refuses,
	{...kit, files: {'out/a': 'mine'}, request: cart},
	/out\/a .*--force.*--adopt/,
);
test.serial(
	'--force replaces it, and leaves other files',
	makes,
	{...kit, files: {'out/a': 'mine', 'out/b': 'mine'}, request: {...cart, force: true}},
	{a: 'cart', b: 'mine'},
);
test.serial('--adopt needs a package', refuses, {...kit, request: {...cart, adopt: true}}, /no package here/);
test.serial('--adopt needs a record', refuses, {manifest: 'record: false', request: {adopt: true}}, /record: false/);

test.serial('--adopt writes the record that new would have, and nothing else', async t => {
	const manifest = {...kit.manifest, hooks: [hookWith()]};
	const [adopted, made] = [
		workspace(t, {...kit, manifest, files: {'out/a': 'mine'}}),
		workspace(t, {...kit, manifest}),
	];
	t.deepEqual(await scaffold(adopted, {...cart, adopt: true}), {
		changes: [{path: 'out/.paramplate.json', action: 'create'}],
		said: '',
	});
	await scaffold(made, cart);
	t.deepEqual(filesIn(adopted), {a: 'mine'});
	t.deepEqual(recordIn(adopted), recordIn(made));
});

test.serial('record: false leaves none', async t => {
	const root = workspace(t, {manifest: 'record: false', template: {a: ''}});
	await scaffold(root);
	t.deepEqual(readFiles(path.join(root, 'out')), {a: ''});
});

test.serial('templates may share a folder, but one may not come twice with other answers', async t => {
	const root = workspace(t, {...kit, files: {'templates/extra/b': ''}});
	await scaffold(root, cart);
	await scaffold(root, {template: 'extra'});
	t.deepEqual(
		recordIn(root)
			.templates.map(({source}) => source)
			.sort(),
		['templates/extra', 'templates/kit'],
	);
	t.deepEqual(await scaffold(root, {...cart, template: './templates/kit/'}), {changes: [], said: ''});
	t.regex((await scaffold(root, {set: {name: 'other'}, force: true})).said, /paramplate update out --set name=/);
});

test.serial('a preview lists files and edits, writes nothing and runs no hook', async t => {
	const root = workspace(t, {...kit, manifest: {...kit.manifest, hooks: [hookWith()]}});
	const before = snapshot(root);
	const {changes} = await scaffold(root, {...cart, diff: true});
	t.deepEqual(
		changes.map(change => change.path),
		['list', 'out/.paramplate.json', 'out/a'],
	);
	t.regex(changes[0].diff, /^\+out from \.$/m);
	t.is((await scaffold(root, {...cart, dryRun: true})).changes.length, 3);
	t.deepEqual(snapshot(root), before);
});

test.serial(
	'a hook gets each value as one word, and a list as several',
	makes,
	{
		manifest: {
			params: {text: {}, list: {default: ['a b', 1]}},
			hooks: [hookWith('{{ text }}', '{{ list }}', '{{ absent | mute }}')],
		},
		request: {set: {text: '$(x); "y" *'}},
	},
	{ran: JSON.stringify(['$(x); "y" *', 'a b', '1'])},
);

test.serial(
	'a hook has its folder even if nothing is written there',
	makes,
	{manifest: {record: false, hooks: [hookWith()]}},
	{ran: '[]'},
);
test.serial(
	'hooks can be skipped',
	makes,
	{manifest: {hooks: [hookWith('{{ absent }}')]}, request: {hooks: false}},
	{},
);
test.serial(
	'a hook that cannot be rendered stops everything',
	refuses,
	{manifest: {hooks: [hookWith('{{ absent }}')]}},
	/no value for absent/,
);
test.serial(
	'a failed hook leaves the files, and is the last',
	makes,
	{
		manifest: {hooks: [[process.execPath, '-e', 'process.exit(7)'], hookWith()]},
		template: {a: ''},
		says: /error.*exited with 7/,
	},
	{a: ''},
);
test.serial(
	'a missing program is named',
	makes,
	{manifest: {hooks: [['absent-program']]}, says: /absent-program is not installed/},
	{},
);

test.serial('a stopped hook has ended when new does', async t => {
	const script =
		'process.on("SIGTERM", () => setImmediate(() => { fs.writeFileSync("ended", ""); process.exit(1); })); process.kill(process.ppid, "SIGUSR2"); setInterval(() => {}, 1000)';
	const root = workspace(t, {manifest: {hooks: [[process.execPath, '-e', script]]}});
	const stopping = new AbortController();
	process.once('SIGUSR2', () => stopping.abort());
	t.regex((await scaffold(root, {host: {signal: stopping.signal}})).said, /was stopped/);
	t.deepEqual(filesIn(root), {ended: ''});
});

test.serial(
	'an answer that is added or left out is another answer, and one that moved to a parameter file is not',
	async t => {
		const root = workspace(t, {template: {a: ''}, files: {'org.yaml': 'x: a'}});
		await scaffold(root, {set: {x: 'a'}});
		t.regex((await scaffold(root, {set: {x: 'a', y: 'b'}, force: true})).said, /another answer for y\./);
		t.regex((await scaffold(root, {force: true})).said, /another answer for x\./);
		t.is((await scaffold(root, {params: ['org.yaml'], adopt: true})).said, '');
		t.deepEqual(recordIn(root).templates[0].answers, {});
	},
);

test.serial('a second run keeps the UUIDs that parameters were built from, and asks only once', async t => {
	const root = workspace(t, {
		manifest: {params: {name: {}, id: {value: '{{ @uuid_0 }}'}}},
		template: {'a.pp': '{{ id }}'},
	});
	let questions = 0;
	const host = {
		async ask({read}) {
			questions++;
			return read('cart');
		},
	};
	await scaffold(root, {host});
	t.deepEqual(await scaffold(root, {host}), {changes: [], said: ''});
	t.is(questions, 2);
});
