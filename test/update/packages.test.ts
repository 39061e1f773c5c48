import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import {pathToFileURL} from 'node:url';
import test from 'ava';
import {paramplate} from '../helpers/command.js';
import {readText, snapshot} from '../helpers/folders.js';
import {recordName, under, Workspace} from './helpers.js';

const everywhere = {folders: undefined};

test.serial('records in node_modules and in templates are passed over, but not one beside a manifest', async t => {
	const workspace = await Workspace.made(t, {a: '1'});
	const copy = {a: '1', [recordName]: workspace.record};
	workspace.write({
		...under('node_modules/x', copy),
		...under('templates/other/x', copy),
		...under('kit/x', copy),
		'kit/paramplate.yaml': '',
		'pkg/paramplate.yaml': '',
	});
	workspace.changeTemplate({a: '2'});
	t.deepEqual(
		(await workspace.update(everywhere)).changes.map(({path}) => path),
		[`pkg/${recordName}`, 'pkg/a'],
	);
});

test.serial('a nested workspace follows its own template', async t => {
	const workspace = await Workspace.made(t, {a: '1'});
	workspace.write(
		under('inner', {
			'pnpm-workspace.yaml': '',
			'templates/app/a': 'inner',
			'pkg/a': '1',
			[`pkg/${recordName}`]: workspace.record,
		}),
	);
	workspace.changeTemplate({a: 'outer'});
	await workspace.update(everywhere);
	t.deepEqual([workspace.files().a, workspace.files('inner/pkg').a], ['outer', 'inner']);
});

test.serial('one package that cannot be updated stops them all', async t => {
	const workspace = await Workspace.made(t, {a: '1'}, {set: {x: 1}});
	await workspace.create({dest: 'second'});
	workspace.changeTemplate({a: '2', 'b.pp': '{{ x }}'});
	t.regex((await workspace.refused(everywhere)).message, /For second/);
});

test.serial("a file may pass from one of a package's templates to another", async t => {
	const workspace = await Workspace.made(t, {a: '1'}, {}, {'templates/extra/b': '1', 'templates/extra/c': '1'});
	await workspace.create({template: 'extra'});
	workspace.write({'templates/extra/b': null, 'templates/app/b': '1'});
	await workspace.update();
	t.deepEqual(workspace.files(), {a: '1', b: '1', c: '1'});
	await workspace.isSettled();
});

test.serial('--template chooses, and --source finds a template that has moved', async t => {
	const workspace = await Workspace.made(t, {a: '1'}, {}, {'templates/extra/b': '1'});
	await workspace.create({template: 'extra'});
	fs.renameSync('templates/app', 'templates/service');
	workspace.write({'templates/service/a': '2', 'templates/extra/b': '2'});
	t.regex((await workspace.refused()).hint, /--template app --source/);
	t.like(await workspace.refused({source: 'service'}), {code: 'usage'});
	t.like(await workspace.refused({template: 'app', source: 'extra'}), {code: 'already-made'});

	await workspace.update({template: 'app', source: 'service'});
	t.deepEqual(workspace.files(), {a: '2', b: '1'});
	await workspace.update();
	t.deepEqual(workspace.files(), {a: '2', b: '2'});
});

test.serial('--ref moves a git source, and a commit with the same output is not behind', async t => {
	const workspace = new Workspace(t, {a: '1'});
	const git = (...words) =>
		execFileSync(
			'git',
			['-c', 'user.name=t', '-c', 'user.email=t@example.com', '-c', 'commit.gpgsign=false', ...words],
			{cwd: 'templates', stdio: 'pipe'},
		);
	const commit = files => {
		workspace.write(under('templates', files));
		git('add', '.');
		git('commit', '-m', 'Change');
	};

	git('init', '-b', 'main');
	commit({});
	await workspace.create({template: `git+${pathToFileURL('templates').href}//app#main`});
	commit({unrelated: ''});
	await workspace.isSettled();

	git('switch', '-c', 'next');
	commit({'app/a': '2'});
	await workspace.isSettled();
	await workspace.update({ref: 'next'});
	t.is(workspace.files().a, '2');
	await workspace.isSettled();
});

test.serial('a new edit is applied once, and hooks are only named', async t => {
	const workspace = await Workspace.made(t, {a: ''}, {set: {x: 'one'}});
	workspace.changeTemplate({'paramplate.yaml': 'edits: [{file: OWNERS, insert: "{{ x }}"}]\nhooks: [[mkdir, ran]]'});
	t.deepEqual((await workspace.update()).warnings, ['hook-not-run']);
	t.deepEqual([readText(workspace.root, 'OWNERS'), workspace.files()], ['one\n', {a: ''}]);
	workspace.write({OWNERS: ''});
	await workspace.update({set: {x: 'two'}});
	t.is(readText(workspace.root, 'OWNERS'), '');
});

