import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import {pathToFileURL} from 'node:url';
import test from 'ava';
import {formatStatus} from '../../source/cli/output/status.js';
import {status} from '../../source/jobs/status/status.js';
import {linkTo, makeFolder, withMode, writeFiles} from '../helpers/folders.js';
import {bytes, recordName, under, Workspace} from '../update/helpers.js';
import {driftOf, modified, squeezingConfig, statusOf} from './helpers.js';

const plain = (_colour, text) => text;

test.serial('a fresh package is neither behind nor adrift', async t => {
	const workspace = await Workspace.made(t, {'a.txt': 'a\n'});
	t.deepEqual(await statusOf(workspace), {
		packages: [{path: 'pkg', template: 'templates/app', behind: false, files: []}],
		unrecorded: [],
		problems: [],
	});
});

test.serial("the template's changes make a package behind, and are no drift", async t => {
	const workspace = await Workspace.made(t, {'a.txt': 'a\n', 'b.txt': 'b\n'});
	workspace.changeTemplate({'a.txt': 'new\n', 'b.txt': null});
	t.like((await statusOf(workspace)).packages, [{behind: true}]);
	t.deepEqual(await driftOf(workspace), []);
});

test.serial('each kind of drift is named', async t => {
	const workspace = await Workspace.made(t, {
		'a.json': {kept: 1, changed: {deep: true}, removed: 1, list: [1, 2], longer: [1], big: 1},
		'b.yaml': 'arn: !Ref bucket\nother: !Ref queue\n',
		'broken.toml': 'a = 1\n',
		'gone.txt': 'a\n',
		link: linkTo('a.json'),
		'logo.png': bytes(1),
		'run.sh': withMode(0o755, 'true\n'),
	});
	workspace.edit({link: null});
	workspace.edit({
		'a.json': {kept: 1, changed: {deep: 'true'}, list: [1, 3], longer: [1, 2], big: 1, added: {x: 1}},
		'b.yaml': 'arn: !GetAtt bucket\nother: !Ref queue\n',
		'broken.toml': 'a = \n',
		'gone.txt': null,
		link: linkTo('b.yaml'),
		'logo.png': bytes(2),
		'run.sh': withMode(0o644, 'true\n'),
	});
	t.deepEqual(await driftOf(workspace), [
		modified('a.json', 'changed.deep', 'removed', 'list.[1]', 'longer', 'added.x'),
		modified('b.yaml', 'arn'),
		modified('broken.toml'),
		{path: 'gone.txt', state: 'missing'},
		modified('link'),
		modified('logo.png'),
		modified('run.sh'),
	]);
});

test.serial('once files, added files, line ends and the layout of data are no drift', async t => {
	const workspace = await Workspace.made(t, {
		'paramplate.yaml': 'files: [{match: own*, once: true}]\n',
		'own.txt': 'a\n',
		'own-gone.txt': 'a\n',
		'a.txt': 'a\nb\n',
		'a.json': {a: 1.5, b: [1]},
		'a.yaml': "a: 'x'\nb: [1]\n---\nc: 1\n",
		'a.toml': '[a]\nb = "x"\n',
	});
	workspace.edit({
		'own.txt': 'b\n',
		'own-gone.txt': null,
		'added.txt': '',
		'a.txt': '\uFEFFa\r\nb',
		'a.json': '{"b":[1],"a":1.50}',
		'a.yaml': 'a: x # why\nb:\n  - 1\n---\nc: 1\n',
		'a.toml': "a.b = 'x'\n",
	});
	t.deepEqual(await driftOf(workspace), []);
});

test.serial("what the workspace's formatter does is no drift, and is not in the diff", async t => {
	const workspace = await Workspace.made(t, {'a.txt': 'a   b\n', 'b.txt': 'a   b\nc\n'});
	workspace.write(squeezingConfig);
	workspace.edit({'a.txt': 'a b\n', 'b.txt': 'a b\nd\n'});
	const diff = '--- a/pkg/b.txt\n+++ b/pkg/b.txt\n@@ -1,2 +1,2 @@\n a b\n-c\n+d\n';
	t.deepEqual(await driftOf(workspace, {diff: true}), [{...modified('b.txt'), diff}]);
});

