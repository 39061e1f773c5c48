import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import {update} from '../../source/jobs/update/update.js';
import {paramplate} from '../helpers/command.js';
import {linkTo, makeFolder, readFiles, readText, writeFiles} from '../helpers/folders.js';
import {commit, filesIn, hookWith, inFolder, makes, refuses, scaffold, under, workspace} from './helpers.js';

/** `kit` extends `_base`. */
const family = (base, template = {}, manifest = '', rest = {}) => ({
	manifest: `extends: [../_base]\n${manifest}`,
	template,
	...rest,
	files: {...under('templates/_base', base), ...rest.files},
});

const merges = test.macro(async (t, name, base, child, expected) =>
	makes.exec(t, family({[name]: base}, {[name]: child}), {[name]: expected}),
);

test.serial(
	'a file that is no data is replaced, without rendering the base’s',
	makes,
	family({'a.pp': '{{ absent }}', '.env': 'A=1\n', 'in/b': 'base'}, {a: 'child', '.env': 'B=2\n', 'in/c': 'child'}),
	{a: 'child', '.env': 'B=2\n', 'in/b': 'base', 'in/c': 'child'},
);

test.serial(
	'JSON merges in the base’s layout, with the comments of both',
	merges,
	'tsconfig.json',
	'{\r\n\t// Shared\r\n\t"a": {"x": 1, "y": 1.10},\r\n\t"list": ["p"]\r\n}\r\n',
	'{\n  "a": {"x": 2},\n  "list": ["q", "p"],\n  // Why\n  "b": true // so\n}\n',
	'{\r\n\t// Shared\r\n\t"a": {"x": 2, "y": 1.10},\r\n\t"list": ["p", "q"],\r\n\t// Why\r\n\t"b": true // so\r\n}\r\n',
);

test.serial(
	'YAML merges with the child’s spellings and tags',
	merges,
	'a.yaml',
	'# Shared\njobs:\n  test: 1 # one\n',
	'jobs:\n  # Ships it\n  deploy:\n    to: !Ref bucket\n    flag: "no"\non: push\n',
	'# Shared\njobs:\n  test: 1 # one\n  # Ships it\n  deploy:\n    to: !Ref bucket\n    flag: "no"\non: push\n',
);

test.serial(
	'TOML merges',
	merges,
	'a.toml',
	'# Shared\n[tool]\na = 1\nb = 1\n',
	'[tool]\nb = 0x10\n\n# Ours\n[other]\nday = 2024-01-01\n',
	'# Shared\n[tool]\na = 1\nb = 0x10\n\n# Ours\n[other]\nday = 2024-01-01\n',
);

test.serial('a list keeps its tag', merges, 'a.yaml', 'a: 1\n', 'b: !Join [x, z]\n', 'a: 1\nb: !Join\n  - x\n  - z\n');

test.serial('an empty file adds nothing', merges, 'a.yaml', 'a: 1\n', '', 'a: 1\n');

for (const [cause, base, child, pattern] of [
	['several documents', 'a: 1\n---\nb: 2\n', 'c: 3\n', /^templates\/_base\/a.yaml.*several documents/],
	['a tag that only the base has', 'a: !Ref x\n', 'a: x\n', /^templates\/kit\/a.yaml.*tag/],
	['a base that does not parse', 'a: 1\nb: [\n', 'c: 3\n', /^templates\/_base\/a.yaml:\d/],
]) {
	const files = [{'a.yaml': base}, {'a.yaml': child}];
	test.serial(`${cause} is refused`, refuses, family(...files), pattern, /format: text/);
	test.serial(`${cause} is replaced as text`, makes, family(...files, 'files: [{match: a.yaml, format: text}]'), {
		'a.yaml': child,
	});
}

test.serial(
	'a parameter refines the base’s, and may use one of the child’s',
	makes,
	family(
		{
			'paramplate.yaml': 'params: {port: {type: integer, default: 1}, id: {default: x}, url: {value: "h:{{ port }}"}}',
			'a.pp': '{{ url }} {{ id }}',
		},
		{},
		'params: {port: {default: "80{{ n }}"}, id: {value: y}, n: {default: 8}}',
	),
	{a: 'h:808 y'},
);

