import test from 'ava';
import {SourceText} from '../../source/core/place.js';
import {secretStandIn} from '../../source/core/privacy.js';
import {Problems} from '../../source/core/problem.js';
import {NameFinder, renderText} from '../../source/template/index.js';
import {render, scopeOf} from './helpers.js';
import {table} from './table.js';

const data = {
	n: 3,
	zero: 0,
	name: 'cart',
	version: '1.10',
	enabled: true,
	zones: ['us', 'eu', 'us'],
	services: {cart: {port: 1, tags: ['a', 'b']}},
	users: [{name: 'ada'}, {name: 'bo'}],
	db: {host: 'H'},
	Hi: 'Hi {{ host }}',
};
const partials = {
	card: '{{ title }}:{{ size }}',
	lines: 'a\n{{~#if n}}\nb\n{{/if~}}\n  c\n',
	names: '{{#users}}{{ name }}{{/users}}',
};
const keep = {missing: 'keep'};

table(data, {
	arithmetic: [
		['{{ 1 + n * 2 }} {{ (1 + n) * 2 }} {{ 10 - n - 1 }} {{ -7 % n }} {{ 0 * -1 }}', '7 8 6 -1 0'],
		['{{ 0.1 + 0.2 }} {{ 9007199254740993 + 2 }} {{ 2 / n }}', '0.3 9007199254740995 0.66666666666666666667'],
		['{{ a + b }}', '1031', {data: '{"a": 1e3, "b": 31}'}],
		['{{ 2 / n | round 2 }} {{ zones | length - 1 }} {{ no ?? 1 + n }}', '0.67 2 4'],
		['{{ version + 1 }}', /t:1:1 The operator \+ needs a number, but is given "1.10"/],
		['{{ n % zero }}', /divides by zero/],
		['{{ no + 1 }}', /no value for no\./],
		['{{ a + 1 }}', /limit .*more digits/, {data: '{"a": 1e999999999}'}],
	],
	comparisons: [
		['{{ n > 3 }} {{ n >= 3 }} {{ n<10 }} {{ 10 < n }} {{ n <= 2 }}', 'false true true false false'],
		['{{ n < zones | length + 1 }} {{ n + 1 < n * 2 }} {{ zones | length < 3 }}', 'true true false'],
		['{{ Hi < db | truncate 4 }} {{ zero < (db | length) }}', 'Hi H true'],
		['{{ zero < db | length }}', ['1', /warning .*injects and does not compare/]],
		['{{#if no > 1}}a{{else}}b{{/if}}', ['b', /warning .*no value for no, so nothing is compared/]],
		['{{#if no is defined and no > 1}}a{{/if}}', ''],
		['{{ 1 < n < 5 }}', /bad-argument/],
	],
	'choices and is defined': [
		['{{ zero ? "a" : n > 1 ? name | upper : no }} {{ (n ? "a" : "b") | upper }}', 'CART A'],
		['{{ n ? name | upper : 1 / zero }} {{ not zero }}', 'CART true'],
		['{{ enabeld ? "a" : "b" }}', ['b', /warning .*Did you mean enabled/]],
		['{{ zero is defined }} {{ enabeld is not defined ? 1 : 2 }}', 'true 1'],
		['{{ !enabled ? "a" : "b" }}', /Write not/],
		['{{ no or name }}', /a \| default b/],
		['{{ n ? name | raw : name }}', /raw applies only to a whole tag/],
	],
	'keys from values': [
		['{{ services[name].port }} {{ zones[n - 2] }} {{ services[name].tags[zero] }}', '1 eu a'],
		['{{ services[name].tags[-1] }} {{ services[no] ?? "-" }} {{ services[users[zero].name] ?? "-" }}', 'b - -'],
		['{{ services[zones] }}', /A key of services is a list/],
	],
	'local names': [
		['{{#each services as |service key|}}{{ key }}{{ service.port }}{{ port }}{{/each}}', 'cart11'],
		[
			'{{#each zones as |name|}}{{#each users}}{{ name }}{{ this.name }} {{/each}}{{/each}}',
			'usada usbo euada eubo usada usbo ',
		],
		['{{#with zones}}{{ this | length }}{{/with}}{{#with zero as |z|}}{{ z }}{{/with}}', '30'],
		['{{#let n = n + 1, m = n * 2}}{{ m }}{{/let}} {{ n }}', '8 3'],
		['{{#users}}{{#let a = 1}}{{ this.name }}{{ ../name }}{{ @index }}{{/let}}{{/users}}', 'adacart0bocart1'],
		['{{#let name = no}}{{ name }}{{/let}}', /name is a local name/],
		['{{#let host = "L"}}{{ Hi < db }}{{/let}}', 'Hi H'],
		['{{#let a = 1}}{{else}}{{/let}}', /has no else/],
		['{{> card title=name | upper size=n + 1}}', 'CART:4', {partials}],
		['{{#let name = 1}}{{> names}}{{/let}}', 'adabo', {partials}],
	],
	'a ~ drops white space on every kind of tag': [
		['a \r\n {{~ n ~}}\r\n b {{~!-- c --~}} d {{~#@raw~}} {{ e }} {{~/@raw~}} f', 'a3bd{{ e }}f'],
		['a {{~#if zero~}} b {{~else~}} c {{~/if~}} d {{~=<% %>=~}} <%~ n %>', 'acd3'],
		['a\n  {{~> card title=1 size=2~}}\n b', 'a1:2b', {partials}],
		['  {{> lines}}\n', '  ab\n  c\n', {partials}],
	],
	'under --missing keep they stay as written': [
		['{{ n + 1 }}', ['{{ n + 1 }}', /not rendered under --missing keep/], keep],
		['a {{~ n ~}} b', ['a {{~ n ~}} b', /not rendered under --missing keep/], keep],
	],
	'hints lead to the right spelling': [
		['{{ name | quote }}', /Quoting is automatic/],
		['{{- name }}', /\{\{~ name ~}}/],
		['{{ .Values.name }}', /no prefix/],
		['{{ n-1 }}', /a space on each side/],
		['{{#users}}{{ this.n }}{{/users}}', /The item has no n\./],
		['{{#users}}{{ this.nmae }}{{/users}}', /Did you mean this\.name/],
	],
	'filters for text': [
		['{{ "a😀bc" | truncate 2 }} {{ "a😀" | reverse }} {{ name | slice 1 -1 }} {{ name | last }}', 'a😀 😀a ar t'],
		['{{ name | trim_prefix "c" | trim_suffix "" | append n | prepend "<" }}', '<art3'],
		['{{ name | contains "ar" }} {{ zones | contains "u" }} {{ name | ends_with "t" }}', 'true false true'],
		[String.raw`{{ version | matches '^\d' }} {{ version | replace_pattern '(\d+)\.(\d+)' "$2-$1" }}`, 'true 10-1'],
		['{{ name | matches "(" }}', /bad-pattern .*unterminated group/],
		[`{{ "${'a'.repeat(50)}!" | matches "(a+)+$" }}`, /limit .*runs longer/],
		['{{ "user_child" | plural }} {{ "OrderCategories" | singular }}', 'user_children OrderCategory'],
		['{{ "listAPIsByURLs" | snake_case }} {{ "AWSIsUp" | snake_case }}', 'list_apis_by_urls aws_is_up'],
	],
	'filters for lists': [
		['{{ "10,9,1" | split "," | sort | join }} {{ "" | split "," | length }}', '1, 9, 10 0'],
		[
			'{{ zones | unique | reverse | json }} {{ db | values | json }} {{ zones | slice -1 | json }}',
			'["eu","us"] ["H"] ["us"]',
		],
		['{{ users | sort }}', /needs a list of texts or numbers/],
	],
	dates: [
		['{{ "2024-03-10T21:30:00-05:00" | date "EEE d MMM yyyy HH:mm xxx" }}', 'Mon 11 Mar 2024 02:30 +00:00'],
		['{{ "20241230" | date "RRRR II" }} {{ (0) | date "yyyy" }}', '2025 01 1970'],
		['{{ "2023-02-30" | date "yyyy" }}', /needs a date/],
		['{{ "2023-02-03" | date "YYYY-MM-DD" }}', /spells the year yyyy/],
	],
});

