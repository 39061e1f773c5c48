import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import test from 'ava';
import {emptyFolder, linkTo, makeFolder, modeOf, readFiles, snapshot, withMode} from '../helpers/folders.js';
import {changesOf, mirrorIn, refusalOf} from './helpers.js';

const inside = files =>
	Object.fromEntries(
		Object.entries(files).map(([name, content]) => [name.startsWith('/') ? name.slice(1) : `in/${name}`, content]),
	);

const gives = test.macro(async (t, files, expected, options) => {
	const root = makeFolder(t, inside(files));
	await mirrorIn(root, options);
	t.deepEqual(readFiles(`${root}/out`), expected);
	t.deepEqual((await mirrorIn(root, options)).changes, []);
});

const refuses = test.macro(async (t, files, expected, options) => {
	const root = makeFolder(t, inside(files));
	const before = snapshot(root);
	t.deepEqual(await refusalOf(t, root, options), expected);
	t.deepEqual(snapshot(root), before);
});

const named = name => ({params: {name}});

test(
	'templates are rendered and the rest is copied',
	gives,
	{
		'a.md.pp': '# {{ name }}',
		'b.md': '{{ name }}',
		'.hidden/c.PP': '{{ name }}',
		'.pp': 'x',
		'd.pp/e.pp.pp': 'y',
		'empty.pp': '',
		none: emptyFolder,
		'.git/HEAD': 'z',
	},
	{'a.md': '# cart', 'b.md': '{{ name }}', '.hidden/c': 'cart', '.pp': 'x', 'd.pp/e.pp': 'y', empty: '', 'none/': ''},
);
test(
	'an extension may have several parts',
	gives,
	{'a.tpl.txt': '{{ name }}', 'b.pp': '{{ name }}'},
	{a: 'cart', 'b.pp': '{{ name }}'},
	{ext: 'tpl.txt'},
);
test('an extension may start with another separator', gives, {a_tpl: '{{ name }}'}, {a: 'cart'}, {ext: '_tpl'});
test(
	'names are templates, and a slash makes folders',
	gives,
	{'{{ name }}/{{ upper name }}.pp': 'x', '{{ name }}/b': 'y'},
	{'a/b/A/B': 'x', 'a/b/b': 'y'},
	named('a/b'),
);
test(
	'a value that ends like a template does not make one',
	gives,
	{'{{ name }}': '{{ name }}'},
	{'a.pp': '{{ name }}'},
	named('a.pp'),
);
test('two folders may become one', gives, {'{{ name }}/a': '1', 'cart/b': '2'}, {'cart/a': '1', 'cart/b': '2'});
test(
	'an ignored name without a slash matches at any depth',
	gives,
	{'a.log': '', 'x/b.log': '', 'x/keep': '', 'x/node_modules/m.pp': '{{ no }}', 'docs/a': '', 'x/docs/a': ''},
	{'x/keep': '', 'x/docs/a': ''},
	{ignore: ['*.log', 'node_modules/', 'docs/**']},
);
test(
	'what a killed run left in the source is not copied',
	gives,
	{a: '1', '.paramplate-work-x.files/0': '2'},
	{a: '1'},
);

test(
	'a name that leaves the destination',
	refuses,
	{'x/{{ name }}': ''},
	['bad-name in/x/{{ name }}'],
	named('../../y'),
);
test('an absolute name', refuses, {'{{ name }}': ''}, ['bad-name in/{{ name }}'], named('/y'));
test(
	'an empty name',
	refuses,
	{'{{ name }}.pp': '', '{{ name }}/a': ''},
	['bad-name in/{{ name }}.pp', 'bad-name in/{{ name }}'],
	named(''),
);
test(
	'a name that enters .git, in any spelling',
	refuses,
	{'{{ name }}/config': ''},
	['bad-name in/{{ name }}'],
	named('.GIT'),
);
test('templates that give .git or ..', refuses, {'...pp': '', '.git.pp': ''}, [
	'bad-name in/...pp',
	'bad-name in/.git.pp',
]);
test('a name with a line break', refuses, {'{{ name }}': ''}, ['bad-name in/{{ name }}'], named('a\nb'));
test('a name that would show a secret', refuses, {'{{ token }}': ''}, ['bad-name in/{{ token }}'], {
	params: {token: 'abc'},
});
test('names that differ only in case', refuses, {Cart: '', '{{ name }}': ''}, ['name-collision in/{{ name }}']);
test(
	'names that differ only in how an accent is stored',
	refuses,
	{'caf\u00E9': '', '{{ name }}': ''},
	['name-collision in/{{ name }}'],
	named('cafe\u0301'),
);
test(
	'a file and a folder of one name',
	refuses,
	{a: '', '{{ name }}': ''},
	['name-collision in/{{ name }}'],
	named('a/b'),
);