test.serial('a JavaScript parameter file needs --trust', async t => {
	const workspace = await Workspace.made(
		t,
		{'a.pp': '{{ x }}'},
		{params: 'p.mjs'},
		{'p.mjs': 'export default {x: 1};'},
	);
	t.like(await workspace.refused(), {code: 'untrusted', file: 'p.mjs'});
	await workspace.isSettled([], {trust: true});
});

test.serial('the command exits with 3 while a conflict is open, and its previews write nothing', async t => {
	const workspace = await Workspace.made(t, {'x/a': '1\n'});
	workspace.changeTemplate({'x/a': '2\n'});
	workspace.edit({'x/a': 'mine\n'});
	const codeOf = async words => (await paramplate(workspace.root, words)).code;
	const before = snapshot(workspace.root);
	t.deepEqual(
		await Promise.all(
			['update --check', 'update --dry-run', 'update --diff', 'update --set x=1'].map(async words => codeOf(words)),
		),
		[3, 0, 0, 2],
	);
	t.deepEqual(snapshot(workspace.root), before);

	const {code, stdout} = await paramplate(`${workspace.root}/pkg/x`, 'update --json');
	t.deepEqual(
		[code, JSON.parse(stdout)],
		[
			3,
			{
				changes: [
					{path: `../${recordName}`, action: 'update', package: '..', template: 'templates/app'},
					{path: 'a', action: 'conflict', lines: [{first: 1, last: 5}], package: '..', template: 'templates/app'},
				],
				problems: [],
			},
		],
	);
	t.is(await codeOf('update'), 3);
	workspace.edit({'x/a': 'both\n'});
	t.is(await codeOf('update --check'), 0);
});

test.serial('of two runs at once, one does the work', async t => {
	const workspace = await Workspace.made(t, {a: '1'});
	workspace.changeTemplate({a: '2'});
	const runs = await Promise.all([1, 2].map(async () => paramplate(workspace.root, 'update --json')));
	t.deepEqual(
		runs.map(({stdout}) => JSON.parse(stdout).changes.length).sort((left, right) => left - right),
		[0, 2],
	);
	t.deepEqual(workspace.files(), {a: '2'});
});

test.serial('new, run again on a package that is behind, leaves a dropped file for update to remove', async t => {
	const workspace = await Workspace.made(t, {a: 'a', b: 'b'});
	workspace.changeTemplate({b: null});
	await workspace.create();
	await workspace.update();
	t.deepEqual(workspace.files(), {a: 'a'});
});

test.serial('adopting again follows a moved parameter file, and skips no change', async t => {
	const workspace = await Workspace.made(t, {'a.pp': '{{ v }}'}, {params: 'old.yaml'}, {'old.yaml': 'v: 1'});
	workspace.write({'old.yaml': null, 'new.yaml': 'v: 2'});
	t.regex((await workspace.refused()).hint, /--adopt/);
	await workspace.create({adopt: true, params: 'new.yaml'});
	await workspace.update();
	t.deepEqual(workspace.files(), {a: '2'});
});

test.serial('another worktree is passed over unless it is named, and a submodule is not', async t => {
	const workspace = await Workspace.made(t, {a: '1'});
	const checkout = gitdir => ({'.git': `gitdir: ${gitdir}\n`, 'pkg/a': '1', [`pkg/${recordName}`]: workspace.record});
	workspace.write({
		...under('branch', checkout('../.git/worktrees/branch')),
		...under('module', checkout('../.git/modules/module')),
	});
	workspace.changeTemplate({a: '2'});
	await workspace.update(everywhere);
	t.deepEqual([workspace.files('branch/pkg').a, workspace.files('module/pkg').a], ['1', '2']);
	await workspace.update({folders: 'branch'});
	t.is(workspace.files('branch/pkg').a, '2');
});

// Root can read any folder, and Windows has no such modes.
const unlessAllIsReadable = process.getuid?.() ? test.serial : test.serial.skip;

unlessAllIsReadable('an unreadable folder is a warning', async t => {
	const workspace = await Workspace.made(t, {a: '1'}, {}, {'data/x': ''});
	workspace.changeTemplate({a: '2'});
	fs.chmodSync('data', 0);
	const {problems} = await workspace.update({folders: '.'}).finally(() => fs.chmodSync('data', 0o755));
	t.like(problems, [{severity: 'warning', code: 'unreadable', file: 'data'}]);
	t.deepEqual(workspace.files(), {a: '2'});
});
