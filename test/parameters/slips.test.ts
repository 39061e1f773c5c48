import fs from 'node:fs';
import test from 'ava';
import {mirror} from '../../source/index.js';
import {paramplate} from '../helpers/command.js';
import {makeFolder, readText} from '../helpers/folders.js';

const base = {db: {host: 'localhost', port: 1}, db1: 1, zone: 'eu'};

async function problemsOf(t, template, options, files = {}) {
	const root = makeFolder(t, {'in/a.pp': template, ...files});
	const result = await mirror({src: `${root}/in`, dest: `${root}/out`, ...options}).catch(error => error);
	return result.problems.map(({severity, message, hint}) => `${severity}: ${message} ${hint ?? ''}`.trim());
}

const slip = test.macro(async (t, later, template, expected = []) => {
	t.deepEqual(await problemsOf(t, template, {params: [base, later], partials: {p: '{{ db.hosts }}'}}), expected);
});
const hots = ['warning: No template reads db.hots. Did you mean db.host?'];

test('a slip in a later file', slip, {db: {hots: 'x'}}, '{{ db.host }} hots', hots);
test('a slip in a dotted key', slip, {'db.hots': 'x'}, '{{ db.host }}', hots);
test('a slip in a parent', slip, {dv: {host: 'x'}}, '{{ db.host }}', [
	'warning: No template reads dv. Did you mean db?',
]);
test('a slip beside a condition that is missing', slip, {zoen: 'x'}, '{{#if other}}{{/if}}', [
	'warning: No template reads zoen. Did you mean zone?',
]);
test('a close key that is printed', slip, {db: {hosts: 'x'}}, '{{ db.hosts }}');
test('a close key in a branch that is not taken', slip, {db: {hosts: 'x'}}, '{{#if false}}{{ db.hosts }}{{/if}}');
test('a close key in a partial that is not reached', slip, {db: {hosts: 'x'}}, '{{#if false}}{{> p }}{{/if}}');
test('a close key that a loop reads', slip, {db: {hosts: 'x'}}, '{{#each db}}{{ @key }}{{/each}}');
test('a close key that a filter reads', slip, {db: {hosts: 'x'}}, '{{ db | json }}');
test('keys that are no slips', slip, {db2: 1, region: 'x', 'db.name': 'x'}, '{{ db.host }}');

test('a slip for a key that has a default in the schema', async t => {
	const schema = {properties: {replicas: {default: 1}, log: {properties: {level: {default: 'info'}}}}};
	const set = ['replcas=3', 'log.levle=debug', 'region=eu'];
	t.deepEqual(await problemsOf(t, '{{ replicas }} {{ log.level }}', {schema, set}), [
		'warning: No template reads log.levle. Did you mean log.level?',
		'warning: No template reads replcas. Did you mean replicas?',
	]);
});

test("a dotted key beside another file's object gets a warning where the object is used whole", async t => {
	const warning = /^warning: No template reads db\.user\. .*Nest it/;
	const files = {'a.json': {db: {host: 'h'}}, 'b.json': {'db.user': 'u'}};
	const root = makeFolder(t, files);
	const params = Object.keys(files).map(name => `${root}/${name}`);
	t.regex((await problemsOf(t, '{{ db | json }}', {params})).join(), warning);
	t.regex((await problemsOf(t, '{{#each db}}{{ this }}{{/each}}', {params: params.toReversed()})).join(), warning);
	for (const template of ['{{ db.host }}', '{{ $ | json }}', '{{ db | json }} {{ db.user }}']) {
		t.deepEqual(await problemsOf(t, template, {params}), [], template);
	}
});

test('strict makes a slip of --set an error, and nothing is written', async t => {
	const root = makeFolder(t, {'in/a.pp': '{{ db.host }}'});
	const options = {params: base, set: 'db.hots=x', src: `${root}/in`, dest: `${root}/out`, strict: true};
	await t.throwsAsync(mirror(options), {message: '--set: No template reads db.hots.'});
	t.false(fs.existsSync(`${root}/out`));
});

const services = {a: {port: 80}, b: {port: 'x'}, c: {}};
const checks = test.macro(async (t, options, ...expected) => {
	const problems = await problemsOf(t, '', options);
	t.is(problems.length, expected.length, problems.join('\n'));
	expected.forEach((pattern, index) => t.regex(problems[index], pattern));
});