test(
	'links inside the source follow their targets',
	gives,
	{
		'{{ name }}/a.pp': 'x',
		one: linkTo('{{ name }}/a.pp'),
		two: linkTo('{{ name }}'),
		'b/three': linkTo('./../one'),
		four: linkTo('./one'),
		five: linkTo('gone'),
		six: linkTo('.'),
	},
	{
		'cart/a': 'x',
		one: '-> cart/a',
		two: '-> cart',
		'b/three': '-> ./../one',
		four: '-> ./one',
		five: '-> gone',
		six: '-> .',
	},
);
test(
	'links out of the source are followed',
	gives,
	{
		'/common/a.pp': '{{ name }}',
		folder: linkTo('../common'),
		'b.pp': linkTo('../common/a.pp'),
		c: linkTo('../common/a.pp'),
	},
	{'folder/a': 'cart', b: 'cart', c: '{{ name }}'},
);
test('a link out that leads nowhere, or back above itself', refuses, {a: linkTo('../gone'), b: linkTo('..')}, [
	'bad-link in/a',
	'bad-link in/b',
]);
test('a link out of the destination', refuses, {a: 'x', '/target': 'y', '/out/a': linkTo('../target')}, [
	'link-out out/a',
]);
test(
	"a link into the destination's .git",
	refuses,
	{'a/config': 'x', '/out/.git/config': 'y', '/out/a': linkTo('.git')},
	['link-out out/a'],
);
test(
	'a link inside the destination is written through',
	gives,
	{'d/a': 'x', '/out/real/b': 'y', '/out/d': linkTo('real')},
	{d: '-> real', 'real/a': 'x', 'real/b': 'y'},
);
test(
	'a link where a file goes gives way, and its target stays',
	gives,
	{b: '2', '/out/a': '1', '/out/b': linkTo('a')},
	{a: '1', b: '2'},
);
test(
	'a link to another output gives way',
	gives,
	{'a/x': '1', 'b/x': '2', '/out/a/x': '1', '/out/b': linkTo('a')},
	{'a/x': '1', 'b/x': '2'},
);
test(
	'a link with the extension makes a template of a plain file',
	gives,
	{base: '{{ name }}', 'a.pp': linkTo('base')},
	{base: '{{ name }}', a: 'cart'},
);
test(
	'a link that goes up through another link',
	gives,
	{'x/y/z': '', 'x/f': '', s: linkTo('x/y'), l: linkTo('s/../f')},
	{'x/y/z': '', 'x/f': '', s: '-> x/y', l: '-> x/f'},
);
test(
	'--existing keep keeps links, and what stands where a folder would',
	gives,
	{a: '1', 'd/f': '2', '/target': 'y', '/out/a': linkTo('../target'), '/out/d': 'mine'},
	{a: '-> ../target', d: 'mine'},
	{existing: 'keep', delete: true},
);
test(
	'--delete spares the output of an ignored template, and replaces a looping link',
	gives,
	{'a.pp': '1', 'b/c': '2', '/out/a': 'mine', '/out/b': linkTo('b')},
	{a: 'mine', 'b/c': '2'},
	{delete: true, ignore: 'a.pp'},
);
test(
	'--delete cannot put a file where a repository is',
	refuses,
	{a: '', '/out/a/.git/HEAD': ''},
	['in-the-way out/a'],
	{delete: true, dryRun: true},
);
test('a name that is not UTF-8', async t => {
	const root = makeFolder(t, {in: emptyFolder});
	fs.writeFileSync(Buffer.concat([Buffer.from(`${root}/in/`), Buffer.of(0xe9)]), '');
	await t.throwsAsync(mirrorIn(root), {message: /its name is not UTF-8/});
});

test('a glob that is too long', refuses, {a: ''}, ['limit'], {ignore: 'a'.repeat(70_000)});
test('a source that is a pipe', refuses, {pipe: file => execFileSync('mkfifo', [file])}, ['unreadable in/pipe'], {
	src: 'in/pipe',
});
test('one template is pruned only in place', refuses, {'a.pp': ''}, ['usage'], {
	src: 'in/a.pp',
	dest: 'in/other',
	prune: true,
});
test('a file where a folder must go', refuses, {'a/b': '', 'a/c': '', '/out/a': 'x'}, ['in-the-way out/a']);
test('a destination that is a file', refuses, {a: '', '/out': 'x'}, ['in-the-way out']);

