import {execFileSync} from 'node:child_process';
import test from 'ava';
import {hasConflictMarkers} from '../../source/merge/conflict-markers.js';
import {mergeFile} from '../../source/merge/merge-file.js';

const clash = (ours, theirs) => `<<<<<<< yours\n${ours}=======\n${theirs}>>>>>>> template\n`;
const crlf = text => text.replaceAll('\n', '\r\n');
const json = (value, indent = 2) => `${JSON.stringify(value, undefined, indent)}\n`;

/** Each case is base, ours, theirs and the result. It must also hold in a CRLF checkout. */
const merges = (file, cases) => {
	for (const [title, [base, ours, theirs, text]] of Object.entries(cases)) {
		test(`${file}: ${title}`, t => {
			const hasConflict = hasConflictMarkers(text);
			t.like(mergeFile(file, {base, ours, theirs}), {text, hasConflict});
			if (ours.includes('\n')) {
				t.like(mergeFile(file, {base, ours: crlf(ours), theirs}), {text: crlf(text), hasConflict});
			}
		});
	}
};

merges('a.md', {
	'edits apart': ['a\nb\nc\n', 'A\nb\nc\n', 'a\nb\nC\n', 'A\nb\nC\n'],
	'one edit made twice': ['a\nb\nc\n', 'A\nb\nc\n', 'A\nb\nC\n', 'A\nb\nC\n'],
	'neighbouring edits clash': ['a\nb\n', 'A\nb\n', 'a\nB\n', clash('A\nb\n', 'a\nB\n')],
	'a clash leaves out what both wrote': ['a\n', 'x\n1\ny\n', 'x\n2\ny\n', `x\n${clash('1\n', '2\n')}y\n`],
	'markers have lines of their own': ['a', 'b', 'c', clash('b\n', 'c\n').trimEnd()],
	'the user took away the last line end': ['a\nb\nc\n', 'a\nb\nc', 'A\nb\nc\n', 'A\nb\nc'],
	'the template added the last line end': ['a\nb\nc', 'A\nb\nc', 'a\nb\nc\n', 'A\nb\nc\n'],
	'both added the file': ['', 'a\n', 'b\n', clash('a\n', 'b\n')],
	'markers of other tools are text': [
		'<<<<<<< HEAD\nb\nc\n',
		'<<<<<<< HEAD\nb\nc\n',
		'<<<<<<< HEAD\nb\nC\n',
		'<<<<<<< HEAD\nb\nC\n',
	],
});

merges('a.json', {
	'a dependency from each side, still sorted': [
		json({a: 1}),
		json({a: 1, z: 1}),
		json({a: 1, m: 1}),
		json({a: 1, m: 1, z: 1}),
	],
	"otherwise the user's key comes first": [
		json({x: 1}),
		json({x: 1, b: 1}),
		json({x: 1, a: 1}),
		json({x: 1, b: 1, a: 1}),
	],
	'both added the same object': [
		json({x: 1}),
		json({x: 1, d: {a: 1}}),
		json({x: 1, d: {b: 1}}),
		json({x: 1, d: {a: 1, b: 1}}),
	],
	"the user's indentation": [
		json({d: {a: 1}}),
		json({d: {a: 1}}, '\t'),
		json({d: {a: 2}, e: {f: 1}}),
		json({d: {a: 2}, e: {f: 1}}, '\t'),
	],
	"the user's order and spelling": [
		'{"a": 1, "b": 1}',
		'{"b": 1.10, "a": 1}',
		'{"a": 2e3, "b": 1}',
		'{"b": 1.10, "a": 2e3}',
	],
	'the comments of both': [
		'{\n  "a": 1\n}\n',
		'{\n\t"a": 1,\n\t// mine\n\t"u": 1 // too\n}\n',
		'{\n  // about a\n  "a": 1,\n  // about v\n  "v": 1 // new\n}\n',
		'{\n\t// about a\n\t"a": 1,\n\t// mine\n\t"u": 1, // too\n\t// about v\n\t"v": 1 // new\n}\n',
	],
	'only the clash is marked': [
		json({a: 1, b: 1, c: 1}),
		json({a: 2, b: 2, c: 1}),
		json({a: 1, b: 3, c: 3}),
		`{\n  "a": 2,\n${clash('  "b": 2,\n', '  "b": 3,\n')}  "c": 3\n}\n`,
	],
	'changed and deleted': [
		json({a: 1, b: 1}),
		json({a: 2, b: 1}),
		json({b: 2}),
		`{\n${clash('  "a": 2,\n', '')}  "b": 2\n}\n`,
	],
	'deleted and changed': [
		json({a: 1, b: 1}),
		json({b: 2}),
		json({a: 2, b: 1}),
		`{\n${clash('', '  "a": 2,\n')}  "b": 2\n}\n`,
	],
	'a key that both added far apart comes once': [
		json({b: 1, c: 1}),
		json({b: 1, c: 1, k: 1, z: 1}),
		json({k: 1, b: 1, c: 1}),
		json({b: 1, c: 1, k: 1, z: 1}),
	],
	'both added the file': ['', '{"a": 1}\n', '{"b": 1}\n', clash('{"a": 1}\n', '{"b": 1}\n')],
	'text that does not parse': ['{a}\n', '{b}\n', '{c}\n', clash('{b}\n', '{c}\n')],
	placeholders: ['{"a": "\0a\0"}\n', '{"a": "x"}\n', '{"a": "\0b\0"}\n', clash('{"a": "x"}\n', '{"a": "\0b\0"}\n')],
});

