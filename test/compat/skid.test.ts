import {skid} from '../../source/compat/skid/skid.js';
import {linkTo} from '../helpers/folders.js';
import {cases} from './helpers.js';

const run = (files, request = {}) => ({
	files,
	job: async () => skid({files: ['v.json'], target: 'app', ...request}, {}),
});
const one = (values, template, request?) => run({'v.json': values, 'app/a.skid': template}, request);
const layered = (first, second, template) =>
	run({'1.json': first, '2.json': second, 'app/a.skid': template}, {files: ['1.json', '2.json']});

const shops = {
	shops: [
		{id: 1, 'opens-at': 9, city: {name: 'Oslo'}},
		{id: 2, 'opens-at': 8, city: {name: 'a.b'}},
	],
};
const nested = {
	'v.json': {a: 1},
	'app/a.skid': '{{a}}',
	'app/b.txt': '{{a}}',
	'app/deep/c.SKID': '{{a}}',
	'app/.git/d.skid': '',
	'app/e.skid/f': '',
};

cases({
	'values print as they are': [
		one('{"a": "<&>", "b": 1.10, "c": null, "d": false}', '{{a}} {{ b }} [{{c}}{{gone}}] {{\n d\n}}'),
		{'app/a': '<&> 1.10 [] false'},
	],
	'a key may be any word': [
		one(
			{'@id': 1, 'c++': 2, this: 3, else: 4, $ref: 5, 'a b': 6},
			"{{@id}}{{c++}}{{this}}{{else}}{{$ref}}{{ ['a b'] }}{{@date}}",
		),
		{'app/a': '123456'},
	],
	'a mark that opens no tag is text': [one({a: 1}, '}} {{\nx\ny {{a}} {{'), {'app/a': '}} {{\nx\ny 1 {{'}],
	'the same mark may open and close': [
		one({a: 1}, '%a% % a % {{a}} 5%', {markStart: '%', markEnd: '%'}),
		{'app/a': '1 1 {{a}} 5%'},
	],
	'selectors need no $': [
		one(
			shops,
			"{{ shops.[0].id }} {{ shops[-1].opens-at }} {{ shops[?(@.city.name == 'a.b')].id }} {{ $.shops.[?(@.opens-at > 8.5)].city.name }} [{{ ..gone }}]",
		),
		{'app/a': '1 8 2 Oslo []'},
	],
	'a name in a query may be any word': [
		one(
			{
				'2fa': {404: 'x'},
				'c++': [
					{'1st': 1.5, n: 'a'},
					{'1st': 2, n: 'b'},
				],
			},
			"{{ $.2fa.404 }} {{ 2fa.* }} {{ $..404 }} {{ c++[?(@.1st==1.5)].n }} {{ $.c++[?(1.75<@.1st&&@.n!='a')].n }}",
		),
		{'app/a': 'x x x a b'},
	],
	'lists, objects and several matches print as JSON': [
		one({o: {a: []}, l: [{n: 1}, {n: 2}]}, '{{ o }} {{ l[*].n }}'),
		{'app/a': '{\n  "a": []\n} [\n  1,\n  2\n]'},
	],
	'the last file that has a path gives its value whole': [
		layered(
			{db: {host: 'x', port: 1}, l: [1, 2], n: 1},
			{db: {host: 'y'}, l: [3], n: null},
			'{{db.host}} {{db.port}} {{l[1]}} [{{n}}] {{db}}',
		),
		{'app/a': 'y 1 2 [] {\n  "host": "y"\n}'},
	],
	'a query falls back to an earlier file': [
		layered(
			shops,
			{shops: [{id: 1, city: 'Rome'}]},
			'{{ shops[?(@.id == 1)].city }} {{ $.shops[?(@.id == 2)].city.name }}',
		),
		{'app/a': 'Rome a.b'},
	],
	'only the top of the folder is searched': [run(nested), {'app/a': '1'}],
	'recursion passes over .git': [
		run(nested, {recursive: true, prune: true}),
		{'app/a': '1', 'app/a.skid': null, 'app/deep/c': '1', 'app/deep/c.SKID': null},
	],
	'one file is rendered and pruned alone': [
		run(nested, {target: 'app/deep/c.SKID', prune: true}),
		{'app/deep/c': '1', 'app/deep/c.SKID': null},
	],
	'pruning a link spares what it leads to': [
		run({'v.json': {a: 1}, t: '{{a}}', 'app/a.skid': linkTo('../t')}, {prune: true}),
		{'app/a': '1', 'app/a.skid': null},
	],
	'a required value warns, and saves its template': [
		one({level: 1, e: ''}, '[{{ ! levle }}{{!e}}{{!gone}}]', {prune: true}),
		{'app/a': '[]'},
		/^warning required-value app\/a.skid:1:2 levle is required, but is missing. Did you mean level\?/,
		/e is required, but is empty/,
		/Add it to a value file.$/,
	],
	'a bad selector changes nothing': [
		run({'v.json': {}, 'app/a.skid': 'a', 'app/b.skid': '\n {{ a[ }}'}, {prune: true}),
		{},
		/^error bad-query app\/b.skid:2:2/,
	],
	'a template needs its extension': [
		run(nested, {target: 'app/b.txt', prune: true}),
		{},
		/^error overwrites-input app\/b.txt/,
	],
	'a value file is never replaced': [
		run({'v.json': {}, 'v.json.skid': '{}'}, {target: '.'}),
		{},
		/^error overwrites-input v.json /,
	],
	'missing inputs are named together': [run({}), {}, /v.json .*does not exist/, /app .*does not exist/],
});
