import {execFileSync} from 'node:child_process';
import test from 'ava';
import fc from 'fast-check';
import {unifiedDiff} from '../../source/text/unified-diff.js';
import {makeFolder, readText, writeFiles} from '../helpers/folders.js';
import {seeded} from '../helpers/properties.js';

const lines = letters => letters.replaceAll(/./g, '$&\n');

const shows = test.macro((t, before: string, after: string, expected?: string) => {
	t.is(unifiedDiff(before, after, 'a/f', 'b/f'), expected && `--- a/f\n+++ b/f\n${expected}`);
});

test('equal texts have no diff', shows, 'a\n', 'a\n', undefined);
test('a new file', shows, '', 'a\n', '@@ -0,0 +1 @@\n+a\n');
test('an emptied file', shows, 'a\nb\n', '', '@@ -1,2 +0,0 @@\n-a\n-b\n');
test('a missing last line end', shows, 'a', 'a\n', '@@ -1 +1 @@\n-a\n\\ No newline at end of file\n+a\n');
test('changed line ends', shows, 'a\r\n', 'a\n', '@@ -1 +1 @@\n-a\r\n+a\n');
test(
	'near changes share a hunk',
	shows,
	lines('abcdefgh'),
	lines('bcdefg'),
	'@@ -1,8 +1,6 @@\n-a\n b\n c\n d\n e\n f\n g\n-h\n',
);
test(
	'far changes do not',
	shows,
	lines('abcdefghi'),
	lines('bcdefgh'),
	'@@ -1,4 +1,3 @@\n-a\n b\n c\n d\n@@ -6,4 +5,3 @@\n f\n g\n h\n-i\n',
);

test('odd names are quoted', t => {
	t.true(unifiedDiff('', 'a', 'a b', 'a"\n').startsWith('--- a b\t\n+++ "a\\"\\012"\n'));
});

test('past the limit, the whole is replaced', t => {
	const diff = unifiedDiff('a\n'.repeat(5000) + 'b\n'.repeat(5000), 'b\n'.repeat(5000) + 'a\n'.repeat(5000), 'a', 'b');
	t.deepEqual(diff.match(/^[@ ].*/gm), ['@@ -1,10000 +1,10000 @@']);
});

test('git applies the diff', t => {
	const cwd = makeFolder(t);
	const line = fc.constantFrom('a\n', 'b\n', 'c\r\n', '\n', '-- x\n', 'd');
	const edits = fc.array(
		fc.oneof(
			{arbitrary: line.map(text => [text, text]), weight: 5},
			fc.tuple(line, fc.constant('')),
			fc.tuple(fc.constant(''), line),
		),
		{size: 'medium'},
	);
	fc.assert(
		fc.property(edits, pairs => {
			const [before, after] = [0, 1].map(side => pairs.map(pair => pair[side]).join(''));
			fc.pre(before !== after);
			writeFiles(cwd, {'my file': before});
			execFileSync('git', ['-c', 'core.autocrlf=false', 'apply', '--whitespace=nowarn'], {
				cwd,
				input: unifiedDiff(before, after, 'a/my file', 'b/my file'),
			});
			t.is(readText(cwd, 'my file'), after);
		}),
		seeded(60),
	);
});