merges('lists.yaml', {
	'additions on both sides': ['[a]\n', '[a, u, both]\n', '[a, both, t]\n', '[a, u, both, t]\n'],
	'a removal and an addition': ['[a, b]\n', '[a]\n', '[a, b, c]\n', '[a, c]\n'],
	'one item replaced twice': [
		'- 18\n- x\n',
		'- 20\n- x\n',
		'- 22\n- x\n- z\n',
		`${clash('- 20\n', '- 22\n')}- x\n- z\n`,
	],
	'one replacement made twice': ['[18, x]\n', '[20, x, u]\n', '[20, x]\n', '[20, x, u]\n'],
	'a move and an addition': ['[a, b, c]\n', '[a, u, b, c]\n', '[c, a, b]\n', '[c, a, u, b]\n'],
	'two moves': ['[a, b, c]\n', '[b, a, c]\n', '[a, c, b]\n', clash('[b, a, c]\n', '[a, c, b]\n')],
	'two lists written from nothing': [
		'a: 1\n',
		'a: 1\nb: [u]\n',
		'a: 1\nb: [t]\n',
		`a: 1\n${clash('b: [u]\n', 'b: [t]\n')}`,
	],
	'a blank key filled twice': ['a:\n', 'a:\n  - u\n', 'a:\n  - t\n', 'a:\n  - u\n  - t\n'],
	'an option from each side': ['[run]\n', '[run, --a]\n', '[run, --b]\n', clash('[run, --a]\n', '[run, --b]\n')],
	'two values for one option': [
		'[run]\n',
		'[run, --a, 1]\n',
		'[run, --a, 2]\n',
		clash('[run, --a, 1]\n', '[run, --a, 2]\n'),
	],
	'an option that repeats': [
		'[-e, a, -e, b]\n',
		'[-e, a, -e, u, -e, b]\n',
		'[-e, a, -e, b, -e, t]\n',
		clash('[-e, a, -e, u, -e, b]\n', '[-e, a, -e, b, -e, t]\n'),
	],
	'items by name': [
		'- name: a\n  v: 1\n',
		'- name: u\n- name: a\n  v: 1\n  w: 1\n',
		'- name: a\n  v: 2\n',
		'- name: u\n- name: a\n  v: 2\n  w: 1\n',
	],
	'one name added twice': [
		'- a\n- b\n',
		'- id: x\n  v: 1\n- a\n- b\n',
		'- a\n- b\n- id: x\n  v: 2\n',
		`- id: x\n${clash('  v: 1\n', '  v: 2\n')}- a\n- b\n`,
	],
	'an edit does not land on a new neighbour': [
		'- uses: a@1\n',
		'- uses: a@1\n  with: x\n',
		'- uses: z@1\n- uses: b@2\n',
		`${clash('- uses: a@1\n  with: x\n', '')}- uses: z@1\n- uses: b@2\n`,
	],
	'an edit follows its step to a new version': [
		'- uses: a@v3\n- image: b:1.2\n',
		'- uses: a@v3\n  with: x\n- image: b:1.2\n  env: y\n',
		`- uses: z@v1\n- uses: a@${'ab'.repeat(20)}\n- image: b:2-slim\n`,
		`- uses: z@v1\n- uses: a@${'ab'.repeat(20)}\n  with: x\n- image: b:2-slim\n  env: y\n`,
	],
	'one variable added twice': [
		'- A=1\n- B=1\n',
		'- M=1\n- A=1\n- B=1\n',
		'- A=1\n- B=1\n- M=2\n',
		`${clash('- M=1\n', '- M=2\n')}- A=1\n- B=1\n`,
	],
	'a variable is found by its name': [
		'- A=1\n- B=1\n',
		'- U=1\n- A=1\n- B=2\n',
		'- T=1\n- A=2\n- B=1\n',
		'- U=1\n- T=1\n- A=2\n- B=2\n',
	],
});

