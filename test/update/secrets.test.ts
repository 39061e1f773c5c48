import test from 'ava';
import {update} from '../../source/jobs/update/update.js';
import {makeFolder, modeOf, withMode} from '../helpers/folders.js';
import {marked, spread, under, Workspace} from './helpers.js';

const pem = (...lines) => `-----BEGIN KEY-----\n${lines.join('\n')}\n-----END KEY-----`;
const npmrc = {'a.pp': spread('t={{ token }}')};
const withToken = {set: {token: 'first-one'}};

/** The record is the same whatever the secret is, and a new secret reaches the file around the user's edit. */
async function rotates(t, name, template, [first, second], more = {}) {
	const workspace = await Workspace.made(t, {...more, [`${name}.pp`]: template}, {set: {token: first}});
	const {record} = workspace;
	await workspace.isSettled();
	await workspace.isSettled([], {set: {token: first}});

	workspace.edit({[name]: `${workspace.files()[name]}\n\n`});
	await workspace.update({set: {token: second}});
	await workspace.create({dest: 'fresh', set: {token: second}});
	t.is(workspace.files()[name], `${workspace.files('fresh')[name]}\n\n`);
	t.is(workspace.record, record);
}

test.serial('plain', rotates, 'a', 'a\nt={{ token }}\nb\n', ['first-one', 'second-one']);
test.serial('one that the old one starts with', rotates, 'a', 'a\nt={{ token }}\nb\n', ['abcd1234', 'abcd']);
test.serial('alone on its line', rotates, 'a', 'a\n{{ token }}\nb\n', ['first-one', 'second-one']);
test.serial(
	'twice, and filtered',
	rotates,
	'a',
	't={{ token }} {{ token | base64 }}\nt={{ token }} {{ token | base64 }}\nb\n',
	['first-one', 'second-one'],
);
test.serial('in JSON', rotates, 'a.json', '{\n"t": "{{ token }}"\n}\n', ['a "b"\nc', 'd "e"\nf']);
test.serial('in YAML', rotates, 'a.yaml', 't: {{ token }}\nb: 1\n', ['plain', 'a: b']);
test.serial('in .env', rotates, '.env', 'T={{ token }}\nB=1\n', ['a#b', 'plain']);
test.serial('in a structured file', rotates, 'a.json', '{\n"t": "{{ token }}"\n}\n', ['first-one', 'second-one'], {
	'paramplate.yaml': 'files: [{match: a.json, structured: true}]',
});
test.serial('on fewer lines', rotates, 'a.yaml', 't: |\n  {{ token }}\nb: 1\n', [pem('A', 'B', 'C'), pem('D')]);
test.serial('on more lines', rotates, 'a', 'key={{ token }}\nb\n', [pem('A'), pem('B', 'C')]);
test.serial('on as many lines', rotates, 'a', 'a\n{{ token }}\nb\n', ['A\nB', 'C\nD']);
test.serial('in a derived value', rotates, '.env', 'U={{ url }}\nB=1\n', ['first-one', 'second-one'], {
	'paramplate.yaml': 'params: {token: {}, url: {value: "db://u:{{ token }}@h/x?a=1"}}',
});

test.serial('a secret is needed only for a place that its file cannot fill', async t => {
	const workspace = await Workspace.made(t, {...npmrc, b: '1'}, withToken);
	workspace.changeTemplate({b: '2', 'a.pp': null, 'moved.pp': npmrc['a.pp']});
	await workspace.update();
	t.deepEqual(workspace.files(), {b: '2', moved: spread('t=first-one')});

	workspace.changeTemplate({'moved.pp': spread('token={{ token }}')});
	await workspace.update();
	t.is(workspace.files().moved, spread('token=first-one'));

	workspace.changeTemplate({'moved.pp': spread('token={{ token }}', '{{ token | upper }}')});
	t.like(await workspace.update({check: true}), {
		changes: [{path: 'pkg/.paramplate.json'}, {path: 'pkg/moved', action: 'update'}],
		warnings: [],
	});
	t.like(await workspace.refused(), {code: 'missing-secret', file: 'pkg/moved'});
	await workspace.update(withToken);
	t.is(workspace.files().moved, spread('token=first-one', 'FIRST-ONE'));
});

test.serial('a change of mode needs no secret', async t => {
	const workspace = await Workspace.made(t, npmrc, withToken);
	workspace.changeTemplate({'a.pp': withMode(0o755, npmrc['a.pp'])});
	await workspace.update();
	t.is(modeOf(workspace.root, 'pkg/a') & 0o100, 0o100);
	t.is(workspace.files().a, spread('t=first-one'));
});

test.serial('a secret is asked for only if a file will get it', async t => {
	const workspace = await Workspace.made(
		t,
		{...npmrc, 'b.pp': '{{ password }}'},
		{set: {token: 'first-one', password: 'other-one'}},
	);
	workspace.changeTemplate({'a.pp': spread('t={{ token }}', '{{ token | upper }}'), 'b.pp': 'p={{ password }}'});
	workspace.edit({b: null});
	const asked = [];
	await update(
		{},
		{
			async ask({name}) {
				asked.push(name);
				return {kind: 'string', text: 'first-one', origin: {file: 'the prompt'}};
			},
		},
	);
	t.deepEqual(asked, ['token']);
	t.deepEqual(workspace.files(), {a: spread('t=first-one', 'FIRST-ONE')});
	t.false(workspace.record.includes('first-one'));
});

