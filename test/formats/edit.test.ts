import test from 'ava';
import fc from 'fast-check';
import * as jsYaml from 'js-yaml';
import {fromPlain, toPlain} from '../../source/core/plain-data.js';
import {mapChildren} from '../../source/core/value.js';
import {reviseDocument} from '../../source/formats/edit/revise.js';
import {readYaml} from '../../source/formats/yaml/read.js';
import {seeded} from '../helpers/properties.js';

const origin = {file: 'test'};
const reviseTo = (text, format, data) => reviseDocument(text, `a.${format}`, format, () => fromPlain(data, origin));

/** The target is written as YAML, so that numbers keep their spelling. */
const edits = (format, cases) => {
	for (const [title, [text, target, expected]] of Object.entries(cases)) {
		test(`${format}: ${title}`, t => {
			const revise = source => reviseDocument(source, 'a', format, () => readYaml(target, 'target'));
			const crlf = source => source.replaceAll('\n', '\r\n');
			t.is(revise(text), expected);
			t.is(revise(expected), expected);
			if (text.includes('\n')) {
				t.is(revise(crlf(text)), crlf(expected));
			}
		});
	}
};

edits('json', {
	'a scalar changes alone': [
		'{ "a" : 1.10, /* x */ "b": "\\u0041" }',
		'{a: 2, b: A}',
		'{ "a" : 2, /* x */ "b": "\\u0041" }',
	],
	'an item follows a comment': [
		'{\n\t// Keep sorted\n\t"refs": [\n\t\t{"path": "a"}, // first\n\t],\n}\n',
		'refs: [{path: a}, {path: b}]',
		'{\n\t// Keep sorted\n\t"refs": [\n\t\t{"path": "a"}, // first\n\t\t{"path": "b"},\n\t],\n}\n',
	],
	'a comma goes before a comment': ['{\n  "a": 1 // one\n}', '{a: 1, b: 2}', '{\n  "a": 1, // one\n  "b": 2\n}'],
	'a first key goes above the comments of the next': [
		'{\n  // b\n  "b": 1\n}\n',
		'{a: 0, b: 1}',
		'{\n  "a": 0,\n  // b\n  "b": 1\n}\n',
	],
	'the last key goes with its comment': [
		'{\n  "a": 1, // one\n  "b": 2 // two\n}\n',
		'{a: 1}',
		'{\n  "a": 1 // one\n}\n',
	],
	'new objects take the indentation': [
		'{\n    "a": 1\n}\n',
		'{a: 1, b: {c: [1]}}',
		'{\n    "a": 1,\n    "b": {\n        "c": [\n            1\n        ]\n    }\n}\n',
	],
	'short lists stay on one line': [
		'{\n  "a": [1],\n  "b": {}\n}\n',
		'{a: [1], b: {c: [2, 3]}}',
		'{\n  "a": [1],\n  "b": {\n    "c": [2, 3]\n  }\n}\n',
	],
	'padding is imitated': ['[\n  { "a": 1 }\n]\n', '[{a: 1}, {a: 2}]', '[\n  { "a": 1 },\n  { "a": 2 }\n]\n'],
	'minified text stays so': ['{"a":[1,3]}', '{a: [1, 2, 3], b: {c: 1}}', '{"a":[1,2,3],"b":{"c":1}}'],
	'items leave a line': ['[ 1, 2, 3, 4, 5 ]', '[2, 4]', '[ 2, 4 ]'],
	'a list is emptied': ['{"a": [\n  1\n]}', '{a: []}', '{"a": []}'],
	'an empty object keeps its comment': ['{\n  // none\n}\n', '{a: 1}', '{\n  // none\n  "a": 1\n}\n'],
	'a key is renamed': ['{\n  "a": 1.0, // c\n  "z": 2\n}', '{b: 1.0, z: 2}', '{\n  "b": 1.0, // c\n  "z": 2\n}'],
	'an empty file': ['', '{a: [1]}', '{\n  "a": [\n    1\n  ]\n}\n'],
	'a file of comments': ['// c', '{a: 1}', '// c\n{\n  "a": 1\n}\n'],
});