merges('a.yaml', {
	'neighbouring keys': [
		'a: 1\nb: 1\nc: 007\n',
		'a: 4 # busy\nb: 1\nc: 007\n',
		'a: 1\nb: 2\nc: 007\n',
		'a: 4 # busy\nb: 2\nc: 007\n',
	],
	'a key that both added far apart': [
		'a: 1\nb: 1\n',
		'a: 1\nb: 1\nport: 81\n',
		'port: 80\na: 1\nb: 1\n',
		`a: 1\nb: 1\n${clash('port: 81\n', 'port: 80\n')}`,
	],
	"the template's spelling": [
		'a: 1\n',
		'a: 2\n',
		'a: 1\n\n# why\non: yes\nrun: >\n  x\n  z\n',
		'a: 2\n\n# why\non: yes\nrun: >\n  x\n  z\n',
	],
	'a blank line above each new key': [
		'a: 1\n',
		'a: 1\n\nu: 1\n',
		'a: 1\n\n# new\nv: 1\n',
		'a: 1\n\nu: 1\n\n# new\nv: 1\n',
	],
	'comments on a line that the user changed': [
		'a: 1\n',
		'a: 2\n',
		'# above\na: 1 # beside\n',
		'# above\na: 2 # beside\n',
	],
	"the user's comment wins": ['a: 1 # old\n', 'a: 1 # mine\n', 'a: 2 # new\n', 'a: 2 # mine\n'],
	"the user's comment does not go with its key": [
		'a: 1\nb: 1\n',
		'a: 1 # mine\nb: 1\n',
		'b: 1\n',
		`${clash('a: 1 # mine\n', '')}b: 1\n`,
	],
	"the user's indentation": [
		'a:\n  b: 1\n',
		'a:\n    b: 1\n',
		'a:\n  b: 1\n  # new\n  c:\n    d: 1\n',
		'a:\n    b: 1\n    # new\n    c:\n        d: 1\n',
	],
	'a key does not slip to another parent': [
		'a:\n  x: 1\nb:\n  y: 1\n# end\n',
		'a:\n  x: 1\nb:\n  y: 1\n# end\n  u: 1\n',
		'a:\n  x: 1\n# end\n',
		`a:\n  x: 1\n${clash('b:\n  y: 1\n# end\n  u: 1\n', '')}`,
	],
	'a script merges by lines': [
		'run: |\n  a\n  b\n  c\nx: 1\n',
		'run: |\n  A\n  b\n  c\nx: 2\n',
		'run: |\n  a\n  b\n  C\nx: 1\n',
		'run: |\n  A\n  b\n  C\nx: 2\n',
	],
	'a clash in a script': [
		'run: |\n  a\n  b\n  c\n',
		'run: |\n  1\n  b\n  c\n',
		'run: |\n  2\n  b\n  C\n',
		`run: |\n${clash('  1\n', '  2\n')}  b\n  C\n`,
	],
	'documents by kind and name': [
		'kind: A\nmetadata: {name: x}\nv: 1\n',
		'kind: U\nmetadata: {name: x}\n---\nkind: A\nmetadata: {name: x}\nv: 1\nw: 1\n',
		'kind: A\nmetadata: {name: x}\nv: 2\n---\nkind: T\nmetadata: {name: x}\n',
		'kind: U\nmetadata: {name: x}\n---\nkind: A\nmetadata: {name: x}\nv: 2\nw: 1\n---\nkind: T\nmetadata: {name: x}\n',
	],
	"the user's alias follows the template's anchor": [
		'a: &x {k: 1}\n',
		'a: &x {k: 1}\nu:\n  <<: *x\n',
		'a: &x {k: 2}\n',
		'a: &x {k: 2}\nu:\n  <<: *x\n',
	],
	"the template's alias follows the user's anchor": [
		'a: &x 1\nb: "q"\n',
		'a: &x 2\nb: "q"\n',
		'a: &x 1\nb: *x\nc: ["*x", *x]\n',
		'a: &x 2\nb: *x\nc: ["*x", *x]\n',
	],
	'the template adds an anchor': ['a: 1\nz: 1\n', 'a: 1\nz: 2\n', 'a: &x 1\nb: *x\nz: 1\n', 'a: &x 1\nb: *x\nz: 2\n'],
	'an alias does not lose its anchor': [
		'a: &x 1\nb: 1\n',
		'a: &x 1\nb: 1\nu: *x\n',
		'b: 1\n',
		`${clash('a: &x 1\n', '')}b: 1\nu: *x\n`,
	],
	'a Helm template merges by lines': [
		'a: {{ x }}\nb: 1\nc: 1\n',
		'a: {{ y }}\nb: 1\nc: 1\n',
		'a: {{ x }}\nb: 1\nc: 2\n',
		'a: {{ y }}\nb: 1\nc: 2\n',
	],
	placeholders: [
		'a: \0a\0\nb: 1\nc: 1\n',
		'a: x\nb: 1\nc: 1\n',
		'a: \0a\0\nb: 1\nc: \0c\0\n',
		'a: x\nb: 1\nc: \0c\0\n',
	],
});

