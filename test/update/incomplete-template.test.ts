import test from 'ava';
import {emptyFolder, linkTo} from '../helpers/folders.js';
import {git} from '../scaffold/helpers.js';
import {bytes, spread, Workspace} from './helpers.js';

const emptied = test.macro(async (t, remains) => {
	const workspace = await Workspace.made(t, {a: '1', 'b/c': '2'});
	workspace.changeTemplate({a: null, b: null, ...remains});
	for (const options of [{}, {check: true}]) {
		t.like(await workspace.refused(options), {code: 'incomplete-template', file: 'templates/app'});
	}
});

test.serial('an empty template is refused', emptied, {});
test.serial('a template with only .git is refused', emptied, {'.git': 'gitdir: ../../.git/modules/app\n'});
test.serial('a template with only empty folders is refused', emptied, {'b/d': emptyFolder});

test.serial('a template with only a manifest drops its files', async t => {
	const workspace = await Workspace.made(t, {a: '1'});
	workspace.changeTemplate({a: null, 'paramplate.yaml': ''});
	await workspace.update();
	t.deepEqual(workspace.files(), {});
});

test.serial('a submodule inside a template that is not checked out is refused', async t => {
	const gitmodules = '[submodule "common"]\n\tpath = templates/app/common\n';
	const workspace = await Workspace.made(t, {a: '1', 'common/b': '2'}, {}, {'.gitmodules': gitmodules});
	workspace.changeTemplate({'common/b': null});
	t.like(await workspace.refused(), {code: 'incomplete-template', file: 'templates/app/common'});
});

test.serial('an LFS pointer in a workspace template is refused', async t => {
	const workspace = await Workspace.made(t, {'logo.png': bytes(1)});
	const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'a'.repeat(64)}\nsize 3000\n`;
	workspace.changeTemplate({'logo.png': pointer});
	t.like(await workspace.refused(), {code: 'incomplete-template', file: 'templates/app/logo.png'});
});

async function inRepository(t, template, around?) {
	const workspace = new Workspace(t, {other: '', ...template}, around);
	git(workspace.root, 'init', '--quiet');
	await workspace.create({params: {name: 'Cart', zones: ['eu', 'us']}});
	return workspace;
}

const warningsIn = ({problems}) => problems.map(({code, file}) => `${code} ${file.replace('templates/app/', '')}`);

/** The source is ignored and changed, and then no longer ignored. The user has edited the last of its outputs. */
const staysWhileIgnored = test.macro(async (t, {source, pattern, outputs, manifest = ''}) => {
	const workspace = await inRepository(t, {'paramplate.yaml': manifest, [source]: spread('old')});
	workspace.edit({[outputs.at(-1)]: spread('old', 'mine')});
	const {record} = workspace;
	const files = workspace.files();

	workspace.write({'.gitignore': pattern});
	workspace.changeTemplate({[source]: spread('new')});
	const report = await workspace.update();
	t.deepEqual(
		warningsIn(report).filter(warning => !warning.startsWith('unused-rule')),
		[`ignored-source ${source}`],
	);
	t.deepEqual(workspace.files(), files);
	t.is(workspace.record, record);
	await workspace.isSettled();

	workspace.write({'.gitignore': ''});
	t.deepEqual((await workspace.update()).warnings, []);
	t.deepEqual(workspace.files(), {
		other: '',
		...Object.fromEntries(outputs.map(name => [name, spread('new')])),
		[outputs.at(-1)]: spread('new', 'mine'),
	});
});

test.serial('an ignored .pp file', staysWhileIgnored, {source: '.env.pp', pattern: '.env*', outputs: ['.env']});
test.serial('an ignored plain file', staysWhileIgnored, {source: 'a.log', pattern: '*.log', outputs: ['a.log']});
test.serial('a file in an ignored folder', staysWhileIgnored, {
	source: 'dist/deep/a',
	pattern: 'dist/',
	outputs: ['dist/deep/a'],
});
test.serial('an ignored file with tags in its name', staysWhileIgnored, {
	source: '{{ name | lower }}/{{ name }}.log',
	pattern: '*.log',
	outputs: ['cart/Cart.log'],
});
test.serial('an ignored file of an each rule', staysWhileIgnored, {
	manifest: 'files: [{match: "env/*", each: zones, as: zone}]',
	source: 'env/{{ zone | upper }}.txt.pp',
	pattern: 'env/',
	outputs: ['env/EU.txt', 'env/US.txt'],
});

test.serial('what came through a link that is now ignored stays', async t => {
	const workspace = await inRepository(t, {common: linkTo('../../shared')}, {'shared/a': '1'});
	workspace.write({'.gitignore': 'common'});
	t.deepEqual(warningsIn(await workspace.update()), ['ignored-source common']);
	t.deepEqual(workspace.files(), {other: '', 'common/a': '1'});
});

test.serial('a file that is really dropped goes, even from an ignored folder', async t => {
	const workspace = await inRepository(t, {'dist/a': '1', 'dist/b': '2'});
	workspace.write({'.gitignore': 'dist/'});
	workspace.changeTemplate({'dist/a': null});
	t.deepEqual(warningsIn(await workspace.update()), ['ignored-source dist/b']);
	t.deepEqual(workspace.files(), {other: '', 'dist/b': '2'});
});

test.serial('an ignored file is not taken for renamed', async t => {
	const workspace = await inRepository(t, {'a.log': 'same'});
	workspace.write({'.gitignore': '*.log'});
	workspace.changeTemplate({'b.txt': 'same'});
	await workspace.update();
	t.deepEqual(workspace.files(), {other: '', 'a.log': 'same', 'b.txt': 'same'});
});

test.serial('an ignored file beside its .pp file holds nothing back', async t => {
	const workspace = await inRepository(t, {'{{ name }}.log.pp': '1'});
	workspace.write({'.gitignore': '*.log'});
	workspace.changeTemplate({'{{ name }}.log': 'scratch'});
	t.deepEqual((await workspace.update({set: {name: 'Shop'}})).warnings, []);
	t.deepEqual(workspace.files(), {other: '', 'Shop.log': '1'});
});

test.serial('a conflict stays open while its source is ignored, even under --reset', async t => {
	const workspace = await inRepository(t, {'a.bin': bytes(1)});
	workspace.changeTemplate({'a.bin': bytes(2)});
	workspace.edit({'a.bin': bytes(3)});
	await workspace.update();
	workspace.write({'.gitignore': '*.bin'});
	await workspace.isSettled(['a.bin'], {reset: 'a.bin'});
});

test.serial('new warns of ignored .pp files, but not of those that are no part of the template', async t => {
	const template = {
		'paramplate.yaml': 'files: [{match: "dist/cache", ignore: true}]',
		a: '',
		'b.log': '',
		'dist/c.pp': '',
		'dist/cache/d.pp': '',
		'dist/node_modules/e.pp': '',
	};
	const workspace = new Workspace(t, template, {'.gitignore': 'dist\n*.log\n'});
	git(workspace.root, 'init', '--quiet');
	t.deepEqual(warningsIn(await workspace.create()), ['ignored-source dist/c.pp']);
	t.deepEqual(workspace.files(), {a: ''});
});
