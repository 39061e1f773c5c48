import {table} from './table.js';

const longIds = `{
	"users": [{"id": 9007199254740992, "name": "ada"}, {"id": 9007199254740993, "name": "bo"}],
	"wanted": 9007199254740992
}`;

const data = {
	name: 'cart',
	port: 8080,
	zero: 0,
	off: false,
	none: null,
	blank: '',
	zones: ['eu', 'us'],
	db: {host: 'pg', 'read only': true, 'a.io/b': 'x', 404: 'gone'},
	services: [
		{name: 'api', port: 80, public: true},
		{name: 'job', port: 0},
	],
	Url: 'https://{{ name }}:{{ port }}',
	Probe: {path: '/{{ name }}', ports: ['{{ port }}']},
};
const keep = {missing: 'keep'};
const empty = {missing: 'empty'};

table(data, {
	names: [
		['{{name}} {{ db.host }} {{\tport\u00A0}}', 'cart pg 8080'],
		['{{ zones.[1] }} {{ zones[1] }} {{ zones.1 }} {{ services[0].name }}', 'us us us api'],
		[
			'{{ db["read only"] }} {{ db[\'read only\'] }} {{ db.[a.io/b] }} {{ db.404 }} {{ db[404] }}',
			'true true x gone gone',
		],
		[
			'{{ x-y }}{{ x:y }}{{ x/y }}{{ x@y }}{{ $x }}{{ 名前 }}',
			'123456',
			{data: {'x-y': 1, 'x:y': 2, 'x/y': 3, 'x@y': 4, $x: 5, 名前: 6}},
		],
		[
			'{{ upper }}{{ each }}{{ true }}{{ 7 }}{{ ["else"] }}{{ ["this"] }}',
			'123456',
			{data: {upper: 1, each: 2, true: 3, 7: 4, else: 5, this: 6}},
		],
		['{{ a.b.c }}', '1', {data: {'a.b': {c: 1}}}],
		['{{ ñ }}{{ n\u0303 }}', '11', {data: {'n\u0303': 1}}],
		['{{ name.length }}{{ zones.length }}{{ __proto__ }}', [/name\.length/, /zones\.length/, /__proto__/]],
	],
	printing: [
		['{{ zero }},{{ off }},{{ none }},{{ blank }}', '0,false,,'],
		['{{ a }} {{ b }}', '2.50 1E9', {data: '{"a": 2.50, "b": 1E9}'}],
		['{{ Url }}', 'https://{{ name }}:{{ port }}'],
		['{{ zones }}\n {{ db }}', [/not-text t:1:1 .*join/, /not-text t:2:2 .*json/]],
	],
	'quoted text': [
		[String.raw`{{ "a\tb\n\"\\\d" }}`, 'a\tb\n"\\\\d'],
		[String.raw`{{ 'a\n\' }}`, 'a\\n\\'],
		['{{ "}} {{" }}', '}} {{'],
		['{{ "open }}', /quote in this tag is never closed/],
	],
	'missing values': [
		['\r\n  {{ db.hots }}', /^error missing-value t:2:3 .*Did you mean db\.host\?/],
		['{{ x ?? y }}', /no value for x or y/],
		['{{ @env.HOME }}', /--use-env/],
		['{{ @index }}', /in a loop/],
		['{{#each zones}}{{ x }}{{/each}}', /no value for x/],
		['{{ x|upper }} {{ name }}', ['{{ x|upper }} cart', /^warning missing-value/], keep],
		['{{ db }} {{ zones | upper }}', ['{{ db }} {{ zones | upper }}', /^warning not-text/, /^warning not-text/], keep],
		['<{{ x }}{{ x.y | json }}>', '<>', empty],
		['{{ db }}', /^error not-text/, empty],
	],
	'required values': [
		['{{ !name }} {{!zero}} {{ ! off }}', 'cart 0 false'],
		['{{ !x }}{{ !none }}{{ !blank }}', [/is missing/, /is empty/, /is empty/], empty],
		['{{ !x }}', /^error required-value/, keep],
		['{{ !blank | shell }}{{ !none | json }}{{ !x | json }}', [/is empty/, /is empty/, /is missing/]],
		['{{ !blank | default "a" | json }} {{ !x ?? name }}', '"a" cart'],
		['{{! to do }}', /A comment is written/],
	],
	fallbacks: [
		['{{ x ?? none ?? name }} {{ zero ?? 1 }} {{ off ?? 1 }} <{{ blank ?? 1 }}>', 'cart 0 false <>'],
		['{{ x ?? 1.50 }} {{ x??true }} <{{ x ?? null }}>', '1.50 true <>'],
		['{{ x ?? name | upper }}', 'CART'],
		['{{ x ?? }}', /ends where it needs a name/],
	],
	queries: [
		['{{ services[*].name | join "," }} {{ services.*.port | json }}', 'api,job [80,0]'],
		[
			'{{ $.services[?(@.port > 0 && @.public)].name }} {{ $..host }} {{ zones[-1] }} {{ $["name"] }}',
			'api pg us cart',
		],
		['{{ zones[0:1] | json }} {{ zones[5:] | json }} {{ $.zones[0] | json }}', '["eu"] [] "eu"'],
		['{{ $.services[?match(@.name, "a.{2}")].port }} {{ $.zones[?@ == "}}"] ?? "none" }}', '80 none'],
		['{{ $.db.* | json }}', '["gone","pg",true,"x"]'],
		['{{ $..a }}', '1.10', {data: '{"o": {"a": 1.10}}'}],
		['{{ name | replace "c" $..host }}', 'pgart'],
		['{{ $..nothing }}{{ zones[*] }}{{ $.constructor }}', [/missing-value/, /not-text/, /missing-value/]],
		['a {{ $.zones[?] }}', /^error bad-query t:1:3/],
		['{{ $.users[?@.id == 9007199254740993].name }}', /bad-query.*two long integers/, {data: longIds}],
		['{{ $.users[?@.id > $.wanted].name }}', /bad-query.*two long integers/, {data: longIds}],
		[
			'{{ $.users[?@.id == 1234567890123456789].name }}',
			'cy',
			{data: '{"users": [{"id": 1234567890123456789, "name": "cy"}, {"id": 9007199254740993}]}'},
		],
		[
			'{{ $.users[?@.name != "9007199254740993"].id | join "," }}',
			'9007199254740992,9007199254740993',
			{data: longIds},
		],
		['{{#each users}}{{#if id == 9007199254740993}}{{ name }}{{/if}}{{/each}}', 'bo', {data: longIds}],
	],
	inject: [
		['{{ Url < services[0] }} {{ Url < db }}', 'https://api:80 https://cart:8080'],
		['{{ Probe < services[0] | json }}', '{"path":"/api","ports":[80]}'],
		['{{ x < db ?? Url < x ?? Url < services.1 | upper }}', 'HTTPS://JOB:0'],
		['{{#each services}}{{ Url < this }} {{/each}}', 'https://api:80 https://job:0 '],
		['{{ A < one < two }}', '12', {data: {A: '{{ a }}{{ b }}', one: {a: 1, b: 1}, two: {b: 2}}}],
		['{{ Url < name }}', /must be an object/],
		['{{ A < o }}', /cycle .*A → A/, {data: {A: '{{ A < o }}', o: {}}}],
	],
	'values that refer to each other': [
		['{{ Url }} {{ Probe.ports | json }}', 'https://cart:8080 [8080]', {expandsValues: true}],
		['{{#each services}}{{ Url }} {{/each}}', 'https://cart:8080 https://cart:8080 ', {expandsValues: true}],
		['{{ alias.k }}', 'v', {expandsValues: true, data: {alias: '{{ o }}', o: {k: 'v'}}}],
		[
			'{{ a }}',
			/cycle p\.json.*a → b → c → a/,
			{expandsValues: true, data: {a: '{{ b }}', b: '{{ c }}', c: '-{{ a }}'}},
		],
	],
});
