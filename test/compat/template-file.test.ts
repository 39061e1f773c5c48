import test from 'ava';
import {templateFile} from '../../source/compat/template-file/template-file.js';
import * as library from '../../source/template-file.js';
import {cases, outcome} from './helpers.js';

const {render, renderFile, renderGlob, renderToFolder} = library;

const data = {
	a: '<A>',
	zero: 0,
	no: false,
	nothing: null,
	'@id': 1,
	'first name': 'F',
	'c.d': 2,
	call: () => 'C',
	o: {length: 7, 'k.k': 3},
	l: ['x', 'y'],
	none: [],
	grid: [[1, 2], [3]],
	teams: [
		{name: 'p', tags: ['1', '2']},
		{name: 'q', tags: []},
	],
};

const renders = test.macro((t, rows) => {
	for (const [template, expected] of rows) {
		t.is(render(template, data), expected, template);
	}
});

test('tags', renders, [
	['{{a}} {{\n a }} {{zero}} {{no}} {{call}} [{{nothing}}{{gone.x}}{{}}]', '<A> <A> 0 false C []'],
	['{{@id}} {{ first name }} {{c.d}} {{o["k.k"]}} {{o.\'k.k\'}}', '1 F 2 3 3'],
	['{{l}} {{grid}} {{o}} {{l[1]}} {{l.0}} {{grid.0.1}}', 'x,y 1,2,3 [object Object] y x 2'],
	['{{l.length}} {{none.length}} {{o.length}} [{{a.length}}]', '2 0 7 []'],
	['[{{this}}{{@date}}{{ a | upper }}{{! note }}{{> part}}{{constructor}}]', '[]'],
	['}} {{a\nb}} {{', '}} {{a\nb}} {{'],
]);

test('sections', renders, [
	['<ul>\n  {{#l}}\n\n  <li>{{ this }}</li>\n  {{/l}}\n</ul>', '<ul>\n  <li>x</li>\n  <li>y</li>\n</ul>'],
	['a\r\n{{#l}}\r\n- {{this}}\r\n{{/l}}\r\n', 'a\r\n- x\r\n- y\r\n'],
	['a {{ #l }}{{this}} {{ /l }} b', 'ax\ny b'],
	['{{#teams}}{{name}}{{zero}}:{{#tags}}{{this}}{{/tags}}{{/teams}}', 'p0:1\n2\nq0:'],
	['{{#grid}}{{0}}/{{this.length}}{{/grid}}', '1/2\n3/1'],
	['{{#l}}{{#o}}{{length}}{{/o}}{{/l}}', '7\n7'],
	['[{{#none}}x{{/none}}{{#no}}x{{/no}}{{#zero}}x{{/zero}}{{#gone}}x{{/gone}}]', '[]'],
]);

test('a dot in a section is its item', renders, [['{{#l}}<{{.}}>{{/l}}', '<x>\n<y>']]);

test("the engine's own names hide no key", t => {
	const rows = [{'@key': 'k', '@index': 7, $: 'text'}];
	t.is(render('{{#rows}}{{@key}} {{@index}} {{$}}{{/rows}}[{{$}}]', {rows}), 'k 7 text[]');
	t.is(render('{{#l}}{{@index}}{{@id}}{{/l}}', data), '01\n11');
});

test('a section repeats for a collection that is no array', t => {
	const collections = {set: new Set(['a', 'b']), bytes: new Uint8Array([1, 2]), place: {map: 'm'}};
	t.is(render('{{#set}}{{this}}{{/set}}|{{set.size}}', collections), 'a\nb|2');
	t.is(render('{{#bytes}}<{{this}}>{{/bytes}}', collections), '<1>\n<2>');
	t.is(render('{{#place}}{{map}}{{/place}}', collections), 'm');
});

test('an object prints as its Symbol.toPrimitive says', t => {
	t.is(render('{{price}}', {price: {[Symbol.toPrimitive]: () => '5 EUR'}}), '5 EUR');
});