test.serial("the edits of a package's templates are no drift", async t => {
	const overlay = under('templates/docker', {
		'paramplate.yaml': `edits:
  - {file: '{{ @dest }}/a.json', merge: {docker: true}}
  - {file: '{{ @dest }}/a.txt', insert: docker}
`,
		Dockerfile: 'FROM node\n',
	});
	const workspace = await Workspace.made(t, {'a.json': {a: 1}, 'a.txt': 'a\n'}, {}, overlay);
	await workspace.create({template: 'docker'});
	t.deepEqual(await driftOf(workspace), []);
	workspace.edit({'a.json': {a: 2, docker: true}});
	t.deepEqual(await driftOf(workspace), [modified('a.json', 'a')]);
});

test.serial('an edit whose wording has changed since is no drift, and the package is behind', async t => {
	const manifest = line => ({'paramplate.yaml': `edits: [{id: a, file: '{{ @dest }}/a.txt', insert: ${line}}]\n`});
	const workspace = await Workspace.made(t, {...manifest('old'), 'a.txt': 'a\n'});
	t.like((await statusOf(workspace)).packages, [{behind: false}]);
	workspace.changeTemplate(manifest('new'));
	t.like((await statusOf(workspace)).packages, [{behind: true}]);
	t.deepEqual(await driftOf(workspace), []);
});

test.serial('an open conflict is listed until it is resolved', async t => {
	const workspace = await Workspace.made(t, {'a.txt': 'a\n'});
	workspace.edit({'a.txt': 'mine\n'});
	workspace.changeTemplate({'a.txt': 'theirs\n'});
	await workspace.update();
	t.deepEqual(await driftOf(workspace), [{path: 'a.txt', state: 'conflict'}]);
	workspace.edit({'a.txt': 'theirs\n'});
	t.deepEqual(await driftOf(workspace), []);
});

test.serial('a skipped file is listed as such, and its changes leave the package current', async t => {
	const workspace = await Workspace.made(t, {'a.txt': 'a\n'});
	await workspace.update({skip: 'a.txt'});
	workspace.changeTemplate({'a.txt': 'b\n'});
	t.like((await statusOf(workspace)).packages, [{behind: false, files: [{path: 'a.txt', state: 'skipped'}]}]);
});

test.serial('a parameter that the template renamed keeps its answer', async t => {
	const workspace = await Workspace.made(t, {'a.txt.pp': '{{ owner }}\n'}, {set: {owner: 'ada'}});
	workspace.changeTemplate({'paramplate.yaml': 'params: {team: {was: owner}}\n', 'a.txt.pp': '{{ team }}\n'});
	t.like((await statusOf(workspace)).packages, [{behind: false}]);
});

test.serial('a secret is no drift, and reaches no diff', async t => {
	const template = {
		'.env.pp': 'PORT=80\nDB={{ password }}\n',
		'a.json.pp': '{"db": {{ password | json }}, "port": 80}\n',
		'b.txt.pp': 'login {{ password }} now\n',
		'copy.txt': 'a\n',
		'typed.txt': 'a\n',
		'unnamed.txt': 'a\n',
	};
	const workspace = await Workspace.made(t, template, {set: {password: 'changeme'}});
	workspace.edit({
		'.env': 'PORT=80\nDB=hunter1\n',
		'a.json': {port: 80, db: 'hunter2'},
		'b.txt': 'login hunter3 now\n',
	});
	t.deepEqual(await driftOf(workspace), []);

	workspace.edit({
		'.env': 'PORT=81\nDB=hunter1\n',
		'copy.txt': 'a\nuse hunter1\n',
		'typed.txt': 'a\napiKey: hunter4\nsee postgres://ada:hunter5@db\n',
		'unnamed.txt': `a\nghp_${'hunter'.repeat(6)}\n`,
	});
	const files = await driftOf(workspace, {diff: true});
	t.deepEqual(files.slice(0, 2), [modified('.env', 'PORT'), modified('copy.txt')]);
	t.regex(files[2].diff, /\+apiKey: <secret>\n\+see postgres:\/\/ada:<secret>@db\n/);
	t.notRegex(JSON.stringify(files), /hunter/);
});

test.serial('a broken record or template is a warning, and the rest is still reported', async t => {
	const workspace = await Workspace.made(t, {'a.txt': 'a\n'}, {}, {'templates/other/b.txt': 'b\n'});
	await workspace.create({dest: 'damaged'});
	await workspace.create({template: 'other', dest: 'orphan'});
	workspace.write({[`damaged/${recordName}`]: '{', 'templates/other': null, 'orphan/b.txt': 'mine\n'});
	const {packages, problems} = await statusOf(workspace);
	t.deepEqual(packages, [
		{path: 'orphan', template: 'templates/other', files: [modified('b.txt')]},
		{path: 'pkg', template: 'templates/app', behind: false, files: []},
	]);
	t.like(problems, [
		{severity: 'warning', code: 'bad-record'},
		{severity: 'warning', code: 'missing-template'},
	]);
	await t.throwsAsync(statusOf(workspace, {strict: true}), {message: /is gone/});
	await t.throwsAsync(statusOf(workspace, {folders: 'nowhere'}), {message: /no such folder/});
});

