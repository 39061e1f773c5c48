// Features that each work alone, used together.
import {execSync} from 'node:child_process';
import test from 'ava';
import {adopt, create, mirror, update} from '../../source/index.js';
import {withFormatter} from '../formatting/helpers.js';
import {makeFolder, readText, writeFiles} from '../helpers/folders.js';
import {inFolder, under} from './helpers.js';

const workspace = (t, files) => makeFolder(t, {'package.json': {workspaces: []}, ...files});
const make = async (root, dest, set = {}, template = 'kit') =>
	inFolder(root, async () => create({template, dest, set}));
const updateIn = async (root, options = {}) => inFolder(root, async () => update(options));
const withEdits = (...edits) => ({'templates/kit/paramplate.yaml': JSON.stringify({edits}), 'templates/kit/a': 'a'});

test.serial('lines that the formatter has respelled or wrapped are not inserted again', async t => {
	const names = ['a', 'b', 'c'].map(letter => letter.repeat(30));
	const edits = withEdits(
		{file: 'all.js', insert: `import {${names.join(', ')}} from 'kit'`},
		{file: 'all.js', insert: "add({name: '{{ name }}'})"},
	);
	const root = workspace(t, withFormatter('prettier', edits));
	await make(root, 'cart', {name: 'cart'});
	await make(root, 'mail', {name: 'mail'});
	await make(root, 'cart', {name: 'cart'});
	const imports = `import {\n  ${names.join(',\n  ')},\n} from "kit";\n`;
	t.is(readText(root, 'all.js'), `${imports}add({ name: "cart" });\nadd({ name: "mail" });\n`);
});

test.serial('a line that the formatter has respelled follows its answer, even by a space', async t => {
	const root = workspace(
		t,
		withFormatter('prettier', withEdits({file: 'all.js', insert: "add({team: '{{ team }}'})"})),
	);
	await make(root, 'cart', {team: 'web'});
	for (const team of ['a-b', 'a - b']) {
		t.like(await updateIn(root, {folders: 'cart', set: {team}}), {problems: {length: 0}});
		t.is(readText(root, 'all.js'), `add({ team: "${team}" });\n`);
	}
});

test.serial('without a formatter, a line with other quotes is another line', async t => {
	const root = workspace(t, {...withEdits({file: 'a.sh', insert: "echo '$A'"}), 'a.sh': 'echo "$A"\n'});
	await make(root, 'cart');
	t.is(readText(root, 'a.sh'), `echo "$A"\necho '$A'\n`);
});

test.serial("another package's edit in a managed file is no departure, and outlasts a restore", async t => {
	const root = workspace(t, {
		...withEdits({file: 'app/routes.txt', insert: 'cart'}),
		'templates/app/paramplate.yaml': 'files: [{match: routes.txt, managed: true}]',
		'templates/app/routes.txt': 'home\n',
	});
	await make(root, 'app', {}, 'app');
	await make(root, 'cart');
	t.deepEqual((await updateIn(root, {check: true})).problems, []);

	writeFiles(root, {'app/routes.txt': 'mine\ncart\n'});
	await updateIn(root, {folders: 'app', restore: true});
	t.is(readText(root, 'app/routes.txt'), 'home\ncart\n');
});

test.serial('the diff of an update shows no password in a URL, and no access token', async t => {
	const root = workspace(t, under('templates/kit', {a: '1\n\n', b: '1\n\n'}));
	await make(root, 'cart');
	writeFiles(root, {
		...under('templates/kit', {a: '2\n\n', b: '2\n\n'}),
		...under('cart', {a: '1\n\npg://me:hunter2@db\n', b: `1\n\nghp_${'x'.repeat(36)}\n`}),
	});
	const {changes} = await updateIn(root, {diff: true});
	const diffOf = name => changes.find(({path}) => path === `cart/${name}`).diff;
	t.regex(diffOf('a'), /\+2\n.*pg:\/\/me:.*@db/s);
	t.notRegex(diffOf('a'), /hunter2/);
	t.is(diffOf('b'), undefined);
});

