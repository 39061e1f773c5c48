import test from 'ava';
import {paramplate} from '../helpers/command.js';
import {modeOf, withMode} from '../helpers/folders.js';
import {bytes, recordName, under, Workspace} from '../update/helpers.js';
import {driftOf, modified, squeezingConfig} from './helpers.js';

const managing = (...rules: string[]) => ({
	'paramplate.yaml': `files:\n${rules.map(rule => `  - {${rule}}\n`).join('')}`,
});

/** Plain `update` warns once and changes nothing, and `--restore` gives the result and leaves nothing to warn of. */
const restores = test.macro(async (t, {name, managed, generated, edited, result = generated, made}) => {
	const source = made ? `${name}.pp` : name;
	const template = {...managing(`match: '${name}*', managed: ${managed}`), [source]: generated};
	const workspace = await Workspace.made(t, template, made);
	workspace.edit({[name]: edited});
	t.like(await workspace.update(), {changes: [], warnings: ['managed']});
	t.like(await driftOf(workspace), [{path: name, managed: true}]);

	t.deepEqual((await workspace.update({restore: true})).warnings, []);
	t.is(workspace.files()[name], String(result));
	t.deepEqual((await workspace.update({check: true})).problems, []);
	await workspace.isSettled();
});

for (const [title, example] of Object.entries({
	'a text, with its line ends': {
		name: 'a.txt',
		managed: true,
		generated: 'a\nb\n',
		edited: 'a\r\n',
		result: 'a\r\nb\r\n',
	},
	'a deleted file': {name: 'a.txt', managed: true, generated: 'a\n', edited: null},
	'a deleted file with managed keys': {name: 'a.json', managed: '[a]', generated: '{"a": 1, "b": 2}\n', edited: null},
	'a binary file': {name: 'a.png', managed: true, generated: bytes(1), edited: bytes(2)},
	'a key, beside comments and other edits': {
		name: 'tsconfig.json',
		managed: '[options.strict]',
		generated: '{"options": {"strict": true, "target": 1}}\n',
		edited: '{\r\n\t// Mine\r\n\t"options": {"strict": false, "target": 2}\r\n}\r\n',
		result: '{\r\n\t// Mine\r\n\t"options": {"strict": true, "target": 2}\r\n}\r\n',
	},
	'a removed key, in its place': {
		name: 'a.yaml',
		managed: '[b]',
		generated: 'a: 1\nb: 2\nc: 3\n',
		edited: 'a: 0\nc: 3\n',
		result: 'a: 0\nb: 2\nc: 3\n',
	},
	'a key whose table is gone': {
		name: 'a.toml',
		managed: '[lints.deny]',
		generated: '[package]\nname = "a"\n\n[lints]\ndeny = true\nwarn = true\n',
		edited: '[package]\nname = "b"\n',
		result: '[package]\nname = "b"\n\n[lints]\ndeny = true\n',
	},
	'a key that the template lacks': {
		name: 'a.yaml',
		managed: '[skip]',
		generated: 'a: 1\n',
		edited: 'a: 2\nskip: true\n',
		result: 'a: 2\n',
	},
	'a key with dots': {
		name: 'a.json',
		managed: '[editor.tabSize]',
		generated: '{"editor.tabSize": 2}\n',
		edited: '{"editor.tabSize": 4}\n',
	},
	'a key in one of several documents': {
		name: 'a.yaml',
		managed: '[replicas]',
		generated: 'kind: Service\n---\nkind: Deployment\nreplicas: 2\n',
		edited: 'kind: Mine\nreplicas: 9\n---\nkind: Service\n---\nkind: Deployment\nreplicas: 1\n',
		result: 'kind: Mine\nreplicas: 9\n---\nkind: Service\n---\nkind: Deployment\nreplicas: 2\n',
	},
	'a file around the secret that was typed into it': {
		name: 'a.txt',
		managed: true,
		made: {set: {password: 'changeme'}},
		generated: 'port 80\nlogin {{ password }}\n',
		edited: 'port 81\nlogin hunter2\n',
		result: 'port 80\nlogin hunter2\n',
	},
})) {
	test.serial(`--restore puts back ${title}`, restores, example);
}

test.serial('--restore puts back execute bits', async t => {
	const workspace = await Workspace.made(t, {
		...managing('match: a.sh, managed: true'),
		'a.sh': withMode(0o755, 'a\n'),
	});
	workspace.edit({'a.sh': withMode(0o644, 'a\n')});
	await workspace.update({restore: true});
	t.is(modeOf(workspace.root, 'pkg/a.sh'), 0o755);
});

test.serial('a part that is only behind, reformatted or beside an edit gives no warning', async t => {
	const rules = managing('match: a.json, managed: [a]', "match: '*.txt', managed: true");
	const workspace = await Workspace.made(t, {...rules, 'a.json': {a: 1, b: 1}, 'a.txt': 'a\n', 'b.txt': 'a   b\n'});
	workspace.write(squeezingConfig);
	workspace.edit({'a.json': '{"b": 2, "a": 1}', 'b.txt': 'a b\n'});
	workspace.changeTemplate({'a.json': {a: 2, b: 1}, 'a.txt': 'b\n', 'new.txt': 'a\n'});
	t.deepEqual((await workspace.update()).warnings, []);
});

