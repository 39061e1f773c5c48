import test from 'ava';
import {paramplate} from '../helpers/command.js';
import {makeFolder} from '../helpers/folders.js';
import {gives, load} from './helpers.js';

for (const [name, text] of Object.entries({
	'p.conf': '{"on": true, /* why */}',
	'P.YML': 'on: true',
	'p.Toml': 'on = true',
	'prod.env': 'on=true',
	'.env.prod': 'export on="true"',
	'p.mjs': 'export default {on: true};',
	'named.mjs': 'export const on = true;',
	'async.mjs': 'export default async () => ({on: () => true});',
	'p.cjs': 'module.exports = {on: true, gone: undefined};',
	'compiled.cjs': 'Object.defineProperty(exports, "__esModule", {value: true}); exports.default = {on: true};',
})) {
	test(`reads ${name}`, gives, {[name]: text}, {data: {on: true}});
}

test('empty files are {}', gives, {'a.json': '', 'b.yaml': '# nothing', 'c.toml': '', 'd.env': '\n'}, {data: {}});
test(
	'numbers and dates stay as written',
	gives,
	{'p.yaml': 'a: [1.10, 007, 48e7201, 9007199254740993, 2024-01-02]'},
	{values: {'a.[0]': '1.10', 'a.[1]': '007', 'a.[2]': '48e7201', 'a.[3]': '9007199254740993', 'a.[4]': '"2024-01-02"'}},
);
test(
	'every unreadable file is reported',
	gives,
	{'a.json': '[1]', 'b.json': '{\n"a" 1}'},
	{problems: ['a.json:1: error: This parameter file holds a list', 'b.json:2: error']},
);
test(
	'a Markdown fence is named',
	gives,
	{'a.json': '```json\n{}\n```', 'b.yaml': '```\na: 1\n```', 'c.toml': '```\n```', 'd.env': '```\n```'},
	{problems: Array.from({length: 4}, () => 'Markdown code block')},
);
test(
	'names that start with @ are reserved at the top only',
	gives,
	{'p.yaml': 'a: {"@b": 1}\n"@c": 1'},
	{problems: ['p.yaml:2: error: @c starts with @']},
);
test(
	'a script that throws is placed',
	gives,
	{'p.cjs': '\nthrow new Error("REGION is not set");'},
	{problems: ['p.cjs:2: error: This parameter file failed: REGION is not set.']},
);
test(
	'a getter that throws is named',
	gives,
	{'p.cjs': 'module.exports = {a: {get b() { throw new Error("no"); }}};'},
	{problems: ['a.b is a function that failed: no.']},
);
test(
	'a promise inside the data is refused',
	gives,
	{'p.cjs': 'module.exports = {async a() { throw new Error("no"); }};'},
	{problems: ['a is a promise']},
);

test('each entry knows its file and line', async t => {
	const {listing} = await load(t, {'a.yaml': 'x: 1\ny:\n  - 2', 'b.toml': '\n[z]\nk = 3'}, {setJson: ['w=[4]']});
	t.deepEqual(
		listing.parameters.map(({key, file, line}) => [key, file.split('/').at(-1), line]),
		[
			['x', 'a.yaml', 1],
			['y.[0]', 'a.yaml', 3],
			['z.k', 'b.toml', 3],
			['w.[0]', '--set-json', undefined],
		],
	);
});

test('params lists standard input, and scripts named in capitals', async t => {
	const cwd = makeFolder(t, {'A.MJS': 'export default {a: 1};', 'B.CJS': 'module.exports = {b: 2};'});
	t.like(await paramplate(cwd, 'params --params A.MJS,B.CJS --params -', {input: '{"c": 3}'}), {
		code: 0,
		stdout: 'a  1  A.MJS\nb  2  B.CJS\nc  3  standard input:1\n',
	});
});

test('a script with bad syntax, or one that never ends, fails the run', async t => {
	const cwd = makeFolder(t, {
		'a.mjs': 'export default {\n\ta: 1 oops,\n};',
		'b.mjs': 'export default new Promise(() => {});',
	});
	t.like(await paramplate(cwd, 'params --params a.mjs,b.mjs'), {
		code: 1,
		stderr:
			'a.mjs:2: error: This parameter file failed: there is a syntax error.\n' +
			'b.mjs: error: This parameter file failed: it waits for a promise that never settles.\n',
	});
});

test('a CommonJS module that throws below an ES module gives one error, and no stack trace', async t => {
	const cwd = makeFolder(t, {'p.mjs': 'import "./a.cjs";', 'a.cjs': 'throw new Error("no region");'});
	t.like(await paramplate(cwd, 'params --params p.mjs'), {
		code: 1,
		stderr: 'p.mjs: error: This parameter file failed: no region.\n',
	});
});