test('bad input is refused with its place', t => {
	t.throws(() => render('\n {{#l}}', data), {
		name: 'ParamplateError',
		message: 'template:2:2: This section is never closed.',
	});
	t.throws(() => render('{{/l}}', data), {message: /No section named l is open/});
	t.throws(() => render('{{#l}}'.repeat(300), data), {message: /nest deeper/});
	t.throws(() => render(undefined, data), {message: 'The template must be a string.'});
	t.throws(() => render('', 'text'), {message: 'The data must be an object.'});
});

test('a function is called at each use, and only then', t => {
	let count = 0;
	t.is(render('{{ next }}:{{#l}}{{ next }}{{/l}}', {next: () => ++count, l: [0, 0], unused: () => t.fail()}), '1:2\n3');
});

test('data is read as it stands', t => {
	class Person {
		#name = 'Ada';

		get name() {
			return this.#name;
		}

		greet() {
			return `Hi ${this.#name}`;
		}

		toString() {
			return 'a person';
		}
	}

	const live = {
		ada: new Person(),
		urls: [new URL('https://example.com/a')],
		day: new Date(0),
		bare: Object.create(null),
		none: {},
		valueOf: 'own',
	};
	live.self = live;
	t.is(
		render(
			'{{ada.name}}, {{ada.greet}}, {{ada}}, {{#ada}}{{name}}{{/ada}}[{{ada.constructor}}{{#none}}x{{/none}}]',
			live,
		),
		'Ada, Hi Ada, a person,Ada[]',
	);
	t.is(
		render('{{urls}} {{urls.0.host}} {{self.self.valueOf}} {{bare}} {{day}}', live),
		`https://example.com/a example.com own [object Object] ${String(live.day)}`,
	);
});

test('data that cannot be read is refused at the tag that names it', t => {
	const broken = {fails: () => JSON.parse('{'), later: async () => 1, circle: []};
	broken.circle.push(broken.circle);
	t.throws(() => render(' {{ fails }}', broken), {
		name: 'ParamplateError',
		message: /^template:1:2: fails is a function that failed/,
	});
	t.throws(() => render('{{#later}}{{/later}}', broken), {
		name: 'ParamplateError',
		message: /^template:1:1: .*is a promise/,
	});
	t.throws(() => render('{{ circle }}', broken), {name: 'ParamplateError', message: /contains itself/});
});

test("only that package's functions are exported", t => {
	t.deepEqual(Object.keys(library).sort(), ['render', 'renderFile', 'renderGlob', 'renderToFolder']);
});

const pages = {
	'd.json': {a: 1},
	'in/B.html': '\uFEFF{{a}}',
	'in/a.html': '{{a}}',
	'in/.hidden.html': '',
	'in/(shop)/[id].html': '{{a}}',
};

test.serial('files are handed over in order, named as the glob starts', async t => {
	const {changed} = await outcome(t, pages, async root => {
		const found = [];
		for (const glob of ['./in/*.html', `${root}/in/a.*`, 'in/(shop)/*.html', 'in/(shop)/[id].html', 'gone']) {
			await renderGlob(glob, {a: 2}, (name, text) => found.push(`${name} ${text}`));
		}

		t.deepEqual(found, [
			'./in/a.html 2',
			'./in/B.html \uFEFF2',
			`${root}/in/a.html 2`,
			'in/(shop)/[id].html 2',
			'in/(shop)/[id].html 2',
		]);
		t.is(await renderFile('in/a.html', {a: 3}), '3');
		await t.throwsAsync(renderFile('gone', {}), {message: /gone: Cannot read this template/});
	});
	t.deepEqual(changed, {});
});

async function namesMatching(glob) {
	const names = [];
	await renderGlob(glob, {}, name => names.push(name));
	return names;
}