test.serial('--restore leaves no conflict where the template changed and renamed the part too', async t => {
	const rules = managing("match: '*.json*', managed: [a]", "match: '*.txt', managed: true");
	const template = {...rules, '{{ name }}.json': '{"a": 1, "b": 1}\n', 'a.txt': 'a\n', 'gone.txt': 'gone\n'};
	const workspace = await Workspace.made(t, template, {set: {name: 'old'}});
	workspace.edit({'old.json': '{"a": 2, "b": 2}\n', 'a.txt': 'mine\n', 'gone.txt': null});
	workspace.changeTemplate({'{{ name }}.json': '{"a": 3, "b": 1}\n', 'a.txt': 'theirs\n', 'gone.txt': 'back\n'});
	const {conflicts, warnings} = await workspace.update({restore: true, set: {name: 'new'}});
	t.deepEqual([conflicts, warnings], [[], []]);
	t.deepEqual(workspace.files(), {'new.json': '{"a": 3, "b": 2}\n', 'a.txt': 'theirs\n', 'gone.txt': 'back\n'});
});

test.serial('the managed keys of a once file follow the template, and the rest of it is no drift', async t => {
	const workspace = await Workspace.made(t, {
		...managing('match: a.yaml, once: true, managed: [a]'),
		'a.yaml': 'a: 1\nb: 1\n',
	});
	workspace.edit({'a.yaml': 'a: 1\nb: 2\n'});
	t.deepEqual(await driftOf(workspace), []);
	workspace.changeTemplate({'a.yaml': 'a: 2\nb: 1\n'});
	t.deepEqual(await driftOf(workspace), [{...modified('a.yaml', 'a'), managed: true}]);
	await workspace.update({restore: true});
	t.deepEqual(workspace.files(), {'a.yaml': 'a: 2\nb: 2\n'});
});

test.serial("another template's edit to a managed file is allowed, and --restore keeps it", async t => {
	const overlay = under('templates/docker', {
		'paramplate.yaml': "edits: [{file: '{{ @dest }}/a.txt', insert: docker}]\n",
		Dockerfile: 'FROM node\n',
	});
	const workspace = await Workspace.made(t, {...managing('match: a.txt, managed: true'), 'a.txt': 'a\n'}, {}, overlay);
	await workspace.create({template: 'docker'});
	t.deepEqual((await workspace.update()).warnings, []);
	workspace.edit({'a.txt': 'mine\n'});
	await workspace.update({restore: true});
	t.is(workspace.files()['a.txt'], 'a\ndocker\n');
});

test.serial('--skip does not lift a managed part', async t => {
	const workspace = await Workspace.made(t, {...managing('match: a.txt, managed: true'), 'a.txt': 'a\n'});
	await workspace.update({skip: 'a.txt'});
	workspace.edit({'a.txt': 'mine\n'});
	t.deepEqual((await workspace.update({check: true})).warnings, ['managed']);
});

test.serial('--restore refuses a file that does not parse', async t => {
	const workspace = await Workspace.made(t, {...managing('match: a.json, managed: [a]'), 'a.json': {a: 1}});
	workspace.edit({'a.json': '{"a": 2, "mine"'});
	t.like(await workspace.refused({restore: true}), {code: 'uneditable', file: 'pkg/a.json'});
});

test.serial('--restore needs the secret of a deleted file', async t => {
	const template = {...managing('match: a.txt*, managed: true'), 'a.txt.pp': 'login {{ password }}\n'};
	const workspace = await Workspace.made(t, template, {set: {password: 'changeme'}});
	workspace.edit({'a.txt': null});
	t.like(await workspace.refused({restore: true}), {code: 'missing-secret'});
	await workspace.update({restore: true, set: {password: 'hunter2'}});
	t.deepEqual(workspace.files(), {'a.txt': 'login hunter2\n'});
});

test.serial('--check exits with 3 for a managed part, and status with 0', async t => {
	const workspace = await Workspace.made(t, {...managing('match: a.json, managed: [a.b]'), 'a.json': {a: {b: 1}}});
	workspace.edit({'a.json': {a: {b: 2}}});
	const {code, stdout, stderr} = await paramplate(workspace.root, 'update --check');
	t.deepEqual([code, stdout], [3, '']);
	t.regex(stderr, /pkg\/a\.json[^]*a\.b[^]*--restore/);
	t.like(await paramplate(workspace.root, 'status'), {code: 0});
});

test.serial('--check names each package that must have a record and has none', async t => {
	const workspace = new Workspace(
		t,
		{'src/a.txt': 'a\n', 'b.txt': 'b\n'},
		{
			'paramplate.config.yaml': "recorded: ['packages/**', '!packages/legacy']\n",
			'packages/legacy/src/a.txt': 'a\n',
			'packages/legacy/b.txt': 'b\n',
			'packages/leftover/node_modules/a.txt': 'a\n',
		},
	);
	await workspace.create({dest: 'packages/group/a'});
	await workspace.create({dest: 'packages/b'});
	const check = async (folders = []) => (await workspace.update({folders, check: true})).problems;
	t.deepEqual(await check(), []);

	workspace.write({[`packages/b/${recordName}`]: null});
	t.deepEqual(
		(await check()).map(({code, file}) => [code, file]),
		[['unrecorded', 'packages/b']],
	);
	t.deepEqual(await check(['packages/group']), []);
});
