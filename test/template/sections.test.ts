import {table} from './table.js';

const data = {
	name: 'cart',
	stage: 'prod',
	replicas: 2,
	debug: false,
	docker: true,
	zones: ['eu', 'us'],
	nothing: [],
	db: {host: 'pg', port: 0},
	teams: [
		{name: 'web', members: ['ada', 'bo']},
		{name: 'ops', members: []},
	],
};
const truth = '{{#v}}1{{/v}}{{^v}}0{{/v}}{{#if v}}1{{else}}0{{/if}}{{#unless v}}0{{else}}1{{/unless}}';
const holds = condition => [`{{#if ${condition}}}yes{{/if}}`, 'yes'];
const fails = condition => [`{{#unless ${condition}}}no{{/unless}}`, 'no'];

table(data, {
	'what is true': [
		...['null', 'false', '0', '-0.0', '""', '[]', '{}'].map(value => [truth, '000', {data: `{"v": ${value}}`}]),
		...['true', '0.1', '"0"', '"false"', '" "', '[0]', '{"a": null}'].map(value => [
			truth,
			'111',
			{data: `{"v": ${value}}`},
		]),
		[truth, '000'],
	],
	sections: [
		['{{#zones}}{{.}},{{/zones}}{{# db }}{{ host }}/{{ name }}{{/ db }}', 'eu,us,pg/cart'],
		['{{#name}}<{{ this }}>{{/name}}{{#nothing}}a{{else}}b{{/nothing}}', '<cart>b'],
		['{{#zones}}{{#@first}}{{ this }}{{/@first}}{{/zones}}', 'eu'],
		['{{#db}}{{ this.name }}{{/db}}', /no value for this\.name/],
		['{{#a}}{{ b.c }}{{/a}}', /no value for b\.c/, {data: {a: {b: {}}, b: {c: 1}}}],
	],
	conditions: [
		...['stage == "prod"', "stage!='dev'", 'replicas == 2', 'replicas == "2"', 'debug == false', 'x != "a"'].map(
			condition => holds(condition),
		),
		...['"eu" in zones', '"e" not in zones', '"host" in db', '"prod" in stage', 'not "x" in zones'].map(condition =>
			holds(condition),
		),
		...[
			'docker or debug and x',
			'not debug and docker',
			'not(debug or x)',
			'zones | length == 2',
			'(x ?? stage) == "prod"',
		].map(condition => holds(condition)),
		...['(docker or debug) and x', 'replicas == 2.0', '"pro" in stage', '"a" in x', '$..nowhere'].map(condition =>
			fails(condition),
		),
		['{{#if $..port}}a{{/if}}{{#unless $..port}}b{{/unless}}', 'a'],
		['{{#if debug}}a{{else if x}}b{{else if docker}}c{{else}}d{{/if}}', 'c'],
		['{{#if db}}{{ host ?? "no new scope" }}{{/if}}', 'no new scope'],
		['{{#if debug}}\n{{else if zones == "eu"}}{{/if}}', /not-text t:2:1/],
		...['a && b', '!a', 'a = 1'].map(condition => [`{{#if ${condition}}}{{else}}{{/if}}`, /Conditions have ==/]),
	],
	'the habits of other languages': [
		['{{#if stage in ["dev", "prod"]}}a{{/if}}', /^error .*cannot hold a list/],
		[
			'{{#if zones.length}}a{{/if}}{{ zones.length }}',
			[/^warning .*Write zones \| length/, /^error .*Write zones \| length/],
		],
		['{{#if docker and stage != prod}}a{{/if}}', ['a', /^warning .*Text needs quotes: "prod"/]],
		['{{#if x == "a" or "a" == x or stage == db.x}}a{{/if}}', ''],
		['{{#if debug}}{{elif docker}}{{/if}}', /Write else if/],
		['{{#each zones as zone}}{{/each}}', /between bars/],
		['{{ name | replace("a", "b") }}', /after spaces/],
		['<% ? %>', /write <% "<%" %>/, {delimiters: ['<%', '%>']}],
	],
	'missing names in conditions': [
		['{{#if dokcer}}a{{/if}}', ['', /^warning missing-condition .*Did you mean docker\?/]],
		['{{#if dokcer}}a{{/if}}', '', {missing: 'empty'}],
		['{{#tracing}}a{{/tracing}}{{#if dc}}b{{/if}}', ''],
		['{{#tracing}}a{{/tracing}}', ['', /^warning missing-condition/], {missing: 'keep'}],
	],
	each: [
		[
			'{{#each zones}}{{ @index }}{{ @key }}{{ this }}:{{ @first }}:{{ @last }} {{/each}}',
			'00eu:true:false 11us:false:true ',
		],
		['{{#each db}}{{ @index }}{{ @key }}={{ . }} {{/each}}', '0host=pg 1port=0 '],
		[
			'{{#each teams}}{{#each members}}{{ ../../name }}/{{ ../name }}/{{ this }}{{ ../@index }} {{else}}no {{ name }}{{/each}}{{/each}}',
			'cart/web/ada0 cart/web/bo0 no ops',
		],
		['{{#each teams[*].members[*]}}{{ this }}{{/each}}', 'adabo'],
		['{{#each x}}a{{else}}b{{/each}}', 'b'],
		['{{#each name}}a{{/each}}', /not-a-list .*"cart"/],
		['{{#each name}}a{{/each}}', /name is <secret>/, {secrets: ['name']}],
		['{{ ../name }}', /missing-value/],
	],
	'a tag alone on its line': [
		...['\n', '\r\n', '\r'].map(end => [
			['a', ' \t{{#if debug}} ', 'b', '{{else}}', 'c', '  {{/if}}', 'd'].join(end),
			['a', 'c', 'd'].join(end),
		]),
		['{{#docker}}\na\n  {{/docker}}', 'a\n'],
		['a {{#docker}}\nb\n{{/docker}} c\n', 'a \nb\n c\n'],
		[' {{ x | mute }}\n', ' \n'],
	],
	'sections that do not pair': [
		['a\n {{#if docker}}', /unclosed-section t:2:2 .*\{\{\/if}}/],
		['{{#db}}{{#zones}}{{/db}}', /unclosed-section t:1:8/],
		['{{/db}}{{else}}', [/unopened-section t:1:1/, /unopened-section t:1:8/]],
		['{{#db}}{{else}}{{else}}{{/db}}', /t:1:16 .*last else/],
		['{{#if debug}}{{ a | nope }}{{/if}}{{ x }}', [/unknown-filter/, /missing-value/]],
		[
			'{{#with db}}\n{{ name }}\n{{/with}}',
			['{{#with db}}\ncart\n{{/with}}', /^warning/, /^warning/],
			{missing: 'keep'},
		],
	],
});

