import test from 'ava';
import {namesUnder} from '../../source/files/existing-names.js';
import {matchIgnored, matchKeys, matchPaths} from '../../source/files/globs.js';
import {makeFolder} from '../helpers/folders.js';

const selects = test.macro({
	title: (_title, glob, names) => `${String(glob)} among ${names.join(', ')}`,
	exec(t, glob, names, expected) {
		const root = makeFolder(t, Object.fromEntries(names.map(name => [name, ''])));
		t.deepEqual(names.filter(matchIgnored([glob], namesUnder(root))), expected);
	},
});

test(selects, 'app/(auth)/**', ['app/(auth)/a', 'app/auth/a'], ['app/(auth)/a']);
test(selects, 'app/(auth)/**', ['app/auth/a'], []);
test(selects, '*/(a)(b).ts', ['x/(a)(b).ts', 'x/ab.ts'], ['x/(a)(b).ts']);
test(selects, 'copy (?).txt', ['copy (1).txt', 'copy 1.txt'], ['copy (1).txt']);
test(selects, '(a|b).ts', ['a.ts', 'b.ts', 'c.ts'], ['a.ts', 'b.ts']);
test(selects, '*.@(log)', ['a.log', 'a.txt'], ['a.log']);
test(selects, 'x/!(a).ts', ['x/a.ts', 'x/b.ts'], ['x/b.ts']);
test(selects, 'app/[id]', ['app/[id]/a', 'app/i/a'], ['app/[id]/a']);
test(selects, 'app/[id]', ['other/[id]/a', 'app/i/a'], ['app/i/a']);
test(selects, '[id]', ['app/[id]/a', 'lib/i/a'], ['app/[id]/a']);
test(selects, '(shop)/[...slug]/*.ts', ['(shop)/[...slug]/a.ts', '(shop)/s/a.ts'], ['(shop)/[...slug]/a.ts']);
test(selects, 'app/[[...all]]', ['app/[[...all]]/a', 'app/a/a'], ['app/[[...all]]/a']);
test(selects, '[id].tsx', ['[id].tsx.pp', 'i.tsx'], []);
test(selects, '*.[jt]s', ['a.js', 'a.ts', 'a.cs'], ['a.js', 'a.ts']);
test(selects, '*.{js,ts}', ['a.js', 'a.ts', 'a.cs'], ['a.js', 'a.ts']);
test(selects, '{{ a | upper }}/*', ['{{ a | upper }}/x', 'a/x'], ['{{ a | upper }}/x']);

test('a glob with many stars still matches', t => {
	t.true(matchPaths(['*a*b*c*d*e*'])('xaxbxcxdxex'));
	t.false(matchPaths(['*a*b*c*d*e*'])('xaxbxcxdx'));
});

test('a glob that backtracks without end is refused by name', t => {
	const glob = `${'*a'.repeat(14)}b`;
	t.throws(() => matchPaths([glob])('a'.repeat(80)), {
		message: `The glob ${glob} takes longer than the limit of 2 seconds.`,
	});
});

test('a glob on keys spans dots and slashes, and takes indexes in any spelling', t => {
	const keys = ['vault.a/b.c', 'users.[0].pin', 'users.[0].name'];
	t.deepEqual(keys.filter(matchKeys(['vault.*', 'users[*].pin'])), ['vault.a/b.c', 'users.[0].pin']);
});