test(
	'* checks every key',
	checks,
	{params: {services}, validator: {services: {'*': {port: '^\\d+$'}}}},
	/services\.b\.port is "x"/,
);
test('* leaves out a key with its own pattern', checks, {
	params: {services},
	validator: {services: {'*': {port: '^\\d+$'}, b: {port: 'x'}}},
});
test('* means a key of that name', checks, {params: {'*': 1, a: 'x'}, validator: {'*': '^\\d+$'}});
test(
	'* that fits nothing',
	checks,
	{params: {services}, validator: {services: {'*': {prot: '.'}}}},
	/warning: There is no parameter services\.a\.prot/,
);
test('multipleOf in cents', checks, {params: {n: 131_072.05}, schema: {properties: {n: {multipleOf: 0.01}}}});
test(
	'multipleOf of a large number',
	checks,
	{params: {n: 2 ** 30 + 1}, schema: {properties: {n: {multipleOf: 2 ** 30}}}},
	/a multiple of 1073741824/,
);

test('multipleOf sees every digit of a long number', async t => {
	const schema = {properties: {a: {$ref: '#/$defs/fives'}}, $defs: {fives: {items: {multipleOf: 5}}}};
	const setJson = 'a=[9007199254740995, 10000000000000001]';
	t.deepEqual(await problemsOf(t, '', {setJson, schema}), [
		'error: a.[1] is 10000000000000001, but must be a multiple of 5.',
	]);
});
test(
	'a keyword of a later draft',
	checks,
	{params: {a: 1}, schema: {$schema: 'http://json-schema.org/draft-07/schema#', unevaluatedProperties: false}},
	/^warning: unevaluatedProperties is no keyword of draft-07/,
);

const list = type => ({
	$id: `list-${type}`,
	items: {$dynamicRef: '#item'},
	$defs: {item: {$dynamicAnchor: 'item', type}},
});
test(
	'a $dynamicRef with one target',
	checks,
	{params: {l: ['x']}, schema: {properties: {l: list('number')}}},
	/l\.\[0] is "x"/,
);
test(
	"a $dynamicRef that the schema's own file decides",
	checks,
	{
		params: {l: [1]},
		schema: {properties: {l: list('number')}, $defs: {item: {$dynamicAnchor: 'item', type: 'string'}}},
	},
	/l\.\[0] is 1/,
);
test(
	'a $dynamicRef with several targets',
	checks,
	{params: {}, schema: {properties: {l: list('number'), m: list('string')}}},
	/several schemas/,
);
test('a key with too many dots', checks, {params: {['a.'.repeat(50_000)]: 1}}, /limit of 256 levels/);

test('the problems of one file are cut off', async t => {
	const params = {l: Array.from({length: 5000}, () => 'x')};
	const problems = await problemsOf(t, '', {params, validator: {l: '^\\d$'}});
	t.is(problems.length, 1001);
	t.regex(problems.at(-1), /more than 1000 errors/);
});

test('standard input may be YAML, and gets a warning when it is empty', async t => {
	const root = makeFolder(t, {'a.pp': '{{ a ?? "none" }}'});
	const words = '--params - --src a.pp --dest -';
	t.like(await paramplate(root, words, {input: 'a: 1.10'}), {stdout: '1.10', stderr: ''});
	t.like(await paramplate(root, words, {input: '{a: x}'}), {stdout: 'x', stderr: ''});
	t.regex((await paramplate(root, words, {input: '{"a": 1 "b": 2}'})).stderr, /comma is missing/);
	t.regex((await paramplate(root, words)).stderr, /warning: This input is empty/);
});

test('an INI file is told that its format is not read, unless it holds JSON', async t => {
	const root = makeFolder(t, {'a.ini': '[db]\nhost=x', 'b.ini': '{"a": 1}'});
	t.regex((await paramplate(root, 'params --params a.ini')).stderr, /format of \.ini files is not read/);
	t.like(await paramplate(root, 'params --params b.ini'), {code: 0});
});

test("a diff hides values under a secret's name, on both sides, and still shows what changed", async t => {
	const lines = value =>
		[
			`db_password=${value}`,
			`db.password ${value}`,
			`ENV API_TOKEN ${value}`,
			`{"user": "ada", "apiKey": "${value}"}`,
			`- name: POSTGRES_PW\n  value: ${value}`,
			`ssh_key: |\n  ${value}\n  ${value}`,
			`<password>${value}</password>`,
			'askPassword: true\nmonkey: shown\n',
		].join('\n');
	const root = makeFolder(t, {'in/a': lines('newer'), 'out/a': lines('older')});
	const {changes} = await mirror({params: {}, src: `${root}/in`, dest: `${root}/out`, diff: true});
	t.notRegex(changes[0].diff, /older|newer/);
	t.regex(changes[0].diff, /^-db_password=<secret>$[^]*^\+db_password=<secret>$/m);
	t.regex(changes[0].diff, /askPassword: true\n monkey: shown/);
});