test.serial('a key that a base names between its own marks is not called unread', async t => {
	const root = workspace(t, {
		'base/paramplate.yaml': "marks: ['<%', '%>']",
		'base/a.pp': '<% db.host %><%#if on %><% db.hosts %><%/if%>',
		'kit/paramplate.yaml': 'extends: [../base]',
		'base.yaml': 'on: false\ndb: {host: a}',
		'prod.yaml': 'db: {hosts: b}',
	});
	const options = {src: 'kit', dest: 'out', params: ['base.yaml', 'prod.yaml']};
	t.deepEqual((await inFolder(root, async () => mirror(options))).problems, []);
});

async function adoptedAnswers(t, template, files) {
	const root = workspace(t, {...under('templates/kit', template), ...under('cart', files)});
	const {packages, problems} = await inFolder(root, async () => adopt({template: 'kit', folders: 'cart'}));
	t.deepEqual(problems, []);
	return packages[0].answers;
}

test.serial('adopt finds a name although one of its lines matches most of a source file', async t => {
	const others = Array.from({length: 20}, (_item, index) => `Part${index},\n`).join('');
	const template = {'a.md.pp': '# {{ name }}\n', 'a.ts.pp': 'export {\n{{ name | pascal_case }},\n}\n'};
	const files = {'a.md': '# cart\n', 'a.ts': `export {\n${others.repeat(5)}Cart,\n}\n`};
	t.deepEqual(await adoptedAnswers(t, template, files), {name: 'cart'});
});

test.serial('adopt reads values from braces that a formatter has spaced', async t => {
	const template = {'a.js.pp': "use({team: '{{ team }}', port: {{ port }}})\n"};
	const files = {'a.js': 'use({ team: "pay", port: 81 });\n'};
	t.deepEqual(await adoptedAnswers(t, template, files), {team: 'pay', port: '81'});
});

test.serial('a template packed with npm keeps its dotfiles, also in its next version', async t => {
	const root = workspace(t, {
		'kit/_base/paramplate.yaml': 'files: [{match: _gitignore, to: .gitignore}, {match: _npmrc, to: .npmrc}]',
		'kit/_base/_npmrc': 'save-exact=true\n',
		'kit/lib/paramplate.yaml': 'extends: [../_base]',
	});
	function publishAndInstall(version, ignored) {
		writeFiles(root, {'kit/package.json': {name: '@scope/kit', version}, 'kit/_base/_gitignore': ignored});
		const npm = 'npm --offline --no-audit --no-update-notifier --cache .cache';
		execSync(`${npm} pack ./kit && ${npm} install ./scope-kit-${version}.tgz`, {cwd: root, stdio: 'pipe'});
	}

	publishAndInstall('1.0.0', 'dist\n');
	await make(root, 'cart', {}, '@scope/kit/lib');
	writeFiles(root, {'cart/.gitignore': 'mine\ndist\n'});
	publishAndInstall('2.0.0', 'dist\ncoverage\n');
	await updateIn(root);
	t.is(readText(root, 'cart/.gitignore'), 'mine\ndist\ncoverage\n');
	t.is(readText(root, 'cart/.npmrc'), 'save-exact=true\n');
});

test.serial('adopt passes over a file among the folders, and doubts a name that the folder speaks against', async t => {
	const root = workspace(t, {
		...under('templates/kit', {
			'paramplate.yaml': "dest: 'packages/{{ name }}'",
			'a.md.pp': '# {{ name }}\n',
			'{{ name }}.ts.pp': 'a {{ name }}\nb {{ name }}\n',
		}),
		'packages/README.md': 'All packages.',
		...under('packages/focus', {'a.md': '# focus\n', 'group.ts': 'a group\nb group\n'}),
	});
	const folders = ['packages/README.md', 'packages/focus'];
	const {packages, problems} = await inFolder(root, async () => adopt({template: 'kit', folders}));
	t.like(packages, {length: 1, 0: {answers: {name: 'group'}}});
	t.like(problems, {length: 1, 0: {code: 'guessed-answer'}});
});
