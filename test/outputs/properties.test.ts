import test from 'ava';
import fc from 'fast-check';
import {SaxesParser} from 'saxes';
import {parseTOML} from 'toml-eslint-parser';
import {parseAllDocuments} from 'yaml';
import {checkJson} from '../../source/formats/json/check.js';
import {findJsonFaults} from '../../source/formats/json/check-syntax.js';
import {isSimpleToml} from '../../source/formats/toml/check-simple.js';
import {isSimpleXml} from '../../source/formats/xml/check-simple.js';
import {isSimpleYaml} from '../../source/formats/yaml/check-simple.js';
import {render} from '../../source/index.js';
import {seeded} from '../helpers/properties.js';

const oneOf = (...choices) => fc.constantFrom(...choices);
const joined = (...parts) => fc.tuple(...parts).map(texts => texts.join(''));
const several = (part, maxLength) => fc.array(part, {minLength: 1, maxLength}).map(texts => texts.join(''));

const strayCharacter = oneOf('', ...' \t\r\n:#-?,.=[]{}<>/&!*|%@"\'\\0a\0\u0085\u00A0'.split(''));

/** The same texts, each with one character put in, replaced or taken out. */
const withSlip = texts =>
	fc.tuple(texts, fc.nat(), fc.nat(1), strayCharacter).map(([text, position, cut, added]) => {
		const at = position % (text.length + 1);
		return text.slice(0, at) + added + text.slice(at + cut);
	});

function succeeds(parse) {
	try {
		parse();
		return true;
	} catch {
		return false;
	}
}

/** Whatever a shortcut takes, the oracle takes too. Both answers must come up, or the texts test nothing. */
function shortcutIsSafe(t, texts, isSimple, isValid) {
	const answers = new Set();
	fc.assert(
		fc.property(fc.oneof(texts, withSlip(texts.filter(isSimple))), text => {
			answers.add(isSimple(text));
			return !isSimple(text) || isValid(text);
		}),
		seeded(1000),
	);
	t.is(answers.size, 2);
}

const yamlLine = joined(
	oneOf('', '', '', ' ', '  ', '  ', '    '),
	oneOf('', '', '- ', '-  '),
	oneOf('', 'a:', 'b: ', 'c: ', 'd: ', 'a: '),
	oneOf(
		'',
		'',
		'',
		'',
		'x',
		'x',
		'x y',
		'"q"',
		'"q" x',
		"'q'",
		'x: y',
		'x:y',
		'x:',
		'...',
		'---',
		'@x',
		'*x',
		'\t',
		'[a, b]',
		'[a',
		'[]',
		'{}',
		'{a: 1, b: "2"}',
		'{a: 1, a: 2}',
		'{a: 1, b: 2, b: 3}',
		'{a: 1 b: 2}',
	),
	oneOf('\n', '\n', '\n', '\r\n', ' # c\n', '#c\n'),
);

test('simple YAML is YAML, with no key twice', shortcutIsSafe, several(yamlLine, 5), isSimpleYaml, text =>
	parseAllDocuments(text).every(({errors}) => errors.length === 0),
);

const tomlLine = joined(
	fc.oneof(
		oneOf('[a]', '[b]', '[a.b]', '[a.b.c]', '[a', '[[a]]', ''),
		joined(oneOf('a', 'b', 'c', 'a.b'), oneOf(' = ', '='), oneOf('1', '01', '1.5', '"x"', "'x'", '[1, "a"]', 'x', '')),
	),
	oneOf('\n', '\n', '\r\n', ' # c\n', ' '),
);

test('simple TOML is TOML', shortcutIsSafe, several(tomlLine, 5), isSimpleToml, text =>
	succeeds(() => parseTOML(text)),
);

const xmlPart = oneOf(
	'<a>',
	'</a>',
	'<b>',
	'</b>',
	'<c/>',
	'<c/>',
	'<c x="1" y="2"/>',
	'<c x="1" x="2"/>',
	'<c x="1"y="2"/>',
	'<c x="<"/>',
	'text',
	'\n',
	'&',
	']]>',
	'<!-- a-b -->',
	'<!-- a--b -->',
	'<!-- a --->',
	'<?xml version="1.0"?>',
);
const xmlText = joined(
	oneOf('<a>', '<?xml version="1.0"?>\n<a>', ''),
	several(xmlPart, 4),
	oneOf('</a>', '</a>\n', ''),
);

test('simple XML is XML', shortcutIsSafe, xmlText, isSimpleXml, text =>
	succeeds(() => new SaxesParser().write(text).close()),
);

const jsonKey = oneOf('"a"', '"b"', '"\\u0061"', '"a\\":"', '"__proto__"');
const jsonMember = value => joined(jsonKey, oneOf(':', ' : '), value);
const jsonObject = value => fc.array(jsonMember(value), {maxLength: 3}).map(members => `{${members.join(',')}}`);
const jsonScalar = oneOf('1', 'null', '"x"', '"\\":"', '":"', '[]');
const jsonText = jsonObject(
	fc.oneof(jsonScalar, jsonObject(jsonScalar), joined(oneOf('['), jsonObject(jsonScalar), oneOf(']'))),
);

test(
	'JSON that passes at a glance has no fault and no key twice',
	shortcutIsSafe,
	jsonText,
	text => !checkJson.parse(text, 'package.json'),
	text => !findJsonFaults(text, true),
);

test('a strict name takes exactly what JSON.parse takes', t => {
	const damage = oneOf('', '', ',', ':', '"', "'", '{', '}', '[', ']', '\\', '\n', '\u00A0', '0', '.', 'x', '//');
	const damaged = fc
		.tuple(fc.json({maxDepth: 2}), fc.nat(), fc.nat(1), damage)
		.map(([text, at, cut, added]) => text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut));
	fc.assert(
		fc.property(damaged, text => {
			// The repeated key keeps the quick check from deciding.
			const whole = `{"k": 0, "k": ${text}}`;
			t.is(
				checkJson.parse(whole, 'package.json')?.fault === undefined,
				succeeds(() => JSON.parse(whole)),
				whole,
			);
		}),
		seeded(1000),
	);
});

test('loops with a comma after each item give the data that they were given', t => {
	const template = '[\n{{#each rows}}\n  [{{#each this}}"{{ this }}", {{/each}}],\n{{/each}}\n]';
	const cell = fc.oneof(fc.string(), oneOf(',]', '//', '",}', "'"));
	fc.assert(
		fc.property(fc.array(fc.array(cell, {maxLength: 3}), {maxLength: 3}), rows => {
			t.deepEqual(JSON.parse(render(template, {rows}, {outputName: 'a.json'})), rows);
		}),
		seeded(),
	);
});
