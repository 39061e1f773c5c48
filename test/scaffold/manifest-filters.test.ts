import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import {paramplate} from '../helpers/command.js';
import {commit, filesIn, under, workspace} from './helpers.js';

const template = {
	'paramplate.yaml': `filters: f.mjs
params: {a: {default: x}, b: {value: '{{ a | shout }}'}}
files: [{match: c, when: a | shout}]`,
	'f.mjs': `import fs from 'node:fs';
fs.appendFileSync('ran', '1');
export const shout = text => text + '!';`,
	'{{ a | shout }}.pp': '{{ b | shout }}',
	c: '',
};

test('filters work in files, names and fields, and an update runs them only if trusted', async t => {
	const root = workspace(t, {template});
	t.like(await paramplate(root, 'new kit out'), {code: 0, stderr: ''});
	t.deepEqual(filesIn(root), {'x!': 'x!!', c: ''});

	fs.rmSync(path.join(root, 'ran'));
	t.regex((await paramplate(root, 'update')).stderr, /paramplate.yaml:1[^]*--trust/);
	t.false(fs.existsSync(path.join(root, 'ran')));
	t.like(await paramplate(root, 'update --trust'), {code: 0, stderr: ''});
});

test('the filters of a base from git run only if trusted', async t => {
	const files = {...under('remote/base', template), 'remote/lib/paramplate.yaml': 'extends: ../base'};
	const root = workspace(t, {files});
	commit(path.join(root, 'remote'));
	const command = `new git+file://${root}/remote//lib out`;
	t.like(await paramplate(root, command), {code: 1});
	t.false(fs.existsSync(path.join(root, 'ran')));
	t.like(await paramplate(root, `${command} --trust`), {code: 0, stderr: ''});
	t.deepEqual(filesIn(root), {'x!': 'x!!', c: ''});
});
