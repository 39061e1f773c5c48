// Trees that are large enough for a second thread, which must change nothing but the time.
// These tests use the built library, because only that has the thread's entry file.
import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import {mirror} from '../../dist/index.js';
import {commandPath, environment} from '../helpers/command.js';
import {makeFolder, readFiles, withMode, writeFiles} from '../helpers/folders.js';
import {changesOf} from './helpers.js';

const params = {name: 'cart', long: 'é'.repeat(40), stages: ['a', 'b']};

const mirrorIn = async root => mirror({params, src: `${root}/in`, dest: `${root}/out`});

/** For each kind of file: the ending of its name, its text, and its output. */
const kinds = [
	number => ['.txt', `copy {{ name }} ${number}`, `copy {{ name }} ${number}`],
	number => ['.md.pp', `{{ name }} ${number}`, `cart ${number}`],
	number => ['.ts.pp', `{{ long }} ${number}`, `${params.long} ${number}`],
	number => ['.json.pp', `\uFEFF["{{ name | upper }}", ${number}]`, `\uFEFF["CART", ${number}]`],
];

const files = Array.from({length: 4000}, (_, number) => {
	const [ending, text, output] = kinds[number % kinds.length](number);
	return {name: `${number % 50}/${number}${ending}`, text, output};
});
const sources = Object.fromEntries(files.map(({name, text}) => [`in/${name}`, text]));
const outputs = Object.fromEntries(files.map(({name, output}) => [name.replace(/\.pp$/, ''), output]));

test('every file comes out right, and a later run finds just what differs', async t => {
	const root = makeFolder(t, {...sources, 'in/9/run': withMode(0o4500, 'x')});
	await mirrorIn(root);
	t.deepEqual(readFiles(`${root}/out`), {...outputs, '9/run': 'x'});
	t.is(fs.statSync(`${root}/out/9/run`).mode & 0o7777, 0o700);

	writeFiles(root, {'out/9/3809.md': 'cart 0000', 'in/8/3908.txt': 'copy {{ name }} 0000', 'out/9/3959.json': null});
	t.deepEqual(changesOf(root, await mirrorIn(root)), [
		'update out/8/3908.txt',
		'update out/9/3809.md',
		'create out/9/3959.json',
	]);
	t.deepEqual(readFiles(`${root}/out`), {...outputs, '9/run': 'x', '8/3908.txt': 'copy {{ name }} 0000'});
});

test('a template that is rendered twice is the same both times', async t => {
	const root = makeFolder(t, {
		...sources,
		'in/9/{{ item }}.pp': 'for {{ item }}',
		'in/paramplate.yaml': 'files: [{match: "9/{{ item }}", each: stages}]',
	});
	await mirrorIn(root);
	t.like(readFiles(`${root}/out/9`), {a: 'for a', b: 'for b'});
});

test('one bad template stops it all', async t => {
	const root = makeFolder(t, {...sources, 'in/9/z.pp': '{{ nope }}'});
	const {problems} = await t.throwsAsync(mirrorIn(root), {name: 'ParamplateError'});
	t.deepEqual(
		problems.map(({code, file}) => [code, path.resolve(file)]),
		[['missing-value', `${root}/in/9/z.pp`]],
	);
	t.false(fs.existsSync(`${root}/out`));
});

test('under a limit on address space, one thread does it all', t => {
	const root = makeFolder(t, {...sources, 'p.json': params});
	execFileSync(
		'sh',
		['-c', 'ulimit -v 1500000; exec "$0" "$1" --params p.json --src in --dest out', process.execPath, commandPath],
		{cwd: root, env: environment},
	);
	t.deepEqual(readFiles(`${root}/out`), outputs);
});
