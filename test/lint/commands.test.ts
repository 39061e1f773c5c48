import {Ajv} from 'ajv';
import test from 'ava';
import {paramplate} from '../helpers/command.js';
import {workspace} from '../scaffold/helpers.js';

const manifest = `params:
  name: {$ref: name.json, description: Its name}
  title: {default: '{{ name }}'}
  tier: {enum: [web, job], default: web}
  db.port: {type: integer}
  image: {when: tier == "job"}
  token: {default: sesame}
  id: {value: 1}
`;
const template = {'name.json': {type: 'string', pattern: '^[a-z]+$'}};

test("the sample's templates have no problem", async t => {
	const {code, stdout} = await paramplate('sample-project/workspace', 'lint --strict --json');
	const {templates, problems} = JSON.parse(stdout);
	t.deepEqual([code, problems], [0, []]);
	t.deepEqual(new Set(templates.map(({coverage}) => coverage)), new Set(['all']));
});

test('lint fails on a warning only under --strict', async t => {
	const root = workspace(t, {manifest: 'params: {a: {type: boolean}}'});
	t.like(await paramplate(root, 'lint'), {code: 0, stdout: 'kit  rendered with 2 combinations of answers\n'});
	t.like(await paramplate(root, 'lint kit --strict --quiet'), {code: 1, stdout: ''});
});

test('list --json gives a schema that another tool can use, and no base', async t => {
	const root = workspace(t, {manifest, template, files: {'templates/_base/a': ''}});
	const {stdout} = await paramplate(root, 'list --json');
	const [{params}, ...others] = JSON.parse(stdout).templates;
	t.deepEqual([others, params.required], [[], ['name', 'db']]);
	t.notRegex(stdout, /sesame|"id"/);

	const validate = new Ajv({strict: false}).compile(params);
	const good = {name: 'cart', db: {port: 1}};
	const candidates = [good, {...good, name: 'Cart'}, {...good, db: {}}, {...good, tier: 'db'}];
	t.deepEqual(
		candidates.map(values => validate(values)),
		[true, false, false, false],
	);
});

test('list --strict fails on a broken manifest', async t => {
	t.like(await paramplate(workspace(t, {manifest: 'a: ['}), 'list --strict'), {code: 1, stdout: 'kit\n'});
});

test("new --help lists a template's parameters", async t => {
	const root = workspace(t, {manifest, template});
	const {stdout} = await paramplate(root, 'new kit --help');
	t.regex(stdout, /--set name=TEXT +Its name \(required; must match \^\[a-z]\+\$\)\n/);
	t.regex(stdout, /--set tier=web\|job +\(default web\)\n/);
	t.notRegex(stdout, /sesame|--set id=/);

	const missing = await paramplate(root, 'new other --help');
	t.is(missing.code, 0);
	t.regex(missing.stderr, /There is no template other/);
});

test('neither the list nor the help shows a default that holds a secret', async t => {
	const withSecrets = `params:
  db: {default: {host: h, password: hunter1}}
  db_pwd: {default: hunter2}
  api: {properties: {token: {default: hunter3}, port: {default: 8123}}}
  url: {default: 'https://ada:hunter4@host'}
  token: {default: comma, secret: false}`;
	const root = workspace(t, {manifest: withSecrets});
	const [list, help] = [await paramplate(root, 'list --json'), await paramplate(root, 'new kit --help')];
	t.notRegex(list.stdout + help.stdout, /hunter/);
	t.regex(list.stdout, /8123[^]*comma/);
});
