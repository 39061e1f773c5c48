import test from 'ava';
import {readText} from '../helpers/folders.js';
import {recordName, Workspace} from './helpers.js';

const manifestWith = (...edits) => ({'paramplate.yaml': {params: {team: {type: 'string'}}, edits}});
const owner = {file: 'f', insert: '/{{ @dest }} @{{ team }}'};
const teams = {file: 'f.yaml', merge: {teams: ['{{ team }}']}};
const web = {set: {team: 'web'}};
const pay = {set: {team: 'pay'}};
const read = (workspace, file) => readText(workspace.root, file);
const made = async (t, edit, before) =>
	Workspace.made(t, manifestWith(edit), web, before === undefined ? {} : {[edit.file]: before});

async function isSettled(t, workspace) {
	t.like(await workspace.update({folders: '.', check: true}), {changes: [], warnings: []});
}

/** The team changes from web to pay. `user` is what the user has made of the file meanwhile. */
const follows = test.macro(async (t, {edit, before, user, after, warnings = []}) => {
	const workspace = await made(t, edit, before);
	workspace.write(user === undefined ? {} : {[edit.file]: user});
	t.deepEqual((await workspace.update(pay)).warnings, warnings);
	t.is(read(workspace, edit.file), after);
	await isSettled(t, workspace);
});

const cases = {
	'a line is replaced where it stands': {edit: owner, user: 'a\r\n/pkg @web\r\nz', after: 'a\r\n/pkg @pay\r\nz'},
	'a line that was undone is not repeated': {edit: owner, user: 'a\n', after: 'a\n', warnings: ['edit-due']},
	'a line that the user changed already': {edit: owner, user: '/pkg @pay\n', after: '/pkg @pay\n'},
	'a line that the user had before stays': {edit: owner, before: '/pkg @web\n', after: '/pkg @web\n/pkg @pay\n'},
	'a sorted line moves': {
		edit: {file: 'f', insert: 'use {{ team }}', after: '^use', sorted: true},
		before: 'use a\nuse q\nend\n',
		after: 'use a\nuse pay\nuse q\nend\n',
	},
	'a line comes where the edit gave none': {
		edit: {file: 'f', insert: '{{#if team == "pay"}}x{{/if}}', after: '^a'},
		before: 'a\nz\n',
		after: 'a\nx\nz\n',
	},
	'a line that is not at its new anchor gets a warning': {
		edit: {...owner, after: '^# {{ team }}'},
		before: '# web\n# pay\n',
		after: '# web\n/pkg @pay\n# pay\n',
		warnings: ['insert-skipped'],
	},
	'a condition that turns false takes the line out': {
		edit: {...owner, when: 'team == "web"'},
		before: 'a\n',
		after: 'a\n',
	},
	'an item is replaced where it stands': {edit: teams, user: 'teams: [web, z]\n', after: 'teams: [pay, z]\n'},
	'an item that the user had before stays': {edit: teams, before: 'teams: [web]\n', after: 'teams: [web, pay]\n'},
	'an item that was undone': {edit: teams, user: 'teams: [z]\n', after: 'teams: [z]\n', warnings: ['edit-due']},
	'only the value that changes is followed': {
		edit: {file: 'f.toml', merge: {a: 1, b: 1, team: '{{ team }}'}},
		user: 'a = 2\nteam = "web" # ours\nz = 1\n',
		after: 'a = 2\nteam = "pay" # ours\nz = 1\n',
	},
	'a key leaves no empty object behind': {
		edit: {file: 'f.yaml', merge: {all: {'{{ team }}': {paths: ['x']}}}},
		before: 'all:\n  a: 1\n',
		after: 'all:\n  a: 1\n  pay:\n    paths:\n      - x\n',
	},
	'a variable': {edit: {file: '.env', merge: {TEAM: '{{ team }}'}}, before: 'A=1\n', after: 'A=1\nTEAM=pay\n'},
};
for (const [title, setting] of Object.entries(cases)) {
	test.serial(title, follows, setting);
}

for (const [edit, altered, done] of [
	[owner, '/pkg @web @ada\n', '/pkg @pay\n'],
	[{file: 'f.yaml', merge: {team: '{{ team }}'}}, 'team: mine\n', 'team: pay\n'],
]) {
	test.serial(`${edit.file}: what the user altered stays due until they settle it`, async t => {
		const workspace = await made(t, edit);
		workspace.write({[edit.file]: altered});
		t.regex((await workspace.update(pay)).problems[0].message, /gave .*web.* now gives .*pay/);
		t.like(await workspace.update({check: true}), {changes: [], warnings: ['edit-due']});
		t.is(read(workspace, edit.file), altered);

		const {record} = workspace;
		await workspace.update({prefer: 'yours'});
		await isSettled(t, workspace);

		workspace.edit({[recordName]: record});
		workspace.write({[edit.file]: done});
		t.deepEqual((await workspace.update()).warnings, []);
		await isSettled(t, workspace);
	});
}

