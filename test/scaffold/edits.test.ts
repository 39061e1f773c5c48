import test from 'ava';
import {linkTo, makeFolder, modeOf, readFiles, readText, withMode} from '../helpers/folders.js';
import {refuses, scaffold, workspace} from './helpers.js';

/** Without a record, only the file itself can tell that the edit was made. */
const setting = (edit, before, request = {}) => ({
	manifest: {record: false, edits: [edit]},
	template: {a: ''},
	files: before === undefined ? {} : {[edit.file]: before},
	request,
});

const edits = test.macro(async (t, edit, before, after, request = {}) => {
	const root = workspace(t, setting(edit, before));
	t.is((await scaffold(root, request)).said, '');
	t.is(readFiles(root)[edit.file], after);
	t.deepEqual(await scaffold(root, request), {changes: [], said: ''});
});

const awkward = {set: {v: 'a: "b" #$&'}};

test.serial(
	'JSON keeps its comments and layout',
	edits,
	{file: 'a.json', merge: {list: ['{{ @dest }}', 'x'], n: 1}},
	'{\n    // Why\n    "list": ["x"], /* too */\n    "n": 1,\n}\n',
	'{\n    // Why\n    "list": ["x", "out"], /* too */\n    "n": 1,\n}\n',
);
test.serial(
	'YAML keeps its comments, numbers and line ends',
	edits,
	{file: 'a.yml', merge: {list: ['z'], more: {k: 'v'}}},
	'v: 1.10 # pin\r\nlist:\r\n- x\r\n',
	'v: 1.10 # pin\r\nlist:\r\n- x\r\n- z\r\nmore:\r\n  k: v\r\n',
);
test.serial(
	'a YAML anchor is not changed through its merge key',
	edits,
	{file: 'a.yml', merge: {job: {b: 2}}},
	'base: &base\n  a: 1\njob:\n  <<: *base\n',
	'base: &base\n  a: 1\njob:\n  <<: *base\n  b: 2\n',
);
test.serial(
	'a list does not gain an object that it has in another order',
	edits,
	{file: 'a.json', merge: [{a: 1, b: 2}]},
	'[{"b": 2, "a": 1}]',
	'[{"b": 2, "a": 1}]',
);
test.serial(
	'YAML keeps its tags',
	edits,
	{file: 'a.yml', merge: {list: ['z'], job: {b: 1}}},
	'list:\n  - !reference [a, b]\njob: !override\n  f: !!python/name:x.y\n',
	'list:\n  - !reference [a, b]\n  - z\njob: !override\n  f: !!python/name:x.y\n  b: 1\n',
);
test.serial('a null is filled', edits, {file: 'a.yml', merge: {list: ['x']}}, 'list:\n', 'list:\n  - x\n');
test.serial('--force replaces a scalar', edits, {file: 'a.yml', merge: {a: 2}}, 'a: 1 # one\n', 'a: 2 # one\n', {
	force: true,
});
test.serial(
	'a merge creates a missing file',
	edits,
	{file: 'new/a.json', merge: {'{{ v }}': '{{ v }}'}},
	undefined,
	'{\n  "a: \\"b\\" #$&": "a: \\"b\\" #$&"\n}\n',
	awkward,
);
test.serial('an insert creates a missing file', edits, {file: 'new/a', insert: 'x'}, undefined, 'x\n');
test.serial(
	'lines go after the first match',
	edits,
	{file: 'f', insert: 'x\ny\n', after: '^#$'},
	'\uFEFF#\r\n#\r\n',
	'\uFEFF#\r\nx\r\ny\r\n#\r\n',
);
test.serial('lines go before the first match', edits, {file: 'f', insert: 'x', before: 'b'}, 'a\nb\nb', 'a\nx\nb\nb');
test.serial('lines are appended on a line of their own', edits, {file: 'f', insert: 'x'}, 'xx', 'xx\nx\n');
test.serial(
	'an inserted value is spelled for its file',
	edits,
	{file: 'a.yml', insert: '  - {{ v }}', after: '^list'},
	'list:\n',
	'list:\n  - "a: \\"b\\" #$&"\n',
	awkward,
);
test.serial(
	'a value in an anchor is literal',
	edits,
	{file: 'f', insert: 'x', after: '^{{ v }}$'},
	'abc\na.c\n',
	'abc\na.c\nx\n',
	{set: {v: 'a.c'}},
);
test.serial(
	'a false condition skips an edit',
	edits,
	{file: 'f', insert: '{{ absent }}', when: 'v == "x"'},
	undefined,
	undefined,
	{set: {v: 'y'}},
);
test.serial('an edit that adds nothing creates no file', edits, {file: 'f', insert: '{{ v }}'}, undefined, undefined, {
	set: {v: ''},
});

