import path from 'node:path';
import test from 'ava';
import {paramplate} from '../helpers/command.js';
import {makeFolder} from '../helpers/folders.js';
import {filesIn, workspace} from './helpers.js';

test('list names each template from anywhere in the workspace, even a broken one', async t => {
	const files = {
		'templates/bare/a': '',
		'templates/broken/paramplate.yaml': 'a: [',
		'templates/README.md': '',
		'templates/.cache/a': '',
	};
	const cwd = path.join(workspace(t, {manifest: 'description: |\n  A kit\n  and more', files}), 'templates');
	const {code, stdout, stderr} = await paramplate(cwd, 'list');
	t.deepEqual([code, stdout], [0, 'bare\nbroken\nkit     A kit\n']);
	t.regex(stderr, /broken\/paramplate\.yaml:1:\d+: warning/);
	t.like(JSON.parse((await paramplate(cwd, 'list --json')).stdout).templates, [
		{name: 'bare'},
		{name: 'broken'},
		{name: 'kit', description: 'A kit\nand more'},
	]);
});

test('list says where it looked', async t => {
	t.like(await paramplate(makeFolder(t), 'list'), {code: 0, stdout: 'There are no templates in templates/.\n'});
});

test('without a terminal, new asks nothing', async t => {
	const root = workspace(t, {manifest: 'params: {name: {}}'});
	t.like(await paramplate(root, 'new kit out', {input: 'cart\n'}), {code: 1, stdout: ''});
	t.like(await paramplate(root, 'new'), {code: 2, stdout: ''});
});

test("a hook's output stays out of --json, and its failure exits 1", async t => {
	const root = workspace(t, {
		manifest: {hooks: [[process.execPath, '-e', 'console.log(6 * 7); process.exitCode = 5']]},
		template: {a: ''},
	});
	const {code, stdout, stderr} = await paramplate(root, 'new kit out --json');
	t.is(code, 1);
	t.regex(stderr, /^42$/m);
	t.like(JSON.parse(stdout), {
		changes: [{path: 'out/.paramplate.json'}, {path: 'out/a', action: 'create'}],
		problems: [{code: 'hook-failed'}],
	});
	t.is((await paramplate(root, 'new kit other --no-hooks')).code, 0);
});

test('the mirror honours all of a manifest but dest, edits and hooks', async t => {
	const manifest = {
		dest: 'apps',
		params: {a: {default: 1}},
		files: [{match: 'b', when: false}],
		edits: [{file: 'out/edited', insert: 'x'}],
		hooks: [['absent-program']],
	};
	const root = workspace(t, {manifest, template: {'a.pp': '{{ a }}', b: ''}});
	t.like(await paramplate(root, '--src templates/kit --dest out'), {code: 0, stderr: ''});
	t.deepEqual(filesIn(root), {a: '1'});
});
