import test from 'ava';
import * as library from '../../source/index.js';
import {makeFolder, readFiles, writeFiles} from '../helpers/folders.js';

const {create, mirror, ParamplateError, render, renderFile, update} = library;

test('the exports are the promised ones, and no more', t => {
	t.deepEqual(Object.keys(library), [
		'ParamplateError',
		'adopt',
		'create',
		'extract',
		'lint',
		'mirror',
		'render',
		'renderFile',
		'renderTargets',
		'status',
		'update',
	]);
});

test('render takes the flags in camel case, partials and filters', t => {
	t.is(
		render(
			'<% a | twice "-" %> <%> end %> <% no %>',
			{a: 'x', b: '<% a %>!'},
			{
				markStart: '<%',
				markEnd: '%>',
				missing: 'keep',
				expand: true,
				partials: {end: '<% b %>'},
				filters: {twice: (text, glue) => text + glue + text},
			},
		),
		'x-x x! <% no %>',
	);
});

test('render escapes only for an output that is named', t => {
	t.is(render('"{{ a }}"', {a: '"'}), '"""');
	t.is(render('"{{ a }}"', {a: '"'}, {outputName: 'a.json'}), String.raw`"\""`);
});

test('render throws every problem with its place', t => {
	const error = t.throws(() => render('{{ a }}\n {{ b | nope }}', {}), {instanceOf: ParamplateError});
	t.deepEqual(error.problems.map(({line, column}) => `${line}:${column}`).sort(), ['1:1', '2:2']);
});

test('data that is no object is refused, and not quoted', t => {
	t.throws(() => render('', '{"password": "hunter22"}'), {
		instanceOf: ParamplateError,
		message: 'The data must be an object.',
	});
});

test('renderFile keeps a byte-order mark', async t => {
	t.is(await renderFile(`${makeFolder(t, {a: '\uFEFF{{ a }}'})}/a`, {a: 1}), '\uFEFF1');
});

test("renderFile escapes for the file's own format", async t => {
	const root = makeFolder(t, {'a.yaml.pp': 'a: {{ a }}'});
	t.is(await renderFile(`${root}/a.yaml.pp`, {a: 'no'}), 'a: "no"');
	await t.throwsAsync(renderFile(`${root}/gone`), {instanceOf: ParamplateError, message: /does not exist/});
});

test('mirror takes files and objects, and values by flat key', async t => {
	const root = makeFolder(t, {'p.yaml': 'a: 1', 'in/a.pp': '{{ a }} {{ b.c }} {{ d | json }} {{ e | json }}'});
	const options = {
		params: [`${root}/p.yaml`, {b: {c: 2}}],
		set: {'b.c': '3', d: [4]},
		setJson: 'e={}',
		validator: {a: '1'},
		schema: {required: ['d']},
	};
	t.like(await mirror({...options, src: `${root}/in`, dest: `${root}/out`}), {
		changes: [{action: 'create'}],
		problems: [],
	});
	t.deepEqual(readFiles(`${root}/out`), {a: '1 3 [4] {}'});
});

test('a mistyped option is refused before anything is written', async t => {
	const root = makeFolder(t, {'in/a': ''});
	const paths = {src: `${root}/in`, dest: `${root}/out`};
	t.like((await t.throwsAsync(mirror({...paths, dryrun: true}))).problems, [
		{code: 'usage', hint: 'Did you mean dryRun?'},
	]);
	await t.throwsAsync(mirror({...paths, delete: 'no'}), {message: /true or false/});
	await t.throwsAsync(mirror({...paths, set: new Map([['a', 1]])}), {message: /set must be/});
	await t.throwsAsync(mirror(Object.assign(Object.create({dryRun: true}), paths)), {
		message: /dryRun must be the object's own/,
	});
	await t.throwsAsync(mirror({src: paths.src}), {message: /dest must be/});
	t.deepEqual(readFiles(root), {'in/a': ''});
});

test('a signal stops a run, which then changes nothing', async t => {
	const root = makeFolder(t, {'in/a': ''});
	const {problems} = await t.throwsAsync(mirror({src: `${root}/in`, dest: `${root}/out`, signal: AbortSignal.abort()}));
	t.like(problems, [{code: 'interrupted'}]);
	t.deepEqual(readFiles(root), {'in/a': ''});
});

test.serial('create scaffolds, and update follows and reports conflicts', async t => {
	const root = makeFolder(t, {'.git/HEAD': '', 'templates/lib/a.pp': '{{ name }}\n', 'templates/lib/b': 'one\n'});
	const home = process.cwd();
	process.chdir(root);
	t.teardown(() => process.chdir(home));

	await create({template: 'lib', dest: 'cart', set: 'name=cart'});
	writeFiles(root, {'templates/lib/a.pp': '{{ name }}!\n', 'templates/lib/b': 'two\n', 'cart/b': 'mine\n'});
	t.deepEqual(await update(), {
		changes: [
			{path: 'cart/.paramplate.json', action: 'update', package: 'cart', template: 'templates/lib'},
			{path: 'cart/a', action: 'update', package: 'cart', template: 'templates/lib'},
			{path: 'cart/b', action: 'conflict', lines: [{first: 1, last: 5}], package: 'cart', template: 'templates/lib'},
		],
		problems: [],
	});
});
