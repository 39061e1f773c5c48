import assert from 'node:assert/strict';
import {parseEnv} from 'node:util';
import test from 'ava';
import dotenv from 'dotenv';
import fc from 'fast-check';
import {load} from 'js-yaml';
import {parseFragment} from 'parse5';
import {SaxesParser} from 'saxes';
import {parse as parseToml} from 'smol-toml';
import {parse as parseYaml} from 'yaml';
import {fromPlain} from '../../source/core/plain-data.js';
import {printYaml} from '../../source/formats/yaml/print.js';
import {escaperFor} from '../../source/formats/escape/escaper.js';
import {seeded} from '../helpers/properties.js';
import {write} from './escape-helpers.js';

const printable = [
	...Array.from('ab1 "\'`\\#:-?,[]{}&*!|>%@=<;/.$~_é😀  \n\n\t'),
	': ',
	' #',
	'- ',
	'---',
	'...',
	'"""',
	"'''",
	'\\n',
	'*/',
	']]>',
	']]',
	'--',
	'-->',
	'?>',
	'</script>',
	'</style',
	'<!--',
	'<script>',
	'&amp;',
	'amp;',
	'no',
	'null',
	'true',
	'1.10',
	'0x1F',
	'2024-01-01',
	'<<',
];
const textOf = parts => fc.array(fc.constantFrom(...parts), {maxLength: 5}).map(chosen => chosen.join(''));
const printableText = textOf(printable);
const anyText = fc.oneof(
	printableText,
	textOf([...printable, ...Array.from('\r\0\u001B\u007F\u0085\u00A0\u2028\uFEFF\uFFFF'), '\r\n']),
);

// Which values a template must accept: all, those without control characters, or none in particular.
const always = () => true;
const ifPrintable = text => !/[\r\0\u001B\u007F\u0085\u2028\uFEFF\uFFFF]/.test(text);
const mayRefuse = () => false;

/**
Declares a test that fills templates with random values. A row is a template with § for its tags, the values that it
must accept, and the data that every parser must read from the output.
*/
function readsBack(name, parsers, rows) {
	test(`${name} reads back what was given`, t => {
		for (const [template, mustAccept, expect] of rows) {
			const count = template.split('§').length - 1;
			let accepted = 0;
			fc.assert(
				fc.property(fc.array(anyText, {minLength: count, maxLength: count}), values => {
					const output = write(name, template, values);
					if (typeof output !== 'string') {
						assert.ok(
							!values.every(value => mustAccept(value)),
							`${JSON.stringify(template)} refused: ${output.cause}`,
						);
						return;
					}

					accepted++;
					const expected = expect(...values);
					if (expected === undefined) {
						return;
					}

					for (const parse of parsers) {
						assert.deepEqual(
							structuredClone(parse(output)),
							expected,
							`${JSON.stringify(output)} reads back differently`,
						);
					}
				}),
				{...seeded(120), includeErrorInReport: true},
			);
			t.true(accepted > 0, template);
		}
	});
}

readsBack(
	'a.json',
	[JSON.parse],
	[
		['{"§": "\\\\§§\\""}', always, (a, b, c) => ({[a]: `\\${b}${c}"`})],
		['{§: [§,§]}', always, (a, b, c) => ({[a]: [b, c]})],
	],
);

readsBack(
	'a.toml',
	[parseToml],
	[
		['a = "§§" # it\'s\nb = §', always, (a, b, c) => ({a: a + b, b: c})],
		['[t.§]\n§ = [\n§, {k.§ = §}]', always, (a, b, c, d, e) => ({t: {[a]: {[b]: [c, {k: {[d]: e}}]}}})],
		['a = """§§"""', always, (a, b) => ({a: a + b})],
		['a = """\n""§x\\\n  §.§"""""', always, (a, b, c) => ({a: `""${a}x${b}.${c}""`})],
		["a = '§'", mayRefuse, a => ({a})],
		["a = '''§§'''\nb = \"§\"", mayRefuse, (a, b, c) => ({a: a + b, b: c})],
		['k§ = 1', mayRefuse, a => ({[`k${a}`]: 1})],
		['a = 1 # §\nb = 2', ifPrintable, () => ({a: 1, b: 2})],
	],
);

