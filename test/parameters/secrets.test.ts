import test from 'ava';
import {hasSecretName} from '../../source/parameters/secret-names.js';
import {paramplate} from '../helpers/command.js';
import {makeFolder} from '../helpers/folders.js';
import {gives, load} from './helpers.js';

process.env.TEST_TOKEN = 'sesame-from-outside';

/** The run says something, and never the word sesame. */
async function hides(t, files, request = {}) {
	const {listing, problems} = await load(t, files, request);
	t.true(problems.length > 0 || listing.parameters.some(({value}) => value.includes('<secret>')));
	t.notRegex(JSON.stringify([listing, problems]), /sesame/i);
}

const declared = properties => ({'schema.json': {properties}});
const writeOnly = true;

test('names that sound secret', t => {
	const secret = [
		'password',
		'PGPASSWORD',
		'db.pass',
		'clientSecret',
		'npm-token',
		'credentials',
		'ConnectionString',
		'myAPIKey',
		'api.key',
		'AWS_SECRET_ACCESS_KEY',
		'private_key',
	];
	const plain = ['compass', 'bypass', 'monkey', 'key', 'publicKey', 'maxTokens', 'tokenUrl', 'queryString'];
	t.deepEqual(
		[...secret, ...plain].filter(name => hasSecretName(name)),
		secret,
	);
});

test(
	'switches and empty values are not secret by name',
	gives,
	{'p.json': {askPassword: true, token: '', pass: 1234}},
	{values: {askPassword: 'true', token: '""', pass: '<secret>'}},
);
test(
	'secret: false calls off a name',
	gives,
	{'p.json': {token: 'a'}, ...declared({token: {secret: false}})},
	{values: {token: '"a"'}},
);
test(
	'only the password of a URL is hidden',
	gives,
	{'p.json': {url: 'pg://ada:se@same@db/x'}},
	{values: {url: '"pg://ada:<secret>@db/x"'}},
);

test('inside a list or an object', hides, {
	'p.json': {token: ['sesame'], credentials: {a: 'sesame'}, users: [{password: 'sesame'}]},
});
test(
	'by glob',
	hides,
	{'p.json': {users: [{pin: 'sesame'}], vault: {a: ['sesame']}}},
	{secret: ['users.[*].pin', 'vault']},
);
test('by a glob for the parent of a dotted key', hides, {'p.json': {'vault.a': 'sesame'}}, {secret: ['vault']});
test('by writeOnly, in either spelling', hides, {
	'p.json': {'a.x': 'sesame', b: {x: 'sesame'}, 'c.x': 'sesame'},
	...declared({a: {properties: {x: {writeOnly}}}, 'b.x': {writeOnly}, c: {writeOnly}}),
});
test('by writeOnly, wherever it may apply', hides, {
	'p.json': {a: 'sesame', b: {x: 'sesame'}, c: {x: 'sesame'}, d: {x: 'sesame'}, e: {a: 'sesame'}},
	'schema.json': {
		$dynamicAnchor: 'top',
		properties: {
			a: {anyOf: [{writeOnly}]},
			b: {patternProperties: {x: {writeOnly}}},
			c: {unevaluatedProperties: {writeOnly}},
			d: {dependentSchemas: {x: {properties: {x: {writeOnly}}}}},
			e: {$dynamicRef: '#top'},
		},
	},
});
test(
	'an item that is set by a bare index',
	hides,
	{'p.json': {pins: ['a']}, ...declared({pins: {items: {writeOnly}}})},
	{set: ['pins.0=sesame']},
);
test(
	'inside text that became an object',
	hides,
	{'p.env': 'a={"password": "sesame"}', ...declared({a: {type: 'object'}, b: {type: 'object'}})},
	{set: ['b={"token": "sesame"}']},
);
test('under a YAML alias', hides, {'p.yaml': 'password: &p sesame\ncopy: *p'});
test('under the anchor of a YAML alias', hides, {
	'p.yaml': 'a: &p sesame\nb: *p\npassword: *p\nc: &c {x: sesame2}\ncredentials: *c',
});
test(
	'when a URL with tags goes through a filter',
	gives,
	{'p.json': {h: 'x', u: 'x://u:sesame@{{ h }}', b: '{{ u | base64 }}'}},
	{expand: true, values: {h: '"x"', u: '"x://u:<secret>@x"', b: '<secret>'}},
);
test(
	'when derived',
	hides,
	{
		'p.json': {
			token: 'sesame',
			a: '{{ token | upper }}',
			b: 'x://u:sesame2@h/{{ token }}',
			word: 'ses',
			c: 'x://u:{{ word }}ame@h',
		},
	},
	{expand: true},
);
test(
	'with a broken tag inside',
	hides,
	{'p.json': {token: '{{ sesame }}', password: '{{ a | sesame }}'}},
	{expand: true},
);
test('failing a validator', hides, {
	'p.json': {token: 'sesame', url: 'x://u:sesame@h'},
	'rules.json': {token: '^x', url: '^y'},
});
test('failing a schema', hides, {
	'p.json': {token: 'sesame'},
	...declared({token: {enum: ['sesame2'], format: 'uuid', oneOf: [{const: 'sesame3'}, {type: 'number'}]}}),
});
test('in a clash', hides, {'a.json': {token: 'sesame'}, 'b.json': {token: 'sesame2'}});
test('in broken files', hides, {
	'a.json': '{"token": sesame}',
	'b.yaml': 'token: *sesame',
	'c.toml': 'token = sesame',
	'd.env': 'token="sesame',
});
test('in a broken set', hides, {}, {set: ['token:sesame']});
test('in a broken set-json', hides, {}, {setJson: ['token=sesame']});
test('in scripts that fail', hides, {
	'a.cjs': 'module.exports = {token: sesame};',
	'b.cjs': 'module.exports = JSON.parse("sesame");',
	'c.cjs': 'const password = "sesame"; throw new Error(`Refused: ${password}`);',
	'd.cjs': 'module.exports = {a() { throw new Error(process.env.TEST_TOKEN); }};',
	'e.cjs': 'throw new Error("Cannot reach pg://u:sesame@db");',
});

test(
	'a glob may quote a key',
	gives,
	{'p.json': {o: {'a.b': 'x', 'c/d': 'y', e: 'z'}}},
	{secret: ['o["a.b"]', 'o.[c/d]'], values: {'o.a.b': '<secret>', 'o.c/d': '<secret>', 'o.e': '"z"'}},
);
test(
	'a password may be an option of a URL',
	gives,
	{'p.json': {db: 'jdbc:pg://h/d?password=sesame&user=u'}},
	{values: {db: '"jdbc:pg://h/d?password=<secret>&user=u"'}},
);

test('nor do --debug, --json and --diff show one', async t => {
	const cwd = makeFolder(t, {
		'a.json': {token: 'sesame'},
		'b.json': {token: 'sesame2'},
		'in/f.pp': '{{ token }}\n',
		'out/f': 'sesame\n',
	});
	const runs = await Promise.all(
		['--src in --dest out --diff --debug', '--src in --dest out --diff --json'].map(words =>
			paramplate(cwd, `--params a.json,b.json --overwrite ${words}`),
		),
	);
	t.deepEqual(
		runs.map(({code}) => code),
		[0, 0],
	);
	t.notRegex(JSON.stringify(runs), /sesame/);
});