test('a diff hides a value however its key is written, and over all of its lines', async t => {
	const hidden = [
		'password=$older',
		'<add key="DbPassword" value="older"/>',
		'<password encrypted="no">older</password>',
		"define('DB_PASSWORD', 'older');",
		'config["password"] = "older"',
		'mysql --password older',
		'PASSWORD ?= older',
		'password:\n  older',
		'password: | # why\n  older\n\n  older: x',
		'token = """\nolder\n"""',
		'API_KEY="first\r\nolder"',
		'db.password=first\\\nolder',
		'credentials:\n  user: older',
		'passphrase:\n- older',
		'"apiKey": [\n  "older"\n]',
		'<password>\n  older\n</password>',
		'- name: DB_PASSWORD # why\n  value: older',
	];
	const shown = ['- password: $PASSWORD\n  user: ada', 'def log_in(token: str):\n  return 1'];
	const old = [...hidden, ...shown].map(lines => `${lines}\nshown\n`).join('');
	const root = makeFolder(t, {'in/a': '', 'out/a': old});
	const [{diff}] = (await mirror({params: {}, src: `${root}/in`, dest: `${root}/out`, diff: true})).changes;
	t.notRegex(diff, /older/);
	t.is(diff.match(/^-shown$/gm).length, hidden.length + shown.length);
	t.regex(diff, /user: <secret>[^]*\$PASSWORD\n- {2}user: ada[^]*return 1/);
});

test('a listing hides more names, which still render into a name', async t => {
	const root = makeFolder(t, {'p.json': {DB_PW: 'one', SECRET_KEY_BASE: 'two', power: 'three'}, 'in/{{ DB_PW }}': 'x'});
	t.regex((await paramplate(root, 'params --params p.json')).stdout, /DB_PW +<secret>.*\n.*<secret>.*\npower +"three"/);
	await paramplate(root, '--params p.json --src in --dest out');
	t.is(readText(root, 'out/one'), 'x');
});

test('a listing hides a name in one word, and what is inside a list or an object', async t => {
	const root = makeFolder(t, {'p.json': {rootpw: 'old1', DBPWD: 'old2', passphrase: ['old3'], sshKey: {a: 'old4'}}});
	const {stdout} = await paramplate(root, 'params --params p.json');
	t.is(stdout.match(/<secret>/g).length, 4, stdout);
});

test('@git and @packages come from the workspace', async t => {
	const root = makeFolder(t, {
		'package.json': {workspaces: ['packages/*', '!packages/old']},
		'Cargo.toml': '[workspace]\nmembers = ["crates/**"]',
		'packages/a/package.json': {},
		'packages/old/package.json': {},
		'packages/empty/x': '',
		'crates/x/y/Cargo.toml': '',
		'a.pp': '{{ @git.email }}: {{ @packages | join " " }}',
	});
	const env = {GIT_CONFIG_COUNT: '1', GIT_CONFIG_KEY_0: 'user.email', GIT_CONFIG_VALUE_0: 'bot@example.com'};
	t.like(await paramplate(root, '--set a=1 --src a.pp --dest -', {env}), {
		stdout: 'bot@example.com: crates/x/y packages/a',
	});
});

const encrypted = {db: {url: 'ENC[AES256_GCM,data:AA==,iv:AA==,tag:AA==,type:str]'}, name: 'cart'};

for (const template of ['{{ db.url }}', '{{ db.url | base64 }}', '{{ db | json }}']) {
	test(`a value that SOPS encrypted is refused in ${template}`, async t => {
		t.regex((await problemsOf(t, template, {params: encrypted})).join(), /^error: .*encrypted by SOPS/);
	});
}

test('a value that SOPS encrypted is refused in a structured template, and does no harm unprinted', async t => {
	t.regex((await problemsOf(t, '{"a": "{{ db }}"}', {params: encrypted, structured: 'a'})).join(), /SOPS/);
	t.deepEqual(await problemsOf(t, '{{#if db.url}}{{ name }}{{/if}}', {params: encrypted}), []);
});