test.serial(
	'a refined parameter keeps the base’s limits, and its $ref',
	refuses,
	family(
		{'paramplate.yaml': 'params: {port: {$ref: port.json}}', 'port.json': {type: 'integer', maximum: 10}},
		{},
		'params: {port: {default: 80}}',
	),
	/port.*10/,
);

test.serial(
	'each layer keeps its marks, in files, names, fields and partials',
	makes,
	family(
		{
			'paramplate.yaml': 'marks: ["[[", "]]"]\npartials: p\nparams: {a: {default: A}, b: {value: "[[ a ]]!"}}',
			'[[ a ]].pp': '[[ b ]] {{ a }} [[> mine ]]',
			'p/shared': '[[ a ]] {{ a }}',
			'p/mine': 'base',
		},
		{'c.pp': '{{> shared }} [[ a ]]', 'parts/mine': 'child {{ a }}'},
		'partials: parts',
	),
	{A: 'A! {{ a }} child A', c: 'A {{ a }} [[ a ]]'},
);

test.serial(
	'the rules of each layer apply to the files of all',
	makes,
	family(
		{'paramplate.yaml': 'files: [{match: docs, when: false}, {match: unused, once: true}]', a: '', b: ''},
		{'docs/c': ''},
		'files: [{match: a, ignore: true}]',
	),
	{b: ''},
);

test.serial('a diamond applies its top once, and edits and hooks come a base’s first', async t => {
	const edit = text => ({file: 'log', insert: text});
	const append = word => [process.execPath, '-e', `fs.appendFileSync("ran", "${word}")`];
	const layer = (name, bases, more = {}) =>
		under(`templates/${name}`, {
			'paramplate.json': {extends: bases, edits: [edit(name)], hooks: [append(name)], ...more},
			'a.json': {[name]: 1, last: name},
		});
	const root = workspace(t, {
		manifest: 'extends: [../l, ../r]\nedits: [{id: e, file: log, insert: new}]',
		files: {
			...layer('t', [], {dest: 'there', edits: [edit('t'), {...edit('old'), id: 'e'}]}),
			...layer('l', ['../t']),
			...layer('r', '../t'),
		},
	});
	t.like(await scaffold(root, {dest: undefined}), {said: ''});
	t.is(readText(root, 'log'), 't\nnew\nl\nr\n');
	t.is(readText(root, 'there/ran'), 'tlr');
	t.deepEqual(JSON.parse(readText(root, 'there/a.json')), {t: 1, l: 1, r: 1, last: 'r'});
});

const withSchema = (base, child) =>
	family(
		{
			'paramplate.yaml': 'files: [{match: a.json, schema: s}, {match: s, ignore: true}]',
			s: {required: ['a', 'b'], properties: {a: {type: 'number'}}},
			'a.json.pp': base,
		},
		{'a.json': child},
	);
test.serial('a schema is about the merged file', makes, withSchema('{"a": 1}', '{"b": 2}'), {
	'a.json': '{"a": 1, "b": 2}',
});
test.serial(
	'and points at the layer that gave the value',
	refuses,
	withSchema('{\n"a": "x"}', '{"b": 2}'),
	/^templates\/_base\/a.json.pp:2/,
);