test('arithmetic agrees with whole numbers of cents', t => {
	for (let seed = 1n; seed < 200n; seed++) {
		const [a, b] = [(seed ** 9n % 99_991n) - 50_000n, (seed ** 7n % 9973n) + 1n];
		const values = `{"a": ${a}e-2, "b": ${b}e-2}`;
		const {text} = render('{{ (a + b) * 100 }} {{ a * b * 10000 }} {{ a % b * 100 }} {{ a < b }}', values);
		t.is(text, `${a + b} ${a * b} ${a % b} ${a < b}`);
	}
});

const needingText = [
	'pin + 1',
	'pin > 1',
	'pin == 1',
	'not (pin < 9)',
	'zones[pin]',
	'pin | round',
	'pin | split "" | length',
	'pin | split "" | sort | unique | first',
	'zones | slice pin | length',
	'zones | contains pin',
	'name | truncate pin',
	...['reverse', 'last', 'trim_prefix "x"', 'starts_with "1"', 'matches "1"', 'date "yyyy"'].map(
		name => `pin | ${name}`,
	),
	'name | replace_pattern "c" pin',
];
const passingOn = ['pin | sha256 | truncate 8', 'pin | plural', 'name | append pin', 'n ? pin : 1'];

test('what is made of a secret is secret', t => {
	for (const expression of [...needingText, ...passingOn]) {
		const {secret, problems} = render(
			`{{#let a = ${expression}}}{{ a }}{{/let}}`,
			{...data, pin: 1},
			{secrets: ['pin']},
		);
		t.deepEqual({secret, problems}, {secret: true, problems: []}, expression);
	}
});

test('a stand-in is passed on or refused, and never guessed at', t => {
	for (const expression of [...needingText, ...passingOn]) {
		const scope = scopeOf(data);
		scope.value.entries.set('pin', secretStandIn('pin'));
		const problems = new Problems();
		const {standsInFor} = renderText(new SourceText('t', `{{ ${expression} }}`), {settings: {}, scope, problems}, 't');
		const outcome = standsInFor ?? problems.all[0]?.code;
		t.is(outcome, passingOn.includes(expression) ? 'pin' : 'missing-secret', expression);
	}
});

test('the names that a text needs are found in every branch, and local ones are left out', t => {
	const template =
		'{{#let a = b[c]}}{{#each d as |e|}}\n{{ a ? e : f + ../g }}{{ this.i }}{{else}}{{ e }}{{/each}}{{/let}}';
	const finder = new NameFinder({}, new Problems(), false);
	finder.addFile(new SourceText('t', template));
	t.deepEqual(
		finder.names.map(({path, sections, place}) => `${place.line} ${path.join('.')} in ${sections.length}`),
		['1 b in 0', '1 c in 0', '1 d in 0', '2 f in 1', '2 g in 0', '2 e in 0'],
	);
});
