import {execFileSync} from 'node:child_process';
import {glu} from '../../source/compat/glu/glu.js';
import {cases} from './helpers.js';

const run = (files, request = {}) => ({
	files,
	job: async () => glu({sources: ['s.json'], template: 't.json', output: 'o.json', ...request}, {}),
});
const one = (source, template, request?) => run({'s.json': source, 't.json': template}, request);
const gives = data => ({'o.json': `${JSON.stringify(data, undefined, 2)}\n`});
const through = (...filters) => filters.map(filter => `{{ w | ${filter} }}`);

const stages = {prod: {host: 'p'}, db: {host: 'd', port: 1}, n: 1};

cases({
	'a whole tag keeps its type': [
		one({n: 1, l: [null], q: '"'}, {a: '{{n}}', b: ['{{ l }}', 2], c: '{{q}}{{ n }}'}),
		gives({a: 1, b: [[null], 2], c: '"1'}),
	],
	'values expand when they are used': [
		one({a: {b: '{{ c }}', bad: '{{ gone }}'}, c: [1]}, ['{{ a.b }}']),
		gives([[1]]),
	],
	'a name may hold any character': [
		one({'first name': 'a b', 'c++': {'x y': 1}, this: 2, '@id': 3, '@date': 4}, [
			'{{ first name | uppercase }}',
			'{{ a b ?? c++.x y }}',
			'{{this}}',
			'{{@id}}',
			'{{@date}}',
		]),
		gives(['A_B', 1, 2, 3, 4]),
	],
	'a name may hold a question mark': [
		one({'ok?': 1, o: {'a?b': 2}}, ['{{ ok? }}', '{{ gone? ?? o.a?b | mute }}']),
		gives([1, 2]),
	],
	'a tag that fills a YAML block gives its value alone': [
		run(
			{'s.json': {n: 1, o: {}}, 't.yml': 'a: |\n  {{ n }}\nb: >\n  {{ gone ??\n  o }}\nc: |\n  x{{ n }}\n'},
			{template: 't.yml'},
		),
		gives({a: 1, b: {}, c: 'x1\n'}),
	],
	'mute_if_undefined leaves out only what is missing': [
		one({e: ''}, ['{{ gone | mute_if_undefined }}', '{{ e | mute_if_undefined }}']),
		gives(['']),
	],
	"the engine's expressions work too": [
		one({l: ['a', 'b']}, ['{{ gone ?? "x" }}', '{{ l | join "+" }}', '{{ l[1] }}', '{{ $.l[0] }}']),
		gives(['x', 'a+b', 'b', 'a']),
	],
	'keys and stray braces are text': [
		one({a: 1}, {'{{ a }}': '{{ a', b: '{{{a}}}'}),
		gives({'{{ a }}': '{{ a', b: '{1}'}),
	],
	'braces may be quoted': [one({}, ['{{ "{{" }} a }}']), gives(['{{ a }}'])],
	'word filters': [
		one(
			{w: 'my_XMLHttp-v2Api x.y'},
			through(
				'display',
				'camel_case',
				'pascal_case',
				'snake_case',
				'lisp_case',
				'uppercase',
				'uppercase_dash',
				'capitalize_dash',
			),
		),
		gives([
			'My Xml Http V2 Api X.y',
			'myXmlHttpV2ApiX.y',
			'MyXmlHttpV2ApiX.y',
			'my_xml_http_v2_api_x.y',
			'my-xml-http-v2-api-x.y',
			'MY_XML_HTTP_V2_API_X.Y',
			'MY-XML-HTTP-V2-API-X.Y',
			'My-Xml-Http-V2-Api-X.y',
		]),
	],
	'filters run left to right': [one({w: 'a b'}, through('uppercase | lisp_case')), gives(['a-b'])],
	'null, 0 and false are not empty': [
		one(
			{a: null, b: 0, c: false, d: '', e: {}},
			['a', 'b', 'c', 'd', 'e', 'gone'].map(name => `{{ ${name} | mute_if_empty }}`),
		),
		gives([null, 0, false]),
	],
	'every operator at once': [
		one({T: '{{ x }}Y', o: {x: 'a'}}, [
			'{{ a ?? b < o ?? T < o | snake_case | mute }}',
			'{{ a ?? b < o | snake_case | mute }}',
		]),
		gives(['a_y']),
	],
	'injected values see each other': [
		one({T: '{{ mail }}', ada: {id: 'ada', mail: '{{ id }}@{{ host }}'}, host: 'x'}, ['{{ T < ada }}']),
		gives(['ada@x']),
	],
	'injected keys hide the name before <, and the names after it': [
		one({host: 'dev', prod: {host: 'p', url: '//{{ host }}', eu: {host: 'e'}}}, [
			'{{ host < prod }}',
			'{{ url < prod }}',
			'{{ url < prod < eu }}',
		]),
		gives(['p', '//p', '//e']),
	],
	'injections add up': [
		one({T: '{{ a }}{{ b }}', one: {a: 1, b: 1}, two: {b: 2}}, ['{{ T < one < two }}']),
		gives(['12']),
	],
	'load_to adds to what is there': [
		one(stages, ['{{ db }}', '{{ x.y.n }}'], {
			sources: ['s.json', 's.json?load_from=prod&load_to=db', 's.json?load_to=x.y'],
		}),
		gives([{host: 'p', port: 1}, 1]),
	],
	'load_from warns of a key that is not there': [
		one(stages, [], {sources: ['s.json?load_from=qa']}),
		gives([]),
		/^warning missing-value s.json There is no qa/,
	],
	'load_from and load_to need objects': [
		one(stages, [], {sources: ['s.json', 's.json?load_from=n', 's.json?load_to=n']}),
		{},
		/s.json:9:\d+ n is not an object, so load_from/,
		/so load_to/,
	],
	'a mistyped option': [one(stages, [], {sources: ['s.json?loadto=db']}), {}, /^error usage .*Did you mean load_to/],
	'YAML in, JSON out': [
		run({'s.json': {p: 5}, 't.yml': '# note\nprice: ${{ p }}\n'}, {template: 't.yml'}),
		gives({price: '$5'}),
	],
	'JSON in, YAML out, into a new folder': [
		one({v: '1.10', l: [1]}, {v: '{{ v }}', l: '{{ l }}'}, {output: 'new/o.yml'}),
		{'new/o.yml': 'v: "1.10"\nl:\n  - 1\n'},
	],
	'all problems are placed': [
		one({l: [], a: '{{ b }}', b: '{{ a }}'}, {a: '{{ gone }}', b: 'x{{ l }}', c: '{{ l | lispcase }}', d: '{{ a }}'}),
		{},
		/^error missing-value t.json:2:9 .*Add it to a source/,
		/^error not-text t.json:3:10/,
		/^error unknown-filter t.json:4:9 .*lisp_case/,
		/^error cycle .*a → b → a/,
	],
	'the output is a file': [one({}, [], {output: 'new/'}), {}, /^error usage .*names a folder/],
	'the output is no pipe': [
		run({'s.json': {}, 't.json': [], 'o.json': file => execFileSync('mkfifo', [file])}),
		{},
		/^error usage .*a pipe/,
	],
	'the template is never replaced': [
		one({a: 1}, ['{{ a }}'], {output: 't.json'}),
		{},
		/^error overwrites-input t.json/,
	],
});
