import test from 'ava';
import fc from 'fast-check';
import {dump} from 'js-yaml';
import * as toml from 'smol-toml';
import {limits} from '../../source/core/limits.js';
import {toPlain} from '../../source/core/plain-data.js';
import {ParamplateError} from '../../source/core/problem.js';
import {childrenOf, isScalar} from '../../source/core/value.js';
import {readYamlDocuments} from '../../source/formats/yaml/read.js';
import {readData} from '../../source/formats/table.js';
import {seeded} from '../helpers/properties.js';

const read = (format, text) => readData(text, `p.${format}`);
const lines = (count, line) => Array.from({length: count}, (_, index) => line(index)).join('\n');
const title = text => JSON.stringify(text.slice(0, 70));

const problemsOf = async (t, format, text) =>
	(await t.throwsAsync(read(format, text), {instanceOf: ParamplateError})).problems;

function* walk(value, path = []) {
	for (const [key, child] of childrenOf(value)) {
		yield [[...path, key].join('.'), child];
		yield* walk(child, [...path, key]);
	}
}

for (const [format, text, expected] of [
	['json', '// note\n{"a": [1, true, null,], /* why */ "b": "\\u00e9",}', {a: [1, true, null], b: 'é'}],
	['json', '"alone"', 'alone'],
	['json', ' // nothing\n', undefined],
	['txt', '{"a": 1}', {a: 1}],
	['yaml', '# nothing\n---\n...\n', undefined],
	['yaml', '---\n---\na: 1\n---\n', {a: 1}],
	['yaml', '~', null],
	[
		'YML',
		'a: [NO, 12:30, 2026-01-02, True, ~, "1", 1_000]\nb:',
		{a: ['NO', '12:30', '2026-01-02', true, null, '1', '1_000'], b: null},
	],
	['yaml', '%YAML 1.1\n---\na: yes', {a: 'yes'}],
	['yaml', '1.10: a\n007: b\nTrue: c\n~: d\n"<<": e', {'1.10': 'a', '007': 'b', True: 'c', '~': 'd', '<<': 'e'}],
	[
		'yaml',
		'a: !!str 1\nb: !!int "2"\nc: !!float 3\nd: !!seq [!!null ""]\ne: !!map {}',
		{a: '1', b: 2, c: 3, d: [null], e: {}},
	],
	['yaml', 'a: |\n  x\n  y\nb: >-\n  x\n  y\nc: "x\n\n  y"\n', {a: 'x\ny\n', b: 'x y', c: 'x\ny'}],
	[
		'yaml',
		'- &a {x: 1, y: 1}\n- &b {y: 2, z: 2}\n- {x: 0, <<: [*a, *b], z: 3}',
		[
			{x: 1, y: 1},
			{y: 2, z: 2},
			{x: 0, y: 1, z: 3},
		],
	],
	['yaml', '- &a {x: 1}\n- !!merge <<: *a', [{x: 1}, {x: 1}]],
	['yaml', '[&a 1, *a, &a [&a 2], *a]', [1, 1, [2], 2]],
	['yaml', '&k name: 1\nb: {*k : 2}', {name: 1, b: {name: 2}}],
	['toml', '', {}],
	[
		'toml',
		'a.b = 1\n[[s]]\n[s.t]\nx = [{y = true}]\n[[s]]\n[u.v]\n[u]\nw = 2',
		{a: {b: 1}, s: [{t: {x: [{y: true}]}}, {}], u: {v: {}, w: 2}},
	],
	['toml', 'a = """\nx\ny"""\nb = \'\'\'x\ny\'\'\'\nc = {\n  d = 1,\n}', {a: 'x\ny', b: 'x\ny', c: {d: 1}}],
	['toml', `a = "${'['.repeat(300)}" # ${'{'.repeat(300)}`, {a: '['.repeat(300)}],
	[
		'env',
		'# note\n\n  export A = 1 \nexport=2\nB=a#b # why\nC=#fff\nD= # none\nE=a=b',
		{A: '1', export: '2', B: 'a#b', C: '#fff', D: '', E: 'a=b'},
	],
	['env', "A=\"x\n# y\" # why\nB='$x\\n'\nC=`'\"`\nD=it's", {A: 'x\n# y', B: '$x\\n', C: '\'"', D: "it's"}],
	['env', String.raw`A="\n\"\\n\d$B"` + '\n' + String.raw`B=C:\new`, {A: '\n"\\n\\d$B', B: 'C:\\new'}],
] as const) {
	test(`${format} reads ${title(text)}, with either line end`, async t => {
		for (const variant of [text, text.replaceAll('\n', '\r\n')]) {
			const value = await read(format, variant);
			t.deepEqual(value && toPlain(value), expected);
		}
	});
}