edits('yaml', {
	'quotes and spellings stay': [
		'a: \'x\' # c\nb: 007\nc:   "y"\n',
		"{a: it's, b: 007, c: z}",
		"a: 'it''s' # c\nb: 007\nc:   \"z\"\n",
	],
	'a string that looks like a number': ['a: x\n', '{a: "1.10"}', 'a: "1.10"\n'],
	'an item is appended': [
		"m:\n  s:\n    - 'web' # c\n# end\n",
		'm: {s: [web, api]}',
		"m:\n  s:\n    - 'web' # c\n    - 'api'\n# end\n",
	],
	'dashes and indentation are imitated': [
		'a:\n- 1\nb:\n    c: 1',
		'{a: [1], b: {c: 1, d: {e: [2]}}}',
		'a:\n- 1\nb:\n    c: 1\n    d:\n        e:\n        - 2',
	],
	'an item is inserted and one removed': ['- a # 1\n- b # 2\n- c # 3\n', '[a, x, b]', '- a # 1\n- x\n- b # 2\n'],
	'an item is found by its name': [
		'- name: a # c\n  v: 1\n',
		'[{name: z}, {name: a, v: 2}]',
		'- name: z\n- name: a # c\n  v: 2\n',
	],
	'the key after a dash goes': ['- a: 1\n  b: 2 # c\n', '[{b: 2}]', '- b: 2 # c\n'],
	'a key goes before the one after a dash': ['- b: 2 # c\n', '[{a: 1, b: 2}]', '- a: 1\n  b: 2 # c\n'],
	'empty values are filled': [
		'a: # c\nb: {}\nc: []\nd:\n',
		'{a: [1], b: {x: 1}, c: [1], d: 1}',
		'a: # c\n  - 1\nb:\n  x: 1\nc: [1]\nd: 1\n',
	],
	'a block becomes a scalar': ['a: # c\n  b: 1\nz: 1\n', '{a: 2, z: 1}', 'a: 2 # c\nz: 1\n'],
	'a block is emptied': ['a:\n  - 1\nz: 1\n', '{a: [], z: 1}', 'a: []\nz: 1\n'],
	'brackets stay brackets': [
		'a: [x, z] # c\nb: { k: 1 }\n',
		'{a: [x, "p,q", z], b: {k: 1, l: 2}}',
		'a: [x, "p,q", z] # c\nb: { k: 1, l: 2 }\n',
	],
	'a block scalar keeps its indentation': [
		'a: | # c\n     x\n     z\n\nb: 1\n',
		'{a: "x\\nw\\n", b: 1}',
		'a: | # c\n     x\n     w\n\nb: 1\n',
	],
	'a folded scalar stays folded': ['a: >-\n  x\n', '{a: w}', 'a: >-\n  w\n'],
	'a key follows a block scalar': ['a: |\n  x\n  # y\n', '{a: "x\\n# y\\n", b: 1}', 'a: |\n  x\n  # y\nb: 1\n'],
	'a block scalar does not swallow a comment': ['a: 1\n  # c\n', '{a: "x\\nw"}', 'a: "x\\nw"\n  # c\n'],
	'a tag goes with its value': ['a: !!str 1\n', '{a: 2}', 'a: 2\n'],
	'an alias changes alone': [
		'a: &x {k: 1}\nb: *x\nc: *x\n',
		'{a: {k: 1}, b: {k: 2}, c: {k: 1}}',
		'a: &x {k: 1}\nb:\n  k: 2\nc: *x\n',
	],
	'an anchor changes alone': ['a: &x 1\nb: *x\nc: *x\n', '{a: 2, b: 1, c: 2}', 'a: &x 2\nb: 1\nc: *x\n'],
	'an anchor is removed': ['a: &x 1\nb: *x\n', '{b: 1}', 'b: 1\n'],
	'a merged key is overridden': [
		'a: &x {k: 1, l: 1}\nb:\n  <<: *x\n',
		'{a: {k: 1, l: 1}, b: {k: 2, l: 1}}',
		'a: &x {k: 1, l: 1}\nb:\n  <<: *x\n  k: 2\n',
	],
	'a merged key is removed': [
		'a: &x {k: 1, l: 1}\nb:\n  <<: *x\n',
		'{a: {k: 1, l: 1}, b: {l: 1}}',
		'a: &x {k: 1, l: 1}\nb:\n  l: 1\n',
	],
	'a rare spelling is rewritten': ['? a\n: 1\n', '{a: 2}', 'a: 2\n'],
	'a file of comments': ['# c\n', '{a: [1]}', '# c\na:\n  - 1\n'],
});

