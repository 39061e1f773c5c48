import test from 'ava';
import fc from 'fast-check';
import {fromPlain} from '../../source/core/plain-data.js';
import {Problems} from '../../source/core/problem.js';
import {editText} from '../../source/plan/edits/edit-text.js';

const common = {id: 'id', name: 'f', origin: {file: 'paramplate.yaml'}};
const anchorAt = (side, shown, match) => ({side, shown, pattern: new RegExp(shown), match});
const insert = (text, anchor) => ({...common, kind: 'insert', text, anchor});
const merge = data => ({...common, kind: 'merge', data: fromPlain(data, common.origin)});

function apply(text, file, edits) {
	const problems = new Problems();
	const queued = edits.map(edit => ({edit, problems}));
	return {text: editText(text, file, queued), problems: problems.all};
}

test('an insert may go after the last match', t => {
	const edit = insert('use c', anchorAt('after', '^use', 'last'));
	t.is(apply('use b\nuse a\n\nmain\n', 'f', [edit]).text, 'use b\nuse a\nuse c\n\nmain\n');
});

test('sorted inserts go among the matches, and part no statement from its lines or its comment', t => {
	const edits = ['use z', 'use a', 'use C'].map(line => insert(line, anchorAt('after', '^use', 'sorted')));
	const {text} = apply('top\nuse b {\n  x\n}\n// d\nuse d\nend\n', 'f', edits);
	t.is(text, 'top\nuse a\nuse b {\n  x\n}\nuse C\n// d\nuse d\nuse z\nend\n');
	t.deepEqual(apply(text, 'f', edits), {text, problems: []});
});

test('an anchor that matches only as text is told how to match', t => {
	const [problem] = apply('a[0] = 1\n', 'f', [insert('x', anchorAt('after', 'a[0]'))]).problems;
	t.true(problem.hint.endsWith(String.raw`write a\[0\]`));
});

test('an insert warns if its lines stand in another part of the file, but not if others pushed them away', t => {
	const codes = (text, edit) => apply(text, 'f', [edit]).problems.map(({code}) => code);
	const item = insert('  - x', anchorAt('after', '^a:'));
	t.deepEqual(codes('a:\n  - y\nb:\n  - x\n', item), ['insert-skipped']);
	t.deepEqual(codes('b:\n  - x\na:\n', item), ['insert-skipped']);
	t.deepEqual(codes('a:\n  - y\n\n  - x\nb:\n', item), []);
	t.deepEqual(codes('[a]\n[b]\nx\n', insert('x', anchorAt('after', 'a'))), ['insert-skipped']);
	t.deepEqual(codes('top\n[b]\n[a]\n', insert('[a]', anchorAt('after', 'top'))), []);
	t.deepEqual(codes('x\ny\nend\n', insert('x', anchorAt('before', 'end'))), []);
	t.deepEqual(codes('end\nx\n', insert('x', anchorAt('before', 'end'))), ['insert-skipped']);
});

test('a key that a file has twice hides no key that an insert repeats', t => {
	t.like(apply('A=1\nA=2\nB=1\n', '.env', [insert('B=2')]).problems, [{code: 'bad-edit'}]);
	t.deepEqual(apply('A=1\nA=2\n', '.env', [insert('B=2')]).problems, []);
});

test('of many inserts, the one that breaks the file is named', t => {
	const edits = ['A=1', 'B', 'C=1'].map((line, index) => ({...insert(line), origin: {file: 'm', line: index + 1}}));
	t.like(apply('', '.env', edits).problems, [{code: 'bad-edit', line: 2}]);
});

test('many inserts at once give what a plain search gives for one after the other', t => {
	const line = fc.constantFrom('a', 'b', 'ab', 'c', 'a1', 'b1');
	const sides = fc.constantFrom('after', 'before');
	const step = fc.tuple(fc.array(line, {minLength: 1, maxLength: 2}), sides, fc.constantFrom('a', '^b'), fc.boolean());
	const property = fc.property(fc.array(step, {maxLength: 12}), steps => {
		const lines = ['c', 'b', 'a'];
		for (const [added, side, pattern, isLast] of steps) {
			const index = lines[isLast ? 'findLastIndex' : 'findIndex'](text => new RegExp(pattern).test(text));
			if (!`,${lines.join(',')},`.includes(`,${added.join(',')},`)) {
				lines.splice(side === 'after' ? index + 1 : index, 0, ...added);
			}
		}

		const edits = steps.map(([added, side, pattern, isLast]) =>
			insert(added.join('\n'), anchorAt(side, pattern, isLast ? 'last' : undefined)),
		);
		t.is(apply('c\nb\na\n', 'f', edits).text, `${lines.join('\n')}\n`);
	});
	fc.assert(property, {seed: 13, numRuns: 200});
});

const files = {
	'a.json': '{\n  "list": [\n    "x"\n  ],\n  "map": {\n    "k": 1\n  }\n}\n',
	'a.yaml': 'list:\n  - x\nmap:\n  k: 1\n',
	'a.toml': 'list = [\n  "x",\n]\n\n[map]\nk = 1\n',
};
for (const [file, original] of Object.entries(files)) {
	test(`many merges into ${file} at once give what they give one after the other`, t => {
		const name = fc.constantFrom('x', 'w', 'z');
		const data = fc.oneof(
			name.map(item => ({list: [item]})),
			name.map(key => ({map: {[key]: key}})),
		);
		const property = fc.property(fc.array(data, {maxLength: 6}), all => {
			const edits = all.map(one => merge(one));
			let text = original;
			for (const edit of edits) {
				({text} = apply(text, file, [edit]));
			}

			t.deepEqual(apply(original, file, edits), {text, problems: []});
		});
		fc.assert(property, {seed: 13, numRuns: 40});
	});
}

test('a merge into .env warns of each value that it writes and a shell would misread', t => {
	const edit = merge({A: "it's $HOME", B: `it's "b"`, C: '$HOME', D: "it's", E: "it's $OLD"});
	const {problems} = apply('E="it\'s $OLD"\n', '.env', [edit]);
	t.deepEqual(
		problems.map(({code, message}) => `${code} ${message.split(' may ')[0]}`),
		['ambiguous-value The value for A', 'ambiguous-value The value for B'],
	);
});

test('a new key in JSON is spaced like its own object', t => {
	const {text} = apply('{\n"l": ["a","b"],\n"o": {"x": 1},\n"p": {"x":1,"y":2}\n}', 'a.json', [
		merge({o: {z: true}, p: {z: true}}),
	]);
	t.is(text, '{\n"l": ["a","b"],\n"o": {"x": 1, "z": true},\n"p": {"x":1,"y":2,"z":true}\n}');
});