for (const [edit, both, last] of [
	[teams, 'teams:\n  - web\n  - pay\n', 'teams:\n  - pay\n'],
	[{file: 'f', insert: '{{ team }}'}, 'web\npay\n', 'pay\n'],
]) {
	test.serial(`${edit.file}: what a package outside the run gives stays until the last one leaves`, async t => {
		const workspace = await made(t, edit);
		await workspace.create({...web, dest: 'shop'});
		await workspace.update(pay);
		t.is(read(workspace, edit.file), both);
		await workspace.update({...pay, folders: 'shop'});
		t.is(read(workspace, edit.file), last);
	});
}

test.serial('a shared value changes with the last package, and a clash suggests an id that ends it', async t => {
	const version = (v, id) => manifestWith({id, file: 'f.yaml', merge: {v}});
	const workspace = await Workspace.made(t, version(4), web);
	await workspace.create({...web, dest: 'shop'});
	workspace.changeTemplate(version(5));
	t.regex((await workspace.refused()).hint, /give it an id/);

	workspace.changeTemplate(version(5, 'v'));
	t.deepEqual((await workspace.update()).warnings, ['edit-due']);
	t.is(read(workspace, 'f.yaml'), 'v: 4\n');
	await workspace.update({folders: 'shop'});
	t.is(read(workspace, 'f.yaml'), 'v: 5\n');
	await isSettled(t, workspace);
});

test.serial('an edit with an id gains and loses lines, and moves to another file', async t => {
	const workspace = await made(t, {id: 'x', file: 'f', insert: 'a'}, 'top\n');
	for (const insert of ['a\nb\n', 'b\n']) {
		workspace.changeTemplate(manifestWith({id: 'x', file: 'f', insert}));
		await workspace.update();
		t.is(read(workspace, 'f'), `top\n${insert}`);
	}

	workspace.changeTemplate(manifestWith({id: 'x', file: 'g', insert: 'b'}));
	await workspace.update();
	t.deepEqual([read(workspace, 'f'), read(workspace, 'g')], ['top\n', 'b\n']);
	await isSettled(t, workspace);
});

test.serial('an edit of which the record has only the wording warns, and nothing of it is removed', async t => {
	const workspace = await made(t, teams);
	await workspace.create({...web, dest: 'shop'});
	const record = JSON.parse(workspace.record);
	record.templates[0].edits = [{wording: record.templates[0].edits[0].wording}];
	workspace.edit({[recordName]: record});
	await isSettled(t, workspace);

	t.deepEqual((await workspace.update({set: {team: 'ops'}, folders: 'shop'})).warnings, ['edit-due']);
	t.deepEqual((await workspace.update(pay)).warnings, ['edit-due']);
	t.deepEqual((await workspace.update()).warnings, ['edit-due']);
	t.is(read(workspace, 'f.yaml'), 'teams:\n  - web\n  - ops\n');
});

test.serial('no private value and no overwritten one reaches the record', async t => {
	process.env.EDIT_HOST = 'from-the-environment';
	t.teardown(() => delete process.env.EDIT_HOST);
	const edits = [
		{file: 'f', insert: 'auth={{ token }}'},
		{file: 'g', insert: 'host={{ @env.EDIT_HOST }}'},
		{file: 'f.yaml', merge: {auth: 'Bearer {{ token }}', host: '{{ @env.EDIT_HOST }}', team: '{{ team }}'}},
	];
	const options = {set: {team: 'web', token: 'first-one'}, useEnv: true, force: true};
	const workspace = await Workspace.made(t, {'paramplate.yaml': {edits}}, options, {'f.yaml': 'team: hush\n'});
	t.notRegex(workspace.record, /first-one|from-the|hush/);

	t.deepEqual((await workspace.update(pay)).warnings, []);
	t.is(read(workspace, 'f.yaml'), 'team: pay\nauth: Bearer first-one\nhost: from-the-environment\n');

	const {problems} = await workspace.update({set: {token: 'second-one'}});
	t.regex(problems[0].message, /a secret that the file does not have/);
	t.notRegex(workspace.record + JSON.stringify(problems), /-one|from-the/);
});

test.serial('taking an edit out shows no diff of a file in which another edit has put a secret', async t => {
	const edits = [
		{file: 'f', insert: 'auth={{ token }}'},
		{...owner, when: 'team == "web"'},
	];
	const workspace = await Workspace.made(t, manifestWith(...edits), {set: {team: 'web', token: 'first-one'}});
	const {changes} = await workspace.update({...pay, diff: true});
	t.deepEqual(changes[0], {path: 'f', action: 'update'});
});

test.serial('a list that the edit now gives empty stays, as after a fresh new', async t => {
	const manifest = {params: {teams: {type: 'array'}}, edits: [{file: 'f.yaml', merge: {teams: '{{ teams }}'}}]};
	const workspace = await Workspace.made(t, {'paramplate.yaml': manifest}, {set: {teams: ['web']}});
	await workspace.update({set: {teams: []}});
	t.is(read(workspace, 'f.yaml'), 'teams: []\n');
});