test.serial('packages without a record are listed, within the folders that are named', async t => {
	const workspace = new Workspace(
		t,
		{'package.json': {}},
		{'pnpm-workspace.yaml': 'packages: [apps/*, libs/*]\n', 'apps/a/package.json': {}, 'libs/b/package.json': {}},
	);
	await workspace.create({dest: 'libs/c'});
	t.deepEqual((await statusOf(workspace)).unrecorded, ['apps/a', 'libs/b']);
	t.deepEqual(await statusOf(workspace, {folders: 'apps'}), {packages: [], unrecorded: ['apps/a'], problems: []});
});

test.serial('a package from git has its commit, and the latest tag if that is higher', async t => {
	const repository = makeFolder(t, {'a.txt': '1\n'});
	const identity = ['-c', 'user.name=a', '-c', 'user.email=a@example.com'];
	const git = (...words) => execFileSync('git', [...identity, ...words], {cwd: repository, encoding: 'utf8'}).trim();
	const release = tag => {
		writeFiles(repository, {'a.txt': tag});
		git('add', '.');
		git('commit', '-qm', tag);
		git('tag', tag);
	};

	git('init', '-q');
	release('v1.0.0');
	const template = `git+${pathToFileURL(repository).href}#v1.0.0`;
	const workspace = await Workspace.made(t, {}, {template});
	const expected = {path: 'pkg', template, commit: git('rev-parse', 'HEAD'), behind: false, files: []};
	t.deepEqual((await statusOf(workspace)).packages, [expected]);
	release('v1.1.0');
	t.deepEqual((await statusOf(workspace)).packages, [{...expected, latest: 'v1.1.0'}]);
});

test.serial('the table ends with the changes that most packages made alike', async t => {
	const workspace = new Workspace(t, {'a.json': {version: 0, strict: true}, 'b.txt': 'b\n', 'ci.yml': 'a: 1\n'});
	for (const [version, dest] of ['one', 'two', 'three'].entries()) {
		await workspace.create({dest});
		fs.writeFileSync(`${dest}/a.json`, JSON.stringify({version: version + 1, strict: version === 2}));
		fs.appendFileSync(`${dest}/b.txt`, 'more\n');
	}

	workspace.write({'one/ci.yml': null});
	const found = await status({});
	t.is(
		formatStatus(found, {showsDiffs: false}, plain),
		`templates/app
  one    current  a.json (version, strict), b.txt, ci.yml (missing)
  three  current  a.json (version), b.txt
  two    current  a.json (version, strict), b.txt

3 packages: 3 with drift.

Most packages made these same changes, which may belong in templates/app
  3 of 3  b.txt   line 2 added
  2 of 3  a.json  strict changed
`,
	);
	t.regex(
		formatStatus(found, {showsDiffs: false, width: 44}, plain),
		/^ {2}one {4}current {2}a.json \(2 keys\), \+2 more$/m,
	);
});

for (const [title, lines, behind] of [
	['is still in its file', 'pkg one\n', true],
	['the user has altered', 'pkg mine\n', true],
	['the user has undone', 'other\n', false],
] as const) {
	test.serial(`an edit that is switched off and ${title} is judged as by update --check`, async t => {
		const manifest = when => ({'paramplate.yaml': `edits: [{file: OWNERS, insert: '{{ @dest }} one', when: ${when}}]`});
		const workspace = await Workspace.made(t, {'a.txt': 'a\n', ...manifest(true)});
		workspace.write({OWNERS: lines});
		workspace.changeTemplate(manifest(false));
		t.like((await statusOf(workspace)).packages, [{behind}]);
	});
}

test.serial('a template that was only reformatted leaves no package behind', async t => {
	const workspace = await Workspace.made(t, {'a.txt': 'a b\n'}, {}, squeezingConfig);
	workspace.changeTemplate({'a.txt': 'a   b\n'});
	t.like((await statusOf(workspace)).packages, [{behind: false}]);
	workspace.changeTemplate({'a.txt': 'a   c\n'});
	t.like((await statusOf(workspace)).packages, [{behind: true}]);
});