async function keepsEdit(t, line) {
	const workspace = await Workspace.made(t, npmrc, withToken);
	workspace.changeTemplate({'a.pp': spread('t={{ token }}', 'new')});
	workspace.edit({a: spread(line)});
	await workspace.update(withToken);
	t.is(workspace.files().a, spread(line, 'new'));
}

test.serial('a comment beside a secret stays', keepsEdit, 't=first-one # mine');
test.serial('text that touches a secret stays', keepsEdit, 't=first-one,mine');

test.serial("a changed line keeps the user's own secret", async t => {
	const workspace = await Workspace.made(t, npmrc, {params: 'p.yaml'}, {'p.yaml': 'token: shared-one'});
	workspace.edit({a: spread('t=my-own')});
	workspace.changeTemplate({'a.pp': spread('t={{ token }}', 'new')});
	await workspace.update();
	t.is(workspace.files().a, spread('t=my-own', 'new'));
	workspace.changeTemplate({'a.pp': spread('token={{ token }}', 'new')});
	await workspace.update();
	t.is(workspace.files().a, spread('token=my-own', 'new'));
});

test.serial("a secret in a parameter file is rotated by --set or --reset, and stays that file's", async t => {
	const workspace = await Workspace.made(t, npmrc, {params: 'p.yaml'}, {'p.yaml': 'token: first-one'});
	workspace.write({'p.yaml': 'token: second-one'});
	await workspace.isSettled();
	await workspace.update({set: {token: 'second-one'}});
	t.is(workspace.files().a, spread('t=second-one'));
	workspace.write({'p.yaml': 'token: third-one'});
	await workspace.update({reset: 'a'});
	t.is(workspace.files().a, spread('t=third-one'));
	t.notRegex(workspace.record, /-one/);
});

test.serial("a URL follows its host, keeps its password out of the record, and is the user's to change", async t => {
	const workspace = await Workspace.made(
		t,
		{'a.pp': 'u={{ url }}\n'},
		{params: 'p.yaml'},
		{'p.yaml': 'url: db://ada:hidden@one/x'},
	);
	workspace.write({'p.yaml': 'url: db://ada:hidden@two/x'});
	await workspace.update();
	t.is(workspace.files().a, 'u=db://ada:hidden@two/x\n');
	t.false(workspace.record.includes('hidden'));

	workspace.edit({a: 'u=db://ada:hidden@mine/x\n'});
	workspace.write({'p.yaml': 'url: db://ada:hidden@three/x'});
	await workspace.update();
	t.is(workspace.files().a, marked('u=db://ada:hidden@mine/x', 'u=db://ada:hidden@three/x'));
});

for (const tag of ['db | json', 'db | json 2', 'db | yaml']) {
	test.serial(`the public part of {{ ${tag} }} follows its parameter file`, async t => {
		const workspace = await Workspace.made(
			t,
			{'a.yaml.pp': `db:\n  {{ ${tag} }}\nb: 1\n`},
			{params: 'p.yaml'},
			{'p.yaml': 'db: {host: one, password: hidden, port: 1}'},
		);
		const before = workspace.files()['a.yaml'];
		workspace.write({'p.yaml': 'db: {host: two, password: hidden, port: 1}'});
		await workspace.update();
		t.is(workspace.files()['a.yaml'], before.replace('one', 'two'));
		t.false(workspace.record.includes('hidden'));
	});
}

test.serial('the environment is never recorded, and is read again only with --use-env', async t => {
	t.teardown(() => delete process.env.PARAMPLATE_REGION);
	process.env.PARAMPLATE_REGION = 'north';
	const workspace = await Workspace.made(t, {'a.pp': 'r={{ @env.PARAMPLATE_REGION }}\n'}, {useEnv: true});
	t.false(workspace.record.includes('north'));
	process.env.PARAMPLATE_REGION = 'south';
	await workspace.isSettled();
	await workspace.update({useEnv: true});
	t.is(workspace.files().a, 'r=south\n');
	workspace.changeTemplate({'a.pp': 'region={{ @env.PARAMPLATE_REGION }}\n'});
	await workspace.update();
	t.is(workspace.files().a, 'region=south\n');
	workspace.changeTemplate({'b.pp': '{{ @env.PARAMPLATE_REGION }}'});
	t.regex((await workspace.refused()).hint, /--use-env/);
});

test.serial('a variable that was empty stays false without --use-env', async t => {
	t.teardown(() => delete process.env.PARAMPLATE_EMPTY);
	process.env.PARAMPLATE_EMPTY = '';
	const workspace = await Workspace.made(
		t,
		{'a.pp': '{{#if @env.PARAMPLATE_EMPTY}}yes{{else}}no{{/if}} {{ @env.PARAMPLATE_EMPTY }}.'},
		{useEnv: true},
	);
	await workspace.isSettled();
	t.is(workspace.files().a, 'no .');
});