for (const [format, spellings] of Object.entries({
	json: ['1.10', '48e7201', '-0', '9007199254740993'],
	yaml: ['1.10', '00731', '48e7201', '0o644', '0x1F', '+1', '.5', '-.inf', '9007199254740993'],
	toml: ['1.10', '1_000', '0o644', '0b11', '+1', '-inf', '9007199254740993'],
})) {
	test(`${format} keeps the spelling of numbers`, async t => {
		const value = await read(format, `${format === 'toml' ? 'a = ' : ''}[${spellings.join(', ')}]`);
		const {items} = value.entries?.get('a') ?? value;
		t.deepEqual(
			items.map(({kind, text}) => [kind, text]),
			spellings.map(text => ['number', text]),
		);
	});
}

for (const [format, text, expected] of [
	[
		'json',
		'{"b":\n  [1,\n   {"404": 2}],\n "__proto__": {}}',
		['b 1:2', 'b.0 2:4', 'b.1 3:4', 'b.1.404 3:5', '__proto__ 4:2'],
	],
	['yaml', 'b:\n  - &x 1\n  - 404:\n\n__proto__: *x', ['b 1:1', 'b.0 2:8', 'b.1 3:5', 'b.1.404 3:5', '__proto__ 5:1']],
	[
		'toml',
		'b = [\n  1]\n[[__proto__]]\nc.404 = 2',
		['b 1:1', 'b.0 2:3', '__proto__ 3:3', '__proto__.0 3:1', '__proto__.0.c 4:1', '__proto__.0.c.404 4:3'],
	],
	['env', 'B="x\ny"\r\nexport __proto__=1', ['B 1:1', '__proto__ 3:8']],
] as const) {
	test(`${format} places members at their keys, and items at themselves`, async t => {
		const members = [...walk(await read(format, text))];
		t.deepEqual(
			members.map(([path, {origin}]) => `${path} ${origin.line}:${origin.column}`),
			expected,
		);
		t.true(members.every(([, {origin}]) => origin.file === `p.${format}`));
	});
}

test('TOML dates and all .env values are untyped text', async t => {
	const values = [
		...walk(await read('toml', 'a = 1979-05-27 07:32:00.50Z\nb = "x"')),
		...walk(await read('env', 'A=1\nB="true"')),
	];
	t.deepEqual(
		values.map(([, {kind, text, untyped}]) => [kind, text, untyped]),
		[
			['string', '1979-05-27 07:32:00.50Z', true],
			['string', 'x', undefined],
			['string', '1', true],
			['string', 'true', true],
		],
	);
});

test('each YAML document with content is read, with anchors of its own', t => {
	t.deepEqual(
		readYamlDocuments('a: 1\n---\n# none\n---\n- 2\n', 'p.yaml').map(value => toPlain(value)),
		[{a: 1}, [2]],
	);
	t.throws(() => readYamlDocuments('&a 1\n---\n*a', 'p.yaml'), {message: /no anchor/});
});