test.serial('globs', async t => {
	await outcome(
		t,
		{'a/1.x': '', 'a/09.x': '', 'a/10.x': '', 'a/!p|q.x': '', 'b/(c)/2.y': '', 'c/"q".x': ''},
		async () => {
			for (const [glob, expected] of [
				['{./a,b/*}/?.{x,y}', './a/1.x b/(c)/2.y'],
				['a/{1,{1,10}}.x', 'a/1.x a/10.x'],
				['a/{1..10}.x', 'a/1.x a/10.x'],
				['a/{08..10}.x', 'a/09.x a/10.x'],
				['b/../a/@(1|09).x', 'b/../a/09.x b/../a/1.x'],
				['a/!p|*', 'a/!p|q.x'],
				['a/[!1!]*', 'a/09.x'],
				['*/(c)/*', 'b/(c)/2.y'],
				['c/"*', 'c/"q".x'],
				['a/', ''],
				['a/*/', ''],
				['**/', ''],
				['gone/*', ''],
				['a/1.x/*', ''],
			]) {
				const found = await namesMatching(glob);
				t.is(found.join(' '), expected, glob);
			}

			await t.throwsAsync(
				renderGlob('{1..99999999999}', {}, () => {}),
				{name: 'ParamplateError', message: /alternatives/},
			);
			await t.throwsAsync(renderGlob('a/*', {}), {
				name: 'ParamplateError',
				message: 'The callback must be a function.',
			});
		},
	);
});

test.serial('a negated name leaves out that name, and no other', async t => {
	const files = {'in/index.x': '', 'in/index-old.x': '', 'in/_part.x': '', 'in/.hidden.x': '', 'in/deep/a.x': ''};
	await outcome(t, files, async () => {
		t.deepEqual(await namesMatching('in/!(index|_part).x'), ['in/index-old.x']);
		t.deepEqual(await namesMatching('**/!(index).x'), ['in/_part.x', 'in/deep/a.x', 'in/index-old.x']);
		t.deepEqual(await namesMatching('in/!(_)*'), ['in/index-old.x', 'in/index.x']);
	});
});

test.serial('an escaped comma in braces is part of a name', async t => {
	await outcome(t, {'a,b.x': '', 'a.x': '', 'c.x': ''}, async () => {
		t.deepEqual(await namesMatching(String.raw`{a\,b,c}.x`), ['a,b.x', 'c.x']);
	});
});

const run = (files, request = {}) => ({
	files,
	job: async () => templateFile({data: 'd.json', glob: 'in/**/*.html', dest: 'out', ...request}, {}),
});

cases({
	'files land flat': [run(pages), {'out/a.html': '1', 'out/B.html': '\uFEFF1', 'out/[id].html': '1'}],
	'renderToFolder does the same': [
		{files: pages, job: async () => renderToFolder('in/a.*', 'out/', {a: () => 2})},
		{'out/a.html': '2'},
	],
	'data from a module': [
		run({...pages, 'd.mjs': 'export default {a: () => [1, 2]};'}, {data: 'd.mjs', glob: 'in/a.html'}),
		{'out/a.html': '1,2'},
	],
	'both spellings of a key may be there': [
		run({'d.json': {'a.b': 1, a: {b: 2}}, 'in/a.html': '{{a.b}} {{["a.b"]}}'}),
		{'out/a.html': '2 1'},
	],
	'two files with one name': [
		run({...pages, 'in/z/a.html': ''}),
		{},
		/^error name-collision in\/z\/a.html This and in\/a.html both give a.html/,
	],
	'one bad template stops all': [run({...pages, 'in/z.html': '{{#a}}'}), {}, /^error unclosed-section in\/z.html:1:1/],
	'a template is never its own output': [
		run(pages, {glob: 'in/a.html', dest: 'in'}),
		{},
		/^error overwrites-input in\/a.html/,
	],
	'a glob without a match warns': [run(pages, {glob: '*.txt'}), {'out/': ''}, /^warning no-match/],
	'a missing file is an error': [run(pages, {glob: 'a.txt'}), {}, /^error unreadable a.txt .*does not exist/],
});
