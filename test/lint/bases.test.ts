import ava from 'ava';
import {under} from '../scaffold/helpers.js';
import {finds} from './helpers.js';

const test = ava.serial;
const manifest = 'extends: [../_base]\nparams: {name: {}, cli: {type: boolean}}';

test('a base may use the parameters of its child, and its files merge or are replaced', finds, {
	manifest,
	template: {'a.json.pp': '{"cli": {{ cli }} }', 'README.md': '', 'x/{{ name }}.txt': ''},
	files: under('templates/_base', {
		'paramplate.yaml': 'marks: ["<%", "%>"]\nparams: {title: {default: "<% name %>"}}',
		'a.json.pp': '{"title": "<% title %> {{ other }}"}',
		'README.md.pp': '<% replaced %>',
		'x/<% name %>.txt': '',
	}),
});

for (const templates of [[], ['_base']]) {
	test(
		`a fault in a base is told once, at the base, by lint ${templates.join('')}`,
		finds,
		{
			manifest,
			options: {templates},
			files: {
				'templates/other/paramplate.yaml': manifest,
				'templates/_base/a.pp': '{{ name }}\n{{ nmae }}',
				'templates/_base/b.json.pp': '[1{{#if cli}} 2{{/if}}]',
			},
		},
		'templates/_base/a.pp:2 error: No parameter declares nmae. (in kit)',
		/^templates\/_base\/b.json.pp:1 error: .*\(in kit, with cli=true\)$/,
	);
}

test(
	'a base without children may use any name, and is still read',
	finds,
	{files: under('templates/_base', {'paramplate.yaml': 'params: {a: {}}', 'a.pp': '{{ b }}\n{{/if}}'})},
	/^templates\/_base\/a.pp:2 error/,
);

test("a template's own filters, and choices from a tag, are no alarm", finds, {
	manifest: "filters: f.mjs\nparams: {all: {default: [a, b]}, one: {enum: '{{ all }}'}}",
	template: {'f.mjs': 'export const shout = text => `${text}!`;', 'a.pp': '{{ one | shout }}'},
});
