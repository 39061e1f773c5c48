import test from 'ava';
import fc from 'fast-check';
import {SourceText} from '../../source/core/place.js';
import {seeded} from '../helpers/properties.js';
import {render} from './helpers.js';

const data = {a: 'x: "y"\n', n: 1, l: [1, {a: null}], o: {a: '{{ n }}'}};
const words = [
	...Array.from('{}[]()"\'\\$.*?@!&#^/<>=|:-, \n\r'),
	'{{',
	'{{',
	'}}',
	'}}',
	'..',
	'../',
	'??',
	'==',
	'!--',
	'--',
	'a',
	'n',
	'l',
	'o',
	'0',
	'this',
	'if ',
	'each ',
	'else',
	' in ',
	'not ',
	' or ',
	'@raw',
	'| json',
	'| yaml',
	'| indent 2',
	'| join',
	'| default ',
	'| mute',
];
const soup = fc.array(fc.constantFrom(...words), {maxLength: 6}).map(parts => parts.join(''));
const tags = fc.constantFrom(
	'{{ a }}',
	'{{ l | yaml }}',
	'{{#l}}',
	'{{/l}}',
	'{{#if a}}',
	'{{else}}',
	'{{/if}}',
	'{{> p}}',
);
const templates = fc
	.array(
		fc.oneof(
			soup,
			tags,
			soup.map(inside => `{{${inside}}}`),
		),
		{maxLength: 10},
	)
	.map(parts => parts.join(''));
const names = fc.constantFrom('a.txt', 'a.json', 'a.yaml', 'a.toml', 'a.xml', 'a.html', '.env');
const literal = fc.oneof(fc.string({unit: 'binary'}), soup).map(text => text.replaceAll(/\{+/g, '{ '));

test('any text gives a result, and each problem a place in it', t => {
	fc.assert(
		fc.property(templates, names, fc.constantFrom('error', 'keep', 'empty'), (template, as, missing) => {
			const {text, details} = render(template, data, {as, missing, partials: {p: 'b\n'}});
			t.is(typeof text, 'string');
			for (const {line, column} of details) {
				t.true(column <= new SourceText('t', template).line(line).length);
			}
		}),
		seeded(2000),
	);
});

test('text outside tags survives', t => {
	fc.assert(
		fc.property(fc.array(literal), names, (parts, as) => {
			const texts = parts.map(part => `${part};`);
			t.like(render(texts.join('{{& n }}'), data, {as}), {text: texts.join('1'), problems: []});
		}),
		seeded(500),
	);
});

test('a raw block gives back whatever it holds', t => {
	fc.assert(
		fc.property(
			templates.filter(text => !/\/\s*@raw/.test(text)),
			text => {
				t.like(render(`<{{#@raw}}${text}{{/@raw}}>`), {text: `<${text}>`, problems: []});
			},
		),
		seeded(),
	);
});

test('what --missing keep cannot render, it leaves as it was', t => {
	const foreign = fc.constantFrom(
		'{{ x }}',
		'{{x|upper}}',
		'{{ .A }}',
		'{{- end }}',
		'{{/x}}',
		'{{ a: 1 }}',
		'{{> p }}',
		'{{ else }}',
		'{{}}',
	);
	fc.assert(
		fc.property(fc.array(fc.oneof(literal, foreign)), parts => {
			t.is(render(parts.join(''), {}, {missing: 'keep'}).text, parts.join(''));
		}),
		seeded(500),
	);
});