const partials = {
	line: '{{ name }};',
	block: 'a: {{ name }}\n\n{{#docker}}\nb:\n  {{> inner }}\n{{/docker}}\n',
	inner: '{{ stage }}: 1\r\n',
	tree: '{{ id }}({{#each children}}{{> tree}}{{/each}})',
	'forms/bad one': '\n{{ x }}',
};

table(
	data,
	{
		partials: [
			['{{#each teams}}{{> line }}{{/each}}', 'web;ops;'],
			['top:\n  {{> block }}\nend', 'top:\n  a: cart\n\n  b:\n    prod: 1\r\nend'],
			[' {{> old }}', ' a\r b\r', {partials: {old: 'a\rb\r'}}],
			['{{> tree}}', '1(2())', {data: {id: 1, children: [{id: 2, children: []}]}}],
			['{{=[ ]=}}[> line]', 'cart;'],
			['{{> "forms/bad one" }}{{> "forms/bad one" }}', /forms\/bad one:2:1/],
			['a {{> other }}', /^error missing-partial t:1:3/],
			['{{> line }}', /--partials/, {partials: undefined}],
			['a\n  {{> other }}\nb', ['a\n  {{> other }}\nb', /^warning missing-partial/], {missing: 'keep'}],
		],
	},
	{partials},
);