for (const [title, base, pattern] of [
	[
		'a cycle',
		{'paramplate.yaml': '\nextends: ../kit'},
		/^templates\/_base\/paramplate.yaml:2.*cycle.*kit → .*_base → /,
	],
	['a missing base', {'paramplate.yaml': '\nextends: [../no]'}, /^templates\/_base\/paramplate.yaml:2.*no base/],
	['a base outside the workspace', {'paramplate.yaml': 'extends: [../../..]'}, /outside the template's workspace/],
	['a link to outside', {'paramplate.yaml': 'extends: [up]', up: linkTo('../../..')}, /outside/],
	['a slip in a base’s file', {'a.pp': '\n{{ no }}'}, /^templates\/_base\/a.pp:2/],
	['a slip in a base’s rule', {'paramplate.yaml': '\n\nhooks: [["{{ no }}"]]'}, /^templates\/_base\/paramplate.yaml:3/],
] as const) {
	test.serial(`${title} is a located error`, refuses, family(base), pattern);
}

test.serial('what git ignores in a base is left out', async t => {
	const root = workspace(
		t,
		family({a: '', '.env': 'A=1', 'node_modules/x': ''}, {}, '', {files: {'.gitignore': '.env'}}),
	);
	commit(root);
	t.like(await scaffold(root), {said: ''});
	t.deepEqual(filesIn(root), {a: ''});
});

for (const [name, base, child] of [
	['a.json', '{\n\t"v": 1,\n\t"token": "{{ token }}"\n}\n', '{"url": "x {{ password }}"}'],
	['a.yaml', 'v: 1\ntoken: {{ token }}\n', "url: 'x {{ password }}'\n"],
	['a.toml', 'v = 1\ntoken = "{{ token }}"\n', 'url = "x {{ password }}"\n'],
]) {
	test.serial(`secrets in a merged ${name} stay out of the record, and an update needs none`, async t => {
		const manifest = 'params: {token: {type: string}, password: {type: string}}';
		const root = workspace(t, family({[`${name}.pp`]: base}, {[`${name}.pp`]: child}, manifest));
		t.like(await scaffold(root, {set: {token: 'hunter: "2"', password: "sesame's"}}), {said: ''});
		const first = readText(root, `out/${name}`);
		t.regex(first, /hunter[^]*sesame/);
		t.notRegex(readText(root, 'out/.paramplate.json'), /hunter|sesame/);

		writeFiles(root, {[`templates/_base/${name}.pp`]: base.replace('1', '7')});
		t.deepEqual((await inFolder(root, async () => update({folders: []}))).problems, []);
		t.is(readText(root, `out/${name}`), first.replace('1', '7'));
	});
}

test.serial('a git source may extend what is in its repository, and nothing else', async t => {
	const root = workspace(t, {
		files: {
			'private/key': '',
			...under('remote', {
				'base/a': '',
				'base/paramplate.json': {hooks: [hookWith()]},
				'good/paramplate.yaml': 'extends: ../base',
				'out/paramplate.yaml': 'extends: ../../private',
				'missing/paramplate.yaml': 'extends: ../none',
				'linked/paramplate.yaml': 'extends: ../leaky',
			}),
		},
	});
	writeFiles(root, {'remote/leaky/key': linkTo(path.join(root, 'private/key'))});
	commit(path.join(root, 'remote'));
	const from = async name => (await scaffold(root, {template: `git+file://${root}/remote//${name}`})).said;
	t.regex(await from('out'), /paramplate.yaml:1.*outside the template's repository/);
	t.regex(await from('missing'), /paramplate.yaml:1.*no base/);
	t.regex(await from('linked'), /leaky\/key.*leads out/);
	t.false(fs.existsSync(path.join(root, 'out')));
	t.regex(await from('good'), /base\/paramplate.json.*not trusted/);
	t.deepEqual(filesIn(root), {a: ''});
});

test.serial('a template in a package outside the workspace may extend its siblings', async t => {
	const kit = makeFolder(t, {'package.json': {}, 'base/a': '', 'kits/lib/paramplate.yaml': 'extends: ../../base'});
	const root = workspace(t, {});
	t.like(await scaffold(root, {template: path.join(kit, 'kits/lib')}), {said: ''});
	t.deepEqual(filesIn(root), {a: ''});
});

test('the mirror follows extends, but not in place', async t => {
	const root = workspace(t, family({'a.json': '{"a": 1}'}, {'a.json.pp': '{"b": {{ b }}}'}));
	t.like(await paramplate(root, '--src templates/kit --dest out --set b=2'), {code: 0, stderr: ''});
	t.deepEqual(readFiles(path.join(root, 'out')), {'a.json': '{"a": 1, "b": 2}'});
	t.regex((await paramplate(root, '--src templates/kit --dest templates/kit --set b=2')).stderr, /in place/);
});