test(
	'--delete swaps files and folders, and spares what is ignored',
	gives,
	{
		'a/b': '1',
		c: '2',
		'/out/a': 'x',
		'/out/c/d': 'x',
		'/out/e/f': 'x',
		'/out/e/g.log': 'x',
		'/out/h/.git/HEAD': 'x',
		'/out/i': linkTo('../in'),
	},
	{'a/b': '1', c: '2', 'e/g.log': 'x', 'h/.git/HEAD': 'x'},
	{delete: true, ignore: '*.log'},
);

test('--delete is refused where the destination holds an input', async t => {
	const root = makeFolder(t, {'in/a': '', 'out/p.json': '{}'});
	t.deepEqual(await refusalOf(t, root, {params: `${root}/out/p.json`, delete: true}), ['unsafe-delete out']);
	t.deepEqual(await refusalOf(t, root, {dest: '.', delete: true}), ['unsafe-delete ']);
});

test('no output replaces an input', async t => {
	const root = makeFolder(t, {'in/a.pp': '1', 'in/a.pp.pp': '2', 'in/p.json.pp': '{"b": 1}', 'in/p.json': '{}'});
	t.deepEqual(await refusalOf(t, root, {dest: 'in', params: `${root}/in/p.json`}), [
		'overwrites-input in/a.pp',
		'overwrites-input in/p.json',
	]);
});

test('an absolute link inside the source becomes relative', async t => {
	const root = makeFolder(t, {'in/a': 'x'});
	fs.symlinkSync(`${root}/in/a`, `${root}/in/b`);
	await mirrorIn(root);
	t.deepEqual(readFiles(`${root}/out`), {a: 'x', b: '-> a'});
});

test('new files keep execute bits and privacy, and replaced ones their own mode', async t => {
	const root = makeFolder(t, {
		'in/a.pp': withMode(0o555, '1'),
		'in/b': withMode(0o400, '2'),
		'in/c': withMode(0o755, '3'),
		'in/d': '4',
		'in/e/f': '5',
		'out/c': withMode(0o644, '3'),
		'out/d': withMode(0o700, 'old'),
	});
	fs.chmodSync(`${root}/in/e`, 0o700);
	t.deepEqual(changesOf(root, await mirrorIn(root)), [
		'create out/a',
		'create out/b',
		'update out/c',
		'update out/d',
		'create out/e/f',
	]);
	t.deepEqual(
		['a', 'b', 'c', 'd', 'e'].map(name => modeOf(root, `out/${name}`)),
		[0o755, 0o600, 0o755, 0o700, 0o700],
	);
});

test('a pipe is left out, with a warning', async t => {
	const root = makeFolder(t, {'in/a': 'x'});
	execFileSync('mkfifo', [`${root}/in/pipe`]);
	t.like(await mirrorIn(root), {problems: [{severity: 'warning', code: 'special-file'}]});
	t.deepEqual(readFiles(`${root}/out`), {a: 'x'});
});

test('large files are compared to their last byte', async t => {
	const bytes = Buffer.alloc(700_000, 7);
	const root = makeFolder(t, {
		'in/a': bytes,
		'in/b': bytes,
		'out/a': bytes,
		'out/b': Buffer.concat([bytes.subarray(1), Buffer.of(8)]),
	});
	t.deepEqual(changesOf(root, await mirrorIn(root)), ['update out/b']);
});

test('in place, only templates count, and those that warned are not pruned', async t => {
	const root = makeFolder(t, {
		'in/a.pp': '{{ name }}',
		'in/a': 'old',
		'in/b.pp': '{{ no }}',
		'in/{{ name }}': 'x',
		common: '{{ name }}',
		'in/c.pp': linkTo('../common'),
		'in/up': linkTo('..'),
	});
	await mirrorIn(root, {dest: 'in', prune: true, missing: 'keep'});
	t.deepEqual(readFiles(root), {
		'in/a': 'cart',
		'in/b': '{{ no }}',
		'in/b.pp': '{{ no }}',
		'in/{{ name }}': 'x',
		'in/c': 'cart',
		'in/up': '-> ..',
		common: '{{ name }}',
	});
});

