import {execSync} from 'node:child_process';
import test from 'ava';
import {paramplate} from '../helpers/command.js';
import {linkTo, makeFolder, readText, writeFiles} from '../helpers/folders.js';

const workspace = {'package.json': {workspaces: []}};

function release(root, tag) {
	writeFiles(root, {'remote/a': tag});
	const git = 'git -c user.name=t -c user.email=t@example.com';
	execSync(`git init -q && git add -A && ${git} commit -qm x && git tag ${tag}`, {cwd: `${root}/remote`});
}

test('a template in an installed package follows that package to its next version', async t => {
	const version = name => ({[`store/${name}/package.json`]: {}, [`store/${name}/lib/a`]: name});
	const root = makeFolder(t, {
		...workspace,
		...version('one'),
		...version('two'),
		'node_modules/@acme/kit': linkTo('../../store/one'),
	});
	t.like(await paramplate(root, 'new @acme/kit/lib out'), {code: 0});

	execSync('ln -sfn ../../store/two node_modules/@acme/kit', {cwd: root});
	t.like(await paramplate(root, 'update'), {code: 0});
	t.is(readText(root, 'out/a'), 'two');
});

test('a package may keep its templates under templates/, beside code of the same name', async t => {
	const root = makeFolder(t, {
		...workspace,
		'node_modules/kit/package.json': {},
		'node_modules/kit/lib/a': 'code',
		'node_modules/kit/templates/lib/a': 'template',
		'node_modules/kit/app/paramplate.yaml': 'params: {}',
		'node_modules/kit/app/a': 'as named',
		'node_modules/kit/templates/app/a': 'other',
	});
	await paramplate(root, 'new kit/lib one');
	await paramplate(root, 'new kit/app two');
	t.deepEqual([readText(root, 'one/a'), readText(root, 'two/a')], ['template', 'as named']);
});

test('a library without a manifest is not taken for a template', async t => {
	const root = makeFolder(t, {...workspace, 'node_modules/react/package.json': {}});
	t.regex((await paramplate(root, 'new react out')).stderr, /There is no template react/);
});

test('a range follows its highest release, and one without a tag lists those there are', async t => {
	const root = makeFolder(t, workspace);
	['v1.9.0', '1.10.0', 'v1.11.0-rc.1', 'v2.0.0', 'nightly'].forEach(tag => release(root, tag));
	t.like(await paramplate(root, `new git+file://${root}/remote#semver:^1 out`), {code: 0});
	t.is(readText(root, 'out/a'), '1.10.0');
	t.is(JSON.parse(readText(root, 'out/.paramplate.json')).templates[0].tag, '1.10.0');

	t.regex((await paramplate(root, 'update --ref semver:^3')).stderr, /no tag in the range \^3\..*\n.*v2\.0\.0, /);
	t.regex((await paramplate(root, 'update --ref semver:latest')).stderr, /has no range of versions/);
	t.like(await paramplate(root, ['update', '--ref', 'semver:>=1 <3']), {code: 0});
	t.is(readText(root, 'out/a'), 'v2.0.0');
});

test('new keeps a once file that exists, unless it is forced', async t => {
	const root = makeFolder(t, {
		...workspace,
		'templates/lib/paramplate.yaml': 'files: [{match: a, once: true}]',
		'templates/lib/a': 'theirs',
		'out/a': 'mine',
	});
	t.like(await paramplate(root, 'new lib out'), {code: 0});
	t.is(readText(root, 'out/a'), 'mine');
	await paramplate(root, 'new lib out --force');
	t.is(readText(root, 'out/a'), 'theirs');
});

test('new warns before it records a value that is named like a secret', async t => {
	const root = makeFolder(t, {...workspace, 'templates/lib/a.pp': '{{ db_pwd }}'});
	const {stderr} = await paramplate(root, 'new lib one --set db_pwd=hunter2');
	t.regex(stderr, /warning: db_pwd is named like a secret/);
	t.notRegex(stderr, /hunter2/);

	t.like(await paramplate(root, 'new lib two --set db_pwd=hunter2 --secret db_pwd'), {code: 0, stderr: ''});
	t.notRegex(readText(root, 'two/.paramplate.json'), /hunter2/);
});

test('a hint is worded for the command that was run', async t => {
	const root = makeFolder(t, {
		...workspace,
		'templates/lib/a.pp': '{{> header }}',
		'paramplate.config.yaml': 'targets: {a: {params: [{n: 1}, {n: 2}], src: empty, dest: out}}',
		'empty/a': '',
	});
	t.regex((await paramplate(root, 'new lib out')).stderr, /hint: .* with partials in the manifest\./);
	t.regex((await paramplate(root, 'render')).stderr, /hint: Set overwrite: true in the config to let/);
});