test('each document of a stream is revised', t => {
	const revised = reviseDocument('# top\na: 1\n---\na: 2\n---\n---\na: 3 # c\n', 'a.yaml', 'yaml', document => {
		const {a} = toPlain(document);
		return a === 2 ? undefined : fromPlain({a: a * 10}, origin);
	});
	t.is(revised, '# top\na: 10\n---\n---\na: 30 # c\n');
});

test('untyped text is a string in JSON and bare in YAML', t => {
	const revise = document => mapChildren(document, () => ({kind: 'string', text: '80', untyped: true, origin}));
	t.is(reviseDocument('{"a": "x"}', 'a', 'json', revise), '{"a": "80"}');
	t.is(reviseDocument('a: "x"\n', 'a', 'yaml', revise), 'a: 80\n');
});

test('text that does not parse is refused with its place', t => {
	t.like(t.throws(() => reviseTo('{\n  "a": }', 'json', {})).problems, [{code: 'syntax', file: 'a.json', line: 2}]);
});

test('an edit that would alter something else is refused', t => {
	const error = t.throws(() => reviseTo('a: &x 1\nb: [k: *x]\n', 'yaml', {a: 2, b: [{k: 1}]}));
	t.like(error.problems, [{code: 'uneditable', file: 'a.yaml'}]);
});

const key = fc.constantFrom('a', 'b', 'c', 'name', 'x y', '1', 'k:');
const scalar = fc.oneof(
	fc.constantFrom(null, true, 1, 2, 'a', 'b', '', '1', 'x\ny\n', 'x\n\n', ' x\ny', '# x\n', 'a, b', '- a', 'a: b'),
	fc.string({maxLength: 4}),
);
const {data} = fc.letrec(tie => ({
	data: fc.oneof(
		{maxDepth: 3},
		scalar,
		fc.array(tie('data'), {maxLength: 4}),
		fc.dictionary(key, tie('data'), {maxKeys: 4, noNullPrototype: true}),
	),
}));

/** The second value, with parts of the first wherever their shapes allow, so that edits reach deep. */
function blend(old, fresh, coin) {
	if (typeof old !== 'object' || old === null || coin() === 0) {
		return coin() < 2 ? fresh : old;
	}

	const entries = Object.entries(old).flatMap(([name, child]) => [
		...(coin() === 0 ? [[`${name}0`, fresh]] : []),
		...(coin() === 0 ? [] : [[name, blend(child, fresh, coin)]]),
	]);
	entries.push(...(coin() === 0 ? [['z', fresh]] : []));
	return Array.isArray(old) ? entries.map(([, child]) => child) : Object.fromEntries(entries);
}

const commented = (text, comment) => text.replaceAll('\n', ` ${comment}\n`);
const spellings = {
	json: [
		value => JSON.stringify(value),
		value => JSON.stringify(value, undefined, '\t').replaceAll('\n', '\r\n'),
		value => commented(JSON.stringify(value, undefined, 2), '//~'),
		value => JSON.stringify(value, undefined, 1).replaceAll(/,\n */g, ', '),
		value => JSON.stringify(value, undefined, 1).replaceAll(/([[{])\n */g, '$1'),
	],
	yaml: [
		value => jsYaml.dump(value),
		value => jsYaml.dump([value, value])?.replaceAll('\n', '\r\n'),
		value => jsYaml.dump(value, {indent: 4, flowLevel: 2}),
		value => jsYaml.dump(value).replaceAll(/^( *)(\w+: \w+)$/gm, '$1$2 # c\n$1  # d\n'),
		value => commented(JSON.stringify(value, undefined, 2), '# c'),
	],
};
const parsers = {json: text => JSON.parse(text.replaceAll('//~', '')), yaml: text => jsYaml.load(text)};

for (const format of ['json', 'yaml']) {
	test(`${format}: the result reads as the target, and no change changes nothing`, t => {
		fc.assert(
			fc.property(
				data,
				data,
				fc.constantFrom(...spellings[format]),
				fc.infiniteStream(fc.nat(4)),
				(value, fresh, print, coins) => {
					const text = print(value);
					const target = blend(parsers[format](text), fresh, () => coins.next().value);
					t.is(
						reviseDocument(text, 'a', format, document => document),
						text,
					);
					t.deepEqual(parsers[format](reviseTo(text, format, target)), target);
				},
			),
			seeded(300),
		);
	});
}