test.serial(
	'each different scalar is refused',
	refuses,
	setting({file: 'a.yml', merge: {a: 2, b: [1]}}, 'a: 1\nb: 1\n'),
	/a\.yml:1 .*--force/,
	/a\.yml:2 /,
);
test.serial(
	'a tag is not taken for a null',
	refuses,
	setting({file: 'a.yml', merge: {a: 1}}, 'a: !reset\n'),
	/by hand/,
);
test.serial(
	'a missing anchor is refused',
	refuses,
	setting({file: 'f', insert: 'x', after: '^#'}, 'a\n'),
	/No line of f matches \^#/,
);
test.serial(
	'so is an anchor in a missing file',
	refuses,
	setting({file: 'f', insert: 'x', after: '^#'}),
	/missing or empty/,
);
test.serial('a broken file is refused', refuses, setting({file: 'a.json', merge: {a: 1}}, '{\n"a": }'), /a\.json:2 /);
test.serial(
	'several YAML documents are refused',
	refuses,
	setting({file: 'a.yml', merge: {a: 1}}, 'a: 1\n---\nb: 1\n'),
	/several documents/,
);
test.serial(
	'XML takes no merge',
	refuses,
	setting({file: 'a.xml', merge: {a: 1}}, ''),
	/nothing can be merged into it/,
);
test.serial('a binary file is refused', refuses, setting({file: 'f', insert: 'x'}, 'a\0b'), /binary/);

for (const file of ['../f', '/f', 'a/../../f', '.git/config', 'a/.GIT/config', 'out/.paramplate.json']) {
	test.serial(
		`an edit cannot name ${file}`,
		refuses,
		setting({file: '{{ v }}', insert: 'x'}, undefined, {set: {v: file}}),
		/must name a file in the workspace/,
	);
}

test.serial('an edit is not written through a link that leaves the workspace', async t => {
	const outside = makeFolder(t, {f: ''});
	const root = workspace(t, {manifest: {edits: [{file: 'link/f', insert: 'x'}]}, files: {link: linkTo(outside)}});
	t.regex((await scaffold(root)).said, /leads out/);
	t.deepEqual(readFiles(outside), {f: ''});
});

test.serial('edits build on each other and on the new files, and can be repeated', async t => {
	const manifest = {
		edits: [
			{file: 'run', insert: 'a'},
			{file: 'run', insert: 'b', after: 'a'},
			{file: '{{ @dest }}/own', insert: 'd'},
		],
	};
	const root = workspace(t, {manifest, template: {own: 'c\n'}, files: {run: withMode(0o755, '')}});
	await scaffold(root);
	t.deepEqual([readText(root, 'run'), modeOf(root, 'run'), readText(root, 'out/own')], ['a\nb\n', 0o755, 'c\nd\n']);
	t.deepEqual(await scaffold(root), {changes: [], said: ''});
});

test.serial('the same lines go to each of several anchors', async t => {
	const manifest = {edits: ['^imports', '^exports', '^exports'].map(after => ({file: 'f', insert: '  cart', after}))};
	const root = workspace(t, {manifest, template: {a: ''}, files: {f: 'imports\nexports\n'}});
	await scaffold(root);
	t.is(readText(root, 'f'), 'imports\n  cart\nexports\n  cart\n');
	t.deepEqual(await scaffold(root), {changes: [], said: ''});
});

for (const [side, before, after] of [
	['after', 'a\nb\nx\n', 'a\nx\nb\nx\n'],
	['before', 'x\na\nb\n', 'x\na\nx\nb\n'],
]) {
	test.serial(`lines ${side} one anchor do not count for another`, async t => {
		const root = workspace(t, {
			manifest: {edits: ['a', 'b'].map(anchor => ({file: 'f', insert: 'x', [side]: anchor}))},
			files: {f: before},
		});
		await scaffold(root);
		t.is(readText(root, 'f'), after);
		t.deepEqual(await scaffold(root), {changes: [], said: ''});
	});
}

test.serial(
	'TOML takes a merge',
	edits,
	{file: 'Cargo.toml', merge: {workspace: {members: ['{{ @dest }}'], resolver: '2'}}},
	'[workspace] # all\nmembers = [\n  "a",\n]\n',
	'[workspace] # all\nmembers = [\n  "a",\n  "out",\n]\nresolver = "2"\n',
);
test.serial(
	'.env takes a merge, of numbers too',
	edits,
	{file: '.env', merge: {PORT: 80, DEBUG: true, NAME: 'a b'}},
	'export PORT="80"\n',
	'export PORT="80"\nexport DEBUG=true\nexport NAME=\'a b\'\n',
);

const breakingInserts = {
	'a.json': ['[\n"a"\n]\n', '"b"'],
	'twice.json': ['{\n"a": 1\n}\n', '"a": 2,'],
	'package.json': ['{\n}\n', '"a": 1,'],
	'a.yaml': ['a: 1\n', 'a: 2'],
	'a.toml': ['[t]\na = 1\n', 'a = 2'],
	'.env': ['A=1\n', 'A=2'],
	'a.xml': ['<a>\n</a>\n', '<b>'],
};
for (const [file, [before, insert]] of Object.entries(breakingInserts)) {
	const broken = setting({file, insert, after: '^'}, before);
	test.serial(`an insert may not break ${file}`, refuses, broken, /would have an error at line \d/);
}

test.serial('a broken file takes an insert', edits, {file: 'a.json', insert: '2'}, '[\n', '[\n2\n');

test.serial('inserts are judged together', async t => {
	const both = [
		{file: 'a.xml', insert: '<b>', after: '<a>'},
		{file: 'a.xml', insert: '</b>', before: '</a>'},
	];
	const root = workspace(t, {manifest: {edits: both}, template: {a: ''}, files: {'a.xml': '<a>\nx\n</a>\n'}});
	t.is((await scaffold(root)).said, '');
	t.is(readFiles(root)['a.xml'], '<a>\n<b>\nx\n</b>\n</a>\n');
});
