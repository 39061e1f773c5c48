import test from 'ava';
import {filtersByLevel} from '../../source/template/filters/built-in.js';
import {customFilter} from '../../source/template/filters/custom.js';
import {render} from './helpers.js';
import {table} from './table.js';

const data = {
	name: 'myXMLParser v2',
	count: 42,
	none: null,
	blank: '',
	list: ['a', 1, null],
	nested: [[1]],
	map: {b: 1, a: ['x']},
	lines: 'a\n\nb\r\nc\n',
};
const of = value => ({data: {value}});
const filters = new Map([
	['repeat', customFilter((text, times) => text.repeat(times))],
	['keys', customFilter(Object.keys)],
	[
		'fail',
		customFilter(text => {
			throw new Error(`not ${String(text)}`);
		}),
	],
]);

table(data, {
	'letter case': [
		[
			'{{ name | display }},{{ name | camel_case }},{{ name | pascal_case }}',
			'My Xml Parser V2,myXmlParserV2,MyXmlParserV2',
		],
		[
			'{{ name | snake_case }},{{ name | kebab_case }},{{ name | constant_case }}',
			'my_xml_parser_v2,my-xml-parser-v2,MY_XML_PARSER_V2',
		],
		['{{ name | upper }},{{ name|lower }}', 'MYXMLPARSER V2,myxmlparser v2'],
		['{{ value | pascal_case }}', 'AcmeI18nS3', of('@acme/i18n--s3')],
		['{{ value | kebab_case }}', 'k8s-api-2fa-e2e-tests-get-s3-url', of('K8S_API 2FA E2ETests getS3URL')],
		['{{ value | display }}', 'Bobs App O Brien', of("bob's app O'Brien")],
		['{{ value | snake_case }}', 'été_हिन्दी_٣', of('E\u0301te\u0301 हिन्दी ٣')],
	],
	'the prefix form': [
		['{{ kebab_case name }} {{ upper list[0] }} {{ length map }}', 'my-xml-parser-v2 A 2'],
		['{{ upper value["a b"] }}', 'X', of({'a b': 'x'})],
		['{{ uper name }}', /unknown-filter .*Did you mean upper\?/],
	],
	text: [
		['<{{ value | trim }}>', '<a b>', of('\n a b\t')],
		[
			'{{ value | replace "." "$1" }} {{ value | replace "" "x" }} {{ value | replace "a" count }}',
			'a$1b$1 a.b. 5.b.',
			{data: {value: 'a.b.', count: 5}},
		],
		['{{ lines | indent 2 }}', 'a\n\n  b\r\n  c\n'],
		['{{ value | base64 }} {{ value | url }}', '4oKsIC8hKg== %E2%82%AC%20%2F%21%2A', of('€ /!*')],
		['{{ value | shell }} {{ value | replace value "" | shell }}', String.raw`'it'\''s' ''`, of("it's")],
		['{{ value | shell }}', /NUL/, of('\0')],
	],
	'lists and objects': [
		['{{ list | join }}|{{ list | join "\\n" }}|{{ count | join "-" }}', 'a, 1, |a\n1\n|42'],
		['{{ nested | join }}{{ map | join }}{{ list | upper }}', [/is a list/, /is an object/, /is a list/]],
		[
			'{{ list | length }} {{ map | length }} {{ count | length }} {{ none | length }} {{ "é😀" | length }}',
			'3 2 2 0 2',
		],
		['{{ map | json }} {{ none | json }} {{ count | json }} {{ blank | json }}', '{"b":1,"a":["x"]} null 42 ""'],
		['{{ nested | json 2 }}', '[\n  [\n    1\n  ]\n]'],
		['{{ map | yaml }}', 'b: 1\na:\n  - x'],
	],
	'join alone between brackets gives a list': [
		[
			'[{{ list | join ", " }}] [\n{{ value | join "," }}\n]',
			'["a", 1, null] [\n\n]',
			{as: 'a.json', data: {...data, value: []}},
		],
		['a: [ {{ value | join }} ]', 'a: [ eu, "no", "a,b", 80 ]', {as: 'a.yaml', ...of(['eu', 'no', 'a,b', 80])}],
		[
			'a = [{{ value | join }}]\nb = "[{{ value | join }}]"',
			'a = [80, "\\""]\nb = "[80, \\"]"',
			{as: 'a.toml', ...of([80, '"'])},
		],
		[
			'- [-z, {{ value | join "," }}]\n- [{{ value | join "+" }}]\n- [{{ value | join | raw }}]',
			'- [-z, "a,no"]\n- [a+no]\n- [a, no]',
			{as: 'a.yaml', ...of(['a', 'no'])},
		],
	],
	'indent in the first column of YAML': [
		['a:\n{{ map | yaml | indent 2 }}', /^warning unindented-start t:2:1/, {as: 'a.yaml'}],
		['a:\n  {{ map | yaml | indent 2 }}', 'a:\n  b: 1\n  a:\n    - x', {as: 'a.yaml'}],
	],
	'default and mute': [
		['{{ x | default 1 }}{{ none | default 2 }}{{ blank | default count }}{{ count | default 3 }}', '124242'],
		['{{ value | default "-" }}', '0', of(0)],
		['{{ value | default "-" }}', '-', of([])],
		['{{ count | default x }}', '42'],
		['{{ blank | default x }}', /no value for x/],
		['<{{ x | mute }}{{ x | mute | upper }}{{ blank | mute_if_empty }}{{ count | mute }}>', '<42>'],
	],
	arguments: [
		[
			'{{ name | replace "a" }}{{ name | upper 1 }}{{ name | json 1 2 }}',
			[/takes 2 arguments, not 1/, /takes 0 arguments/, /at most 1 argument,/],
		],
		['{{ name | indent -1 }}{{ name | indent "a" }}', [/number of spaces/, /number of spaces/]],
		['{{ name | replace x "b" }}', ['{{ name | replace x "b" }}', /^warning missing-value/], {missing: 'keep'}],
		['{{ name | }}', /needs a filter's name/],
	],
	'filters of your own': [
		['{{ "ab" | repeat 2 }} {{ map | keys | join "" }}', 'abab ba', {filters}],
		['{{ count | fail }}', /filter-failed .*not 42/, {filters}],
		['{{ count | fail }}', /The filter fail failed\.$/, {filters, secrets: ['count']}],
	],
});

const callsOf = byName => [...byName].map(([name, {arity}]) => name + ' 2'.repeat(arity[0]));
const calls = callsOf(filtersByLevel.basic);

test('a missing value stays missing, except for the filters that are there to replace it', t => {
	const replacing = callsOf(filtersByLevel.full).filter(
		call => !/missing-value/.test(render(`{{ x | ${call} }}`).problems[0] ?? ''),
	);
	t.deepEqual(replacing, ['default 2', 'mute', 'mute_if_empty']);
});

test('every basic filter takes null and numbers', t => {
	t.deepEqual(
		calls.flatMap(call => render(`{{ none | ${call} }}{{ count | ${call} }}`, data).problems),
		[],
	);
});

test('what a filter makes of a secret is secret', t => {
	for (const call of calls) {
		const {secret, masked} = render(`<{{ name | ${call} }}>`, data, {secrets: ['name']});
		t.deepEqual({secret, masked}, {secret: true, masked: `<\0name | ${call}\0>`});
	}
});