merges('tagged.yaml', {
	'a key from each side': [
		'a: !Ref X\n',
		'a: !Ref X\nu: !Sub "x"\n',
		'a: !Ref X\nv: !If [a, !Ref b]\n',
		'a: !Ref X\nu: !Sub "x"\nv: !If [a, !Ref b]\n',
	],
	'a key that both added far apart': [
		'a: !Ref X\nb: 1\n',
		'a: !Ref X\nb: 1\nc: 1\n',
		'c: 2\na: !Ref X\nb: 1\n',
		`a: !Ref X\nb: 1\n${clash('c: 1\n', 'c: 2\n')}`,
	],
	'a new tag beside an edit': ['a: !Ref X\nb: 1\n', 'a: !Ref X\nb: 2\n', 'a: !Sub X\nb: 1\n', 'a: !Sub X\nb: 2\n'],
	'a new tag and a new value clash': ['a: !Ref X\n', 'a: !Sub X\n', 'a: !Ref Y\n', clash('a: !Sub X\n', 'a: !Ref Y\n')],
	'two new tags clash': ['a: X\n', 'a: !Sub X\n', 'a: !Ref X\n', clash('a: !Sub X\n', 'a: !Ref X\n')],
	"the user's tag does not go with its key": [
		'a: X\nb: 1\n',
		'a: !Ref X\nb: 1\n',
		'b: 1\n',
		`${clash('a: !Ref X\n', '')}b: 1\n`,
	],
	'a ! in text is no tag': [
		'a: |\n  ! x\nb: "!y"\n',
		'a: |\n  ! x\nb: "!z"\n',
		'a: |\n  ! y\nb: "!y"\n',
		'a: |\n  ! y\nb: "!z"\n',
	],
});

merges('.babelrc', {
	'JSON is known by its text': [json({a: 1}), json({a: 1, u: 1}), json({a: 1, v: 1}), json({a: 1, u: 1, v: 1})],
	'what only looks like it merges by lines': [
		'[a]\nx\n',
		'[a]\nx\nu\n',
		'[a]\nx\nv\n',
		`[a]\nx\n${clash('u\n', 'v\n')}`,
	],
});

/** Long and repetitive, so that a search for its differences from another has no end. */
function noise(seed) {
	let state = seed;
	return Array.from({length: 20_000}, () => {
		state = (state * 48_271) % 2_147_483_647;
		return state % 3;
	});
}

for (const file of ['a.txt', 'a.json']) {
	test(`${file}: past the limit, both sides are kept whole`, t => {
		const [base, ours, theirs] = [1, 2, 3].map(seed => json(noise(seed)));
		const {text, hasConflict} = mergeFile(file, {base, ours, theirs});
		const resolved = side => text.replaceAll(/^<{7}.*\n([^]*?)^={7}\n([^]*?)^>{7}.*\n/gm, side);
		t.true(hasConflict);
		t.true(resolved('$1') === ours);
		t.true(resolved('$2') === theirs);
	});
}

test('merging JSON does not load the YAML library', t => {
	const script = `
		import {createRequire} from 'node:module';
		import {mergeFile} from './source/merge/merge-file.js';
		const {text} = mergeFile('a.json', {base: '["&"]', ours: '["&", 1]', theirs: '["&", 2]'});
		console.log(text, Object.keys(createRequire(import.meta.url).cache).some(file => /node_modules.yaml/.test(file)));
	`;
	t.is(
		execFileSync(process.execPath, ['--import=tsx', '--input-type=module', '--eval', script], {encoding: 'utf8'}),
		'["&", 1, 2] false\n',
	);
});
