import test from 'ava';
import fc from 'fast-check';
import {load} from 'js-yaml';
import {parse} from 'yaml';
import {fromPlain, toPlain} from '../../source/core/plain-data.js';
import {isSameValue} from '../../source/core/value.js';
import {printJson} from '../../source/formats/json/print.js';
import {printYaml} from '../../source/formats/yaml/print.js';
import {readJson} from '../../source/formats/json/read.js';
import {readYaml} from '../../source/formats/yaml/read.js';
import {doubleQuoted, wouldBeRetyped} from '../../source/formats/yaml/quoting.js';
import {seeded} from '../helpers/properties.js';

const origin = {file: 'p.yaml', line: 2, column: 3};
const valueOf = data => fromPlain(data, origin);
const number = text => ({kind: 'number', text, origin});
const untyped = text => ({kind: 'string', text, untyped: true, origin});

test('both printers keep the order of keys and the spelling of numbers', t => {
	const text = '{"b":1.10,"404":[9007199254740993,{}],"__proto__":null}';
	t.is(printJson(readJson(text, 'p.json')), text);
	t.is(printYaml(readJson(text, 'p.json')), 'b: 1.10\n"404":\n  - 9007199254740993\n  - {}\n__proto__: null');
});

for (const [written, json, yaml] of [
	['48e7201', '48e7201', '48e7201'],
	['0x1F', '31', '0x1F'],
	['0o644', '420', '0o644'],
	['0b11', '3', '3'],
	['0xFFFF_FFFF_FFFF_FFFF', '18446744073709551615', '18446744073709551615'],
	['-1_000.50', '-1000.50', '-1000.50'],
	['+1', '1', '+1'],
	['-.5', '-0.5', '-.5'],
	['1.', '1.0', '1.'],
	['007', undefined, '007'],
	['-inf', undefined, '-.inf'],
	['Infinity', undefined, '.inf'],
	['+nan', undefined, '.nan'],
]) {
	test(`the number ${written} is ${json ?? 'refused'} in JSON and ${yaml} in YAML`, t => {
		t.is(printYaml(number(written)), yaml);
		if (json) {
			t.is(printJson(number(written)), json);
		} else {
			t.like(t.throws(() => printJson(number(written))).problems, [{code: 'unsafe-value', ...origin}]);
		}
	});
}

test('a refused number that is secret is not shown', t => {
	t.notRegex(t.throws(() => printJson({...number('007'), secret: true})).message, /007/);
});

test('untyped text is a string in JSON, and quoted in YAML only where it would break', t => {
	t.is(printJson(untyped('80')), '"80"');
	t.deepEqual(
		['80', 'NO', '2026-01-02', 'a: b', ''].map(text => printYaml(untyped(text))),
		['80', 'NO', '2026-01-02', '"a: b"', '""'],
	);
});

test('text that either YAML would retype is quoted, and ordinary text is not', t => {
	for (const text of [
		'NO',
		'y',
		'Off',
		'1.10',
		'007',
		'1e3',
		'1_000',
		'0b1',
		'0o7',
		'12:30',
		'2026-01-02',
		'2026-01-02 03:04:05 +1',
		'.inf',
		'null',
		'~',
		'',
		'=',
		'<<',
	]) {
		t.true(wouldBeRetyped(text), text);
		t.is(printYaml(valueOf({[text]: text})), `"${text}": "${text}"`);
	}

	for (const text of [
		'1Gi',
		'1.2.3',
		'10.0.0.1',
		'8080:80',
		'nope',
		'--flag',
		'https://a.example/#b',
		"it's",
		'é 日本 😀',
		'word '.repeat(50).trim(),
	]) {
		t.false(wouldBeRetyped(text), text);
		t.is(printYaml(valueOf(text)), text);
	}
});

test('double quotes escape whatever YAML cannot hold on one line', t => {
	t.is(
		doubleQuoted('é"\\\n\0\u007F\u0085\u2028\u2029\uFEFF\uD800'),
		String.raw`"é\"\\\n\u0000\u007f\u0085\u2028\u2029\ufeff\ud800"`,
	);
});

for (const [data, expected] of [
	[[{a: 1, b: [[true, null], []]}], '- a: 1\n  b:\n    - - true\n      - null\n    - []'],
	[{a: 'x\n\n y\n', b: ['x\ny']}, 'a: |\n  x\n\n   y\nb:\n  - |-\n    x\n    y'],
	[[' x\ny', 'x\n\n', 'x\r\ny'], '- " x\\ny"\n- "x\\n\\n"\n- "x\\r\\ny"'],
	['x\ny', '"x\\ny"'],
]) {
	test(`YAML lays out ${JSON.stringify(data)}`, t => {
		t.is(printYaml(valueOf(data)), expected);
	});
}

test('a key too long for a plain YAML entry is still read back', t => {
	const data = [{['k'.repeat(2000)]: {a: 1}, ['l'.repeat(1024)]: 'x\ny'}];
	t.deepEqual(load(printYaml(valueOf(data))), data);
});

const fragments = [
	...'-?:,[]{}#&*!|>\'"%@`\\=~._+ \t\n\r\0\u0085\u00A0\u2028\uFEFF019aexyT'.split(''),
	'\n',
	': ',
	' #',
	'---',
	'...',
	'<<',
	'no',
	'null',
	'2026-01-02',
	'12:30',
];
const text = fc.oneof(
	fc.string({unit: fc.constantFrom(...fragments), maxLength: 5}),
	fc.string({unit: 'binary', maxLength: 4}),
);
const {data: anyData} = fc.letrec(tie => ({
	data: fc.oneof(
		{maxDepth: 3},
		text,
		fc.oneof(
			fc.constant(null),
			fc.boolean(),
			fc.integer(),
			fc.integer().map(amount => amount / 8),
		),
		fc.array(tie('data'), {maxLength: 4}),
		fc.dictionary(text, tie('data'), {maxKeys: 4, noNullPrototype: true}),
	),
}));

test('JSON is laid out as JSON.stringify does it, and is read back', t => {
	fc.assert(
		fc.property(anyData, fc.constantFrom(undefined, 0, 2, 20, '\t'), (data, indent) => {
			const printed = printJson(valueOf(data), indent);
			t.is(printed, JSON.stringify(data, undefined, indent));
			t.true(isSameValue(readJson(printed, 'p.json'), valueOf(data)));
		}),
		seeded(),
	);
});

test('every parser reads printed YAML back, also when it is pasted under a key', t => {
	const parsers = [
		source => toPlain(readYaml(source, 'p.yaml')),
		source => load(source),
		source => parse(source, {version: '1.1'}),
	];
	fc.assert(
		fc.property(anyData, data => {
			const printed = printYaml(valueOf(data));
			for (const parser of parsers) {
				t.deepEqual(parser(printed), data);
				t.deepEqual(parser(`key:\n    ${printed.replaceAll('\n', '\n    ')}\n\nnext: 1\n`), {key: data, next: 1});
			}
		}),
		seeded(500),
	);
});