for (const [format, text, place, cause] of [
	['json', '{\n  “a”: 1\n}', '2:3', /curly/],
	['json', '{"a": \'hunter2\'}', '1:7', /single quotes/],
	['json', '{a: 1}', '1:2', /key .* double quotes/],
	['json', '{"a": hunter2}', '1:7', /Text .* double quotes/],
	['json', '{"a": 1\n"b": 2\n"c": 3}', '2:1', /comma/],
	['json', '{"a": "C:\\hunter2"}', '1:7', /backslash/],
	['json', '{"a":\u00A01}', '1:6', /no-break/],
	['json', '{"a": 007}', '1:8', /leading zeros/],
	['json', '{"a": True}', '1:7', /lower case/],
	['json', '{"a": [1}', '1:9', /does not match/],
	['json', '{"a": 1', '1:8', /ends before/],
	['json', '{} {}', '1:4', /follows the end/],
	['json', 'a: hunter2', '1:1', /not JSON/],
	['json', '{\n<<<<<<< HEAD\n"a": 1\n=======\n"a": 2\n>>>>>>> x\n}', '2:1', /conflict markers/],
	['yaml', 'a:\n\tb: 1', '2:1', /tab/],
	['yaml', 'a:\n\u00A0 b: 1', '2:1', /no-break/],
	['yaml', 'b: 1\na:\u00A01', '2:3', /no-break/],
	['yaml', 'a:\n    b: 1\n  # note\n\n  c: 2', '5:3', /indentation/],
	['yaml', '- a\nb: 1', '2:1', /indentation/],
	['yaml', 'a: 1\n- b', '2:1', /indentation/],
	['yaml', 'a: {{ hunter2 }}', '1:5', /\{\{.*quotes/],
	['yaml', 'a: {{ hunter2 }}-x', '1:17', /\{\{.*quotes/],
	['yaml', '[a, b]: 1', '1:1', /key must be text/],
	['yaml', 'a: *hunter2', '1:4', /alias/],
	['yaml', 'a: &hunter2 [*hunter2]', '1:14', /alias is circular/],
	['yaml', 'a: !hunter2', '1:1', /tag/],
	['yaml', 'a: !hunter2 [x]', '1:1', /tag/],
	['yaml', 'a: ! hunter2', '1:1', /tag/],
	['yaml', 'a: !!int hunter2', '1:1', /!!int/],
	['yaml', 'a: >hunter2', '1:5', /next line/],
	['yaml', 'a: @hunter2', '1:4', /cannot start/],
	['yaml', 'a: hunter2: x', '1:4', /colon/],
	['yaml', 'a: "hunter2\nb: 2\n', '1:4', /never closed/],
	['yaml', 'a: "C:\\hunter2"', '1:7', /backslash/],
	['yaml', 'a: [1\nb: 2', '2:1', /not closed/],
	['yaml', 'a: {<<: hunter2}', '1:5', /merge key/],
	['yaml', 'a: 1\n---\nb: 2', '3:1', /second YAML document/],
	['yaml', 'a: 1\n<<<<<<< HEAD\nb: 1\n=======\n>>>>>>> x', '2:1', /conflict markers/],
	['toml', 'a = hunter2', '1:5', /quotes/],
	['toml', 'a = “hunter2”', '1:5', /curly/],
	['toml', 'a: 1', '1:2', /colon/],
	['toml', 'a = "C:\\hunter2"', '1:9', /backslash/],
	['toml', 'a = # none\n\nb = 1', '1:3', /value is missing/],
	['toml', 'hunter2\n\nb = 1', '1:1', /= is missing/],
	['toml', '[a\nb = 1', '1:2', /not closed/],
	['toml', 'a = 007', '1:5', /leading zeros/],
	['env', 'A=1\nhunter2\nmore', '2:1', /not an assignment/],
	['env', 'A="hunter2\nB=2', '1:3', /never closed/],
	['env', 'A="hunter2\nB="2"', '1:3', /never closed/],
	['env', 'A="x"hunter2', '1:6', /follows the closing quote/],
] as const) {
	test(`${format} refuses ${title(text)}, and quotes no value`, async t => {
		const problems = await problemsOf(t, format, text);
		t.deepEqual(
			problems.map(({code, file, line, column}) => `${code} ${file}:${line}:${column}`),
			[`syntax p.${format}:${place}`],
		);
		t.regex(`${problems[0].message} ${problems[0].hint}`, cause);
		t.notRegex(JSON.stringify(problems), /hunter2/);
	});
}

for (const [format, text, key, first, second] of [
	['json', '{"port": 1,\n"port": {}}', 'port', '1:2', '2:1'],
	['yaml', '1: a\n"1": b', '1', '1:1', '2:1'],
	['yaml', '<<: {a: 1}\na: 2\na: 3', 'a', '2:1', '3:1'],
	['yaml', '<<: {a: 1}\n<<: {b: 1}', '<<', '1:1', '2:1'],
	['toml', 'port = 1\n"port" = [\n2]\nport = 3', 'port', '1:1', '2:1'],
	['toml', '[db]\n[db]', 'db', '1:2', '2:2'],
	['toml', '[db]\na = 1\na = 2\n[db]', 'a', '2:1', '3:1'],
	['toml', 'a = {b = 1, b = 2}', 'b', '1:6', '1:13'],
	['toml', 'a = 1\n[a.b]', 'a', '1:1', '2:2'],
	['env', 'A=1\nA=1', 'A', '1:1', '2:1'],
]) {
	test(`${format} names both places of the key in ${title(text)}`, async t => {
		const problems = await problemsOf(t, format, text);
		t.deepEqual(
			problems.map(({code, line, column, message}) => [code, `${line}:${column}`, message]),
			[['duplicate-key', second, `The key "${key}" is given twice; the first is at p.${format}:${first}.`]],
		);
	});
}

for (const [name, format, nest] of [
	['lists', 'json', depth => '['.repeat(depth) + ']'.repeat(depth)],
	['objects', 'json', depth => `${'{"a":'.repeat(depth)}1${'}'.repeat(depth)}`],
	['flow lists', 'yaml', depth => `${'['.repeat(depth)}1${']'.repeat(depth)}`],
	['block lists', 'yaml', depth => `${'- '.repeat(depth)}1`],
	['block objects', 'yaml', depth => lines(Math.min(depth, 1000), index => `${' '.repeat(index)}a:`)],
	[
		'aliases',
		'yaml',
		depth => lines(Math.min(depth, 1000) - 1, index => `- &a${index} [${index === 0 ? '' : `*a${index - 1}`}]`),
	],
	['arrays', 'toml', depth => `a = ${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}`],
	['inline tables', 'toml', depth => `${'a = {'.repeat(depth - 1)}${'}'.repeat(depth - 1)}`],
	['dotted keys', 'toml', depth => `${'a.'.repeat(depth - 1)}a = 1`],
	['headers', 'toml', depth => `[${'a.'.repeat(depth - 2)}a]`],
] as const) {
	test(`${format} ${name} nest up to the limit and no further`, async t => {
		t.false(isScalar(await read(format, nest(limits.nesting))));
		for (const depth of [limits.nesting + 1, 100_000]) {
			t.like(await problemsOf(t, format, nest(depth)), [
				{code: 'limit', message: `Values nest deeper than ${limits.nesting} levels.`},
			]);
		}
	});
}

test('thousands of aliases work, and a bomb of values or of text is refused', async t => {
	const many = await read('yaml', `- &a {cpu: 1}\n${'- *a\n'.repeat(5000)}`);
	t.deepEqual(toPlain(many.items[5000]), {cpu: 1});

	const bomb = (levels, seed) =>
		lines(levels, level => `- &a${level} [${(level === 0 ? `${seed},` : `*a${level - 1},`).repeat(9)}]`);
	for (const text of [bomb(12, 'x'), bomb(4, 'x'.repeat(100_000))]) {
		const [{code, message}] = await problemsOf(t, 'yaml', text);
		t.is(code, 'limit');
		t.regex(message, /alias/);
	}
});

test('a TOML string too long for the parser is refused', async t => {
	t.is(toPlain(await read('toml', `a = "${'x'.repeat(99_998)}"`)).a.length, 99_998);
	t.like(await problemsOf(t, 'toml', `a = "${'x'.repeat(200_000)}"`), [{code: 'limit', line: 1, column: 5}]);
});

test('a dense file is refused before it fills the heap', async t => {
	t.like(await problemsOf(t, 'yaml', '- 1\n'.repeat(2_000_001)), [{code: 'limit', file: 'p.yaml'}]);
	t.like(await problemsOf(t, 'toml', `a = [${'1,'.repeat(2_000_000)}]`), [{code: 'limit', file: 'p.toml'}]);
	t.like(await problemsOf(t, 'json', `[${'1,'.repeat(2_000_000)}]`), [{code: 'limit', file: 'p.json'}]);
	t.like(await problemsOf(t, 'env', Array.from({length: 1_000_001}, (_, index) => `k${index}=\n`).join('')), [
		{code: 'limit', file: 'p.env'},
	]);
	t.is((await read('yaml', `"${'a: b, '.repeat(1_000_000)}"`)).text.length, 6_000_000);
});

const asJson = data => JSON.parse(JSON.stringify(data));

test('JSON is read as JSON.parse reads it', async t => {
	await t.notThrowsAsync(
		fc.assert(
			fc.asyncProperty(fc.json({stringUnit: 'binary'}), async text => {
				t.deepEqual(toPlain(await read('json', text)), JSON.parse(text));
			}),
			seeded(),
		),
	);
});

test('what js-yaml writes is read back', async t => {
	await t.notThrowsAsync(
		fc.assert(
			fc.asyncProperty(
				fc.jsonValue().map(data => asJson(data)),
				async data => {
					t.deepEqual(toPlain(await read('yaml', dump(data))), data);
				},
			),
			seeded(),
		),
	);
});

test('TOML is read as smol-toml reads it', async t => {
	const {table} = fc.letrec(tie => ({
		table: fc.dictionary(fc.string(), tie('value'), {maxKeys: 4}),
		value: fc.oneof(
			{maxDepth: 3},
			fc.string({unit: 'grapheme'}),
			fc.integer(),
			fc.boolean(),
			tie('table'),
			fc.array(tie('value'), {maxLength: 3}),
		),
	}));
	await t.notThrowsAsync(
		fc.assert(
			fc.asyncProperty(
				table.map(data => toml.stringify(data)),
				async text => {
					t.deepEqual(toPlain(await read('toml', text)), asJson(toml.parse(text)));
				},
			),
			seeded(),
		),
	);
});

const fragments = [
	...'{}[],:=-?.#"\'`\\|>!%a1 \t\n\r\0\u00A0'.split(''),
	': ',
	'- ',
	'\n  ',
	'a = ',
	'a: ',
	'"a"',
	'[a]\n',
	'[[a]]\n',
	'&a ',
	'*a',
	'<<: ',
	'---\n',
	'"""',
	'!!str ',
];

for (const format of ['json', 'yaml', 'toml', 'env']) {
	test(`any text gives ${format} a value or a placed problem`, async t => {
		await t.notThrowsAsync(
			fc.assert(
				fc.asyncProperty(fc.string({unit: fc.constantFrom(...fragments), maxLength: 12}), async text => {
					const problems = await read(format, text).then(
						() => [],
						error => error.problems,
					);
					return problems.every(({file, line, column}) => file === `p.${format}` && line >= 1 && column >= 1);
				}),
				seeded(500),
			),
		);
	});
}