readsBack(
	'.env',
	[dotenv.parse, parseEnv],
	[
		["A=§\nB='#'\n", text => !/[\r`]|\\$/.test(text), a => ({A: a, B: '#'})],
		["export A=§ # it's\nB=§", mayRefuse, (a, b) => ({A: a, B: b})],
		['A="§§"\nB="#"', mayRefuse, (a, b) => ({A: a + b, B: '#'})],
		["A='x\n§'\n", text => !/[\r']|\\$/.test(text), a => ({A: `x\n${a}`})],
		['A=§§\nB=x§y\n', mayRefuse, (a, b, c) => ({A: a + b, B: `x${c}y`})],
		['# §\nK§=1\n', mayRefuse, (_, b) => ({[`K${b}`]: '1'})],
	],
);

function readXml(text) {
	const found = {attributes: [], text: ''};
	const parser = new SaxesParser();
	parser.on('attribute', ({value}) => found.attributes.push(value));
	for (const event of ['text', 'cdata']) {
		parser.on(event, content => {
			found.text += content;
		});
	}

	parser.write(text).close();
	return [...found.attributes, found.text];
}

const inXml = text => !/[\0\u001B\uFFFF]/.test(text);

readsBack(
	'a.xml',
	[readXml],
	[
		['<a b="§" c=\'§\' d=§>§§></a>', inXml, (a, b, c, d, e) => [a, b, c, `${d}${e}>`]],
		['<a><![CDATA[]§§>]]></a>', inXml, (a, b) => [`]${a}${b}>`]],
		['<svg><style>]§</style><script>§</script></svg>', inXml, (a, b) => [`]${a}${b}`]],
		['<a><!--§§-->x<?p §?></a>', mayRefuse, () => ['x']],
		['<a§ b§="1"/>', mayRefuse, () => ['1', '']],
	],
);

const flatten = node => [
	...(node.attrs ?? []).map(({value}) => value),
	...(node.childNodes ?? []).flatMap(child => child.value ?? flatten(child)),
];
const inHtml = text => !text.includes('\0');
const withLineFeeds = text => text.replaceAll(/\r\n?/g, '\n');

readsBack(
	'a.html',
	[text => flatten(parseFragment(text))],
	[
		['<p b="§" c=\'§\' d=§ e=x§>&§§.</p>', inHtml, (a, b, c, d, e, f) => [a, b, c, `x${d}`, `&${e}${f}.`]],
		['<pre>§§.</pre><textarea>§<b>§</textarea>', inHtml, (a, b, c, d) => [`${a}${b}.`, `${c}<b>${d}`]],
		[
			'<script>§§.</script><style>§.</style>x',
			text => !/[\0<]/.test(text),
			(a, b, c) => [withLineFeeds(`${a}${b}.`), withLineFeeds(`${c}.`), 'x'],
		],
		['<svg><style>§.</style><text><![CDATA[§.]]></text></svg>', inHtml, (a, b) => [`${a}.`, `${b}.`]],
		['<!--§§-->x<input §>', mayRefuse, (_a, _b, c) => (c === '' ? ['x'] : ['x', ''])],
	],
);

const yamlParsers = [load, ...['1.1', '1.2'].map(version => text => parseYaml(text, {version}))];
// An empty value in a plain scalar leaves the template's own text, which YAML trims and types as it likes.
const unlessEmpty =
	expect =>
	(...values) =>
		values.includes('') ? undefined : expect(...values);
const inBlock = text => ifPrintable(text) && !/^\n*[ \t]/.test(text);

readsBack('a.yaml', yamlParsers, [
	['§', always, a => a],
	['--- §\n...\n', always, a => a],
	["a: § # it's\nb:\n- §\n- §: &x §\n  zz:\n    §\n", always, (a, b, c, d, e) => ({a, b: [b, {[c]: d, zz: e}]})],
	['§: !!str §\n', always, (a, b) => ({[a]: b})],
	['a: [§, {§: §, "k":§},\n  §\n  ]\n', always, (a, b, c, d, e) => ({a: [a, {[b]: c, k: d}, e]})],
	['"§": "\\\\§§"\n', always, (a, b, c) => ({[a]: `\\${b}${c}`})],
	['a: "x§\n  §y§\\\n  §"\n', always, (a, b, c, d) => ({a: `x${a} ${b}y${c}${d}`})],
	["a: '§''§'\n", text => ifPrintable(text) && !text.includes('\n'), (a, b) => ({a: `${a}'${b}`})],
	["- '§': 'x§§\n    §y'\n", mayRefuse, (a, b, c, d) => [{[a]: `x${b}${c} ${d}y`}]],
	['a: §§\n', mayRefuse, unlessEmpty((a, b) => ({a: a + b}))],
	["§x§: it's §:§\n", mayRefuse, (a, b, c, d) => ({[`${a}x${b}`]: `it's ${c}:${d}`})],
	['a: [x§, §x]\n', mayRefuse, (a, b) => ({a: [`x${a}`, `${b}x`]})],
	['a: §\n  §\n  x§\nb: 1\n', mayRefuse, unlessEmpty((a, b, c) => ({a: `${a} ${b} x${c}`, b: 1}))],
	['a: |\n  §x\n  y §§.\nb: §\n', inBlock, (a, b, c, d) => ({a: `${a}x\ny ${b}${c}.\n`, b: d})],
	['- a: |2-\r\n    §\r\n    x\r\n  b: 1\r\n', ifPrintable, a => [{a: `${a}\nx`, b: 1}]],
	['a: |-\n  §\n  §\n  x\n', inBlock, (a, b) => ({a: `${a}\n${b}\nx`})],
	['a: >-\n  §§x\n', inBlock, (a, b) => ({a: `${a}${b}x`})],
	['# §\na: 1 # §\nb: [ # §\n  2]\n', ifPrintable, () => ({a: 1, b: [2]})],
]);