test.serial('what a schema outside the workspace marked stays secret', async t => {
	const outside = makeFolder(t, {'s.json': {properties: {pin: {writeOnly: true}, code: {writeOnly: true}}}});
	const workspace = await Workspace.made(
		t,
		{'a.pp': '{{ pin }} {{ code }}'},
		{params: 'p.yaml', set: {code: 'first-one'}, schema: `${outside}/s.json`},
		{'p.yaml': 'pin: shared-one'},
	);
	await workspace.isSettled();
	await workspace.update({set: {code: 'second-one'}});
	t.is(workspace.files().a, 'shared-one second-one');
	t.notRegex(workspace.record, /-one/);
});

test.serial('a secret that is a default is taken again, and one inside a default is not lost', async t => {
	const manifest =
		'params: {password: {default: first-one}, db: {default: {host: h, password: second-one}}, ci: {properties: {token: {default: third-one}}}}';
	const workspace = await Workspace.made(t, {
		'paramplate.yaml': manifest,
		'a.pp': '{{ password }} {{ ci.token }}',
		'b.pp': '{{ db | json }}',
	});
	workspace.changeTemplate({'a.pp': 'p={{ password }} {{ ci.token }}'});
	await workspace.update();
	t.deepEqual(workspace.files(), {a: 'p=first-one third-one', b: '{"host":"h","password":"second-one"}'});
	t.notRegex(workspace.record, /-one/);
});

test.serial('a dropped file that holds a secret is kept', async t => {
	const workspace = await Workspace.made(t, {...npmrc, b: ''}, withToken);
	workspace.changeTemplate({'a.pp': null});
	t.deepEqual((await workspace.update()).warnings, ['kept']);
	t.is(workspace.files().a, spread('t=first-one'));
});

test.serial('no diff shows a secret that the run was not given', async t => {
	const template = {
		'paramplate.yaml': 'files: [{match: "*.once", once: true}]',
		...npmrc,
		'{{ x }}.once.pp': '{{ token }}',
		'b.once.pp': 'b {{ token }}',
		'{{ x }}.pp': 'c {{ token }}',
	};
	const workspace = await Workspace.made(t, template, {set: {token: 'first-one', x: 'old'}});
	workspace.changeTemplate({'a.pp': 'none', 'b.once.pp': 'none'});
	const {changes} = await workspace.update({diff: true, set: {x: 'new'}, reset: 'b.once'});
	t.is(changes.length, 7);
	t.deepEqual(
		changes.filter(({diff}) => diff !== undefined),
		[],
	);
});

for (const [title, other] of Object.entries({
	'with a manifest': {'paramplate.yaml': 'params: {x: {default: 1}}'},
	'without one': {},
})) {
	test.serial(`one template's secret stays out of the record of another ${title}`, async t => {
		const template = {'paramplate.yaml': 'params: {dsn: {secret: true}}', 'a.pp': 'd={{ dsn }}'};
		const workspace = await Workspace.made(
			t,
			template,
			{set: {dsn: 'first-one'}},
			under('templates/other', {...other, b: ''}),
		);
		await workspace.create({template: 'other'});
		await workspace.create({template: 'other', dest: 'elsewhere'});
		const {changes, warnings} = await workspace.update({folders: '.', set: {dsn: 'second-one'}});
		t.deepEqual({changes, warnings}, {changes: [{path: 'pkg/a', action: 'update'}], warnings: []});
		t.is(workspace.files().a, 'd=second-one');
	});
}

test.serial('a secret stays one when whatever marked it is gone, until the manifest says otherwise', async t => {
	const outside = makeFolder(t, {'p.yaml': 'password: &p first-one\ndb: {pw: *p}'});
	const workspace = await Workspace.made(t, {'a.pp': 'p={{ db.pw }}'}, {params: `${outside}/p.yaml`});
	for (const set of [{'db.pw': 'second-one'}, {db: {pw: 'third-one'}}]) {
		await workspace.update({set});
		t.notRegex(workspace.record, /-one/);
		await workspace.isSettled();
	}

	t.is(workspace.files().a, 'p=third-one');
	workspace.changeTemplate({'paramplate.yaml': 'params: {db.pw: {secret: false}}'});
	await workspace.update({set: {'db.pw': 'third-one'}});
	t.regex(workspace.record, /p=third-one/);
});

test.serial('a new edit has no diff where the template or an earlier edit put a secret', async t => {
	const edits = [{file: '.npmrc', insert: 't={{ token }}'}];
	const workspace = await Workspace.made(t, {'paramplate.yaml': {edits}, 'a.pp': 't={{ token }}\n'}, withToken);
	workspace.changeTemplate({
		'paramplate.yaml': {edits: [...edits, ...['.npmrc', 'pkg/a', 'plain'].map(file => ({file, insert: 'x'}))]},
	});
	const {changes} = await workspace.update({diff: true});
	t.is(changes.length, 4);
	t.deepEqual(
		changes.filter(({diff}) => diff !== undefined).map(({path}) => path),
		['plain'],
	);
});
