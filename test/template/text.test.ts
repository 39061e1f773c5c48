import test from 'ava';
import {render} from './helpers.js';
import {table} from './table.js';

const data = {name: 'cart', version: '1.10', price: 5, quote: 'a"b', limits: {cpu: 1, tags: ['x']}, lines: 'a\nb'};
const keep = {missing: 'keep'};
const yaml = {as: 'a.yml'};

table(data, {
	'comments and raw blocks': [
		['a{{!-- {{ x }} }}\n --}}b{{ !-- c -- }}', 'ab'],
		['a\n  {{!-- b --}}\r\nc', 'a\nc'],
		['{{#@raw}}\n{{#if}} {{!-- {{ x\n{{/@raw}}\n{{ name }}', '{{#if}} {{!-- {{ x\ncart'],
		['a\n{{!-- b }}', /unclosed-tag t:2:1/],
		['a\n{{#@raw}}', /unclosed-section t:2:1/],
	],
	'other marks': [
		['{{=<% %>=}}{{ a }} <% name %> <%={{ }}=%>{{ name }}', '{{ a }} cart cart'],
		['[[ limits.tags[0] ]][[#@raw]][[ a ]][[/@raw]][[!-- b --]]', 'x[[ a ]]', {delimiters: ['[[', ']]']}],
		['__name____price__', 'cart5', {delimiters: ['__', '__']}],
		['{<%name%>}', '{cart}', {delimiters: ['<%', '%>']}],
		['{{=<%=}}', /two words/],
	],
	'braces and backslashes': [
		['\\{{ name }} ${{{ name }}} {"a":{{ price }}} }}', '\\cart ${cart} {"a":5} }}'],
		['{{{ name }}}', ['{cart}', /^warning triple-braces .*\| raw/]],
		['a={{ \r\n b: 1 }} {{', 'a={{ \r\n b: 1 }} {{'],
		['{{ name\n}}', /unclosed-tag t:1:1/],
		['{{}}{{ a b c }}', [/ends where it needs a name/, /has "b" where/]],
		['<a b={{ c: {{ price }} }} />', ['<a b={{ c: 5 }} />', /^warning/], keep],
		['{{ .Values.a | quote }}{{/* b */}}', ['{{ .Values.a | quote }}{{/* b */}}', /^warning/, /^warning/], keep],
	],
	'expressions of a CI system': [
		["a: ${{ name }}-{{ name }}\nb: ${{ f('}}', '{{0}}') }}", "a: ${{ name }}-cart\nb: ${{ f('}}', '{{0}}') }}", yaml],
		['a: ${{ vars.{{ name }} }}', ['a: ${{ vars.{{ name }} }}', /^warning tag-in-ci-expression/], yaml],
		['a: {{ "${{" }} vars.{{ name }} }}\nb: {{ "$" }}{{ price }}', 'a: ${{ vars.cart }}\nb: $5', yaml],
		['${{ price }}', '$5'],
	],
	"the output's name decides the escaping": [
		['"{{ quote }}"', '"a\\"b"', {as: 'dir/A.JSON'}],
		['"{{ quote }}"', '"a"b"', {as: 'a.json', escape: 'none'}],
		['["{{ quote | raw | upper }}", "{{& quote }}"]', '["A"B", "a"b"]', {as: 'a.json'}],
		[
			'[{{ limits | json }}, "{{ quote | json }}", {{ x ?? null }}]',
			'[{"cpu":1,"tags":["x"]}, "\\"a\\\\\\"b\\"", null]',
			{as: 'a.json'},
		],
		["a = 1\nb = '{{ lines }}'", /unsafe-value t:2:6 lines cannot be written here/, {as: 'a.toml'}],
		['a: {{ version }}\nb: {{ price }}\nc: {{ x | mute }}', 'a: "1.10"\nb: 5\nc: ', yaml],
		['a: {{ "{{" }} .Values.a }}\nb: {{ x ?? "no" }}', 'a: {{ .Values.a }}\nb: "no"', yaml],
	],
	'indentation in YAML': [
		['a:\n  - {{ limits | yaml }}', 'a:\n  - cpu: 1\n    tags:\n      - x', yaml],
		['a:\n  - {{ limits | yaml | indent 4 }}', 'a:\n  - cpu: 1\n    tags:\n      - x', yaml],
		['a:\n  {{ limits | yaml | indent 2 }}', 'a:\n  cpu: 1\n  tags:\n    - x', yaml],
		['a: |\n  {{ lines }}\n  {{ lines | indent 2 }}', 'a: |\n  a\n  b\n  a\n  b', yaml],
	],
});

test('a problem quotes its line, cut down around the fault', t => {
	const [{excerpt, column}] = render(`${'a'.repeat(500)}{{ x }}${'b'.repeat(500)}\nnext`).details;
	t.is(column, 501);
	t.regex(excerpt.text, /^…a{80}\{\{ x }}b+…$/);
	t.true(excerpt.text.startsWith('{{', excerpt.offset));
});

test('a fault inside a value never quotes the parameter file', t => {
	const {details} = render('{{ a }}', {a: 'hunter2 {{ hunter3 }}'}, {expandsValues: true, secrets: ['a']});
	t.like(details, [{code: 'missing-value', file: 'p.json'}]);
	t.notRegex(JSON.stringify(details), /hunter/);
});

test('a secret is masked with its escapes, and the other values stay', t => {
	const rendered = render('["{{ quote }}", "{{ name }}"]', data, {as: 'a.json', secrets: ['quote']});
	t.like(rendered, {text: '["a\\"b", "cart"]', masked: '["\0quote\0", "cart"]', secret: true});
});