test('a warning about a value or an output does not keep a template from being pruned', async t => {
	const root = makeFolder(t, {
		'in/a.sh.pp': 'x="{{ v }}"',
		'in/b.json.pp': '{"a": 1, "a": 2}',
		'in/c.json.example.pp': '{…}',
	});
	const {problems} = await mirrorIn(root, {dest: 'in', prune: true, params: {v: '$HOME'}});
	t.deepEqual(
		problems.map(({code}) => code),
		['ambiguous-value', 'duplicate-key', 'invalid-output'],
	);
	t.deepEqual(fs.readdirSync(`${root}/in`).sort(), ['a.sh', 'b.json', 'c.json.example']);
});

test('a template whose output is kept is not pruned', async t => {
	const root = makeFolder(t, {'in/a.pp': 'new', 'in/a': 'mine'});
	await mirrorIn(root, {dest: 'in', prune: true, existing: 'keep'});
	t.deepEqual(readFiles(root), {'in/a.pp': 'new', 'in/a': 'mine'});
});

test('one template goes to a file, into a folder, or beside itself', async t => {
	const root = makeFolder(t, {'{{ name }}.json.pp': '"{{ text }}"', folder: emptyFolder});
	const options = {src: '{{ name }}.json.pp', params: {name: 'cart', text: '<">'}};
	for (const dest of ['new/b.tmp', 'c.xml', 'folder', options.src]) {
		await mirrorIn(root, {...options, dest});
	}

	const asJson = String.raw`"<\">"`;
	t.like(readFiles(root), {'new/b.tmp': asJson, 'folder/cart.json': asJson, 'cart.json': asJson});
	t.regex(readFiles(root)['c.xml'], /^"&lt;/);
});

test(
	'one template without the extension is never written over',
	refuses,
	{'a.txt': '{{ name }}'},
	['overwrites-input in/a.txt'],
	{src: 'in/a.txt', dest: 'in/a.txt'},
);

test('partials inside the source are not copied', async t => {
	const root = makeFolder(t, {
		'in/a.pp': '{{> top }}{{> x/end }}',
		'in/parts/top.pp': '{{ name }}',
		'in/parts/x/end': '\uFEFF!',
	});
	await mirrorIn(root, {partials: `${root}/in/parts`});
	t.deepEqual(readFiles(`${root}/out`), {a: 'cart!'});
});

test(
	'a value that a one-byte encoding lacks',
	refuses,
	{'a.pp': Buffer.from('\u00E9 {{ name }}', 'latin1')},
	['encoding in/a.pp'],
	named('日'),
);

test('a diff shows text, and never a secret', async t => {
	const root = makeFolder(t, {
		'in/a.pp': '{{ name }}\n',
		'in/b.pp': '{{ token }}',
		'in/c': Buffer.of(0, 1),
		'out/d': 'was hunter2',
	});
	const {changes} = await mirrorIn(root, {params: {name: 'cart', token: 'hunter2'}, diff: true, delete: true});
	t.deepEqual(
		changes.map(({diff}) => diff?.split('\n').at(-2).replace(/ .*/, '')),
		['+cart', undefined, 'Binary', undefined],
	);
	t.deepEqual(readFiles(`${root}/out`), {d: 'was hunter2'});
});

test('a destination deep inside the source is settled after one run', async t => {
	const root = makeFolder(t, {'in/a': ''});
	await mirrorIn(root, {dest: 'in/build/out'});
	t.deepEqual((await mirrorIn(root, {dest: 'in/build/out'})).changes, []);
});

test('a copy of a parameter file has no diff', async t => {
	const root = makeFolder(t, {'in/p.json': {token: '12'}});
	t.deepEqual(
		(await mirrorIn(root, {params: `${root}/in/p.json`, diff: true})).changes.map(({diff}) => diff),
		[undefined],
	);
});

test('a folder that becomes a link is listed', async t => {
	const root = makeFolder(t, {'in/a': '', 'in/d': linkTo('a'), 'out/a': '', 'out/d/f': ''});
	t.deepEqual(changesOf(root, await mirrorIn(root, {delete: true})), ['update out/d', 'delete out/d/f']);
});

test(
	'a part of an --ignore glob that is an existing name means that name, also for --delete',
	gives,
	{'app/[id]/a': '1', 'app/i/a': '2', '/out/app/[id]/mine': '3', '/out/app/d/stale': '4'},
	{'app/i/a': '2', 'app/[id]/mine': '3'},
	{ignore: 'app/[id]', delete: true},
);