test('what the yaml and json filters wrote reads back wherever a node may stand', t => {
	const {node} = fc.letrec(tie => ({
		node: fc.oneof(
			{maxDepth: 2},
			anyText,
			fc.array(tie('node'), {maxLength: 2}),
			fc.dictionary(printableText, tie('node'), {maxKeys: 2, noNullPrototype: true}),
		),
	}));
	const rows = [
		['§\n', data => data],
		['- a: §\n  b: 1\n', data => [{a: data, b: 1}]],
		['a:\r\n  - §\r\n  - &x §\r\n', data => ({a: [data, data]})],
		['a:\n    §\nb: 1\n', data => ({a: data, b: 1})],
	];
	fc.assert(
		fc.property(node, data => {
			const printed = [
				{kind: 'yaml', text: printYaml(fromPlain(data, {file: 'test'}))},
				{kind: 'json', text: JSON.stringify(data, undefined, 2)},
			];
			for (const insertion of printed) {
				for (const [template, expect] of rows) {
					assert.deepEqual(parseYaml(write('a.yaml', template, [insertion, insertion])), expect(data));
				}
			}
		}),
		seeded(100),
	);
	t.pass();
});

test('any template, however broken, gets one result for each value', t => {
	const piece = fc.oneof(
		anyText,
		fc.record({text: anyText, kind: fc.constantFrom('string', 'untyped', 'number', 'null', 'json', 'yaml', 'raw')}),
	);
	fc.assert(
		fc.property(fc.array(piece, {maxLength: 12}), pieces => {
			for (const name of ['a.json', 'a.toml', '.env', 'a.xml', 'a.html', 'a.yaml']) {
				assert.equal(escaperFor(name)(pieces).length, pieces.filter(item => typeof item !== 'string').length);
			}
		}),
		seeded(500),
	);
	t.pass();
});
