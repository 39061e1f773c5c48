import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import {environment, paramplate} from '../helpers/command.js';
import {makeFolder, readText} from '../helpers/folders.js';

const sample = 'sample-project/workspace';
const page = fs.readFileSync('docs/scaffolding.md', 'utf8');

function copyOfSample(t) {
	const root = makeFolder(t);
	fs.cpSync(sample, root, {recursive: true, filter: file => path.basename(file) !== 'node_modules'});
	return root;
}

test('packages made from the sample build, and pass their own tests', async t => {
	const root = copyOfSample(t);
	t.like(await paramplate(root, 'new library --set name=cart --set cli=true --no-hooks'), {code: 0, stderr: ''});

	t.like(await paramplate(root, 'new service --set name=shop --no-hooks'), {code: 0, stderr: ''});

	// This project's compiler stands in for the one that the hook would download.
	const node = (cwd, ...words) =>
		execFileSync(process.execPath, words, {cwd: path.join(root, cwd), env: environment, encoding: 'utf8'});
	node('.', path.resolve('node_modules/typescript/bin/tsc'), '--build');
	for (const name of ['cart', 'money', 'shop']) {
		t.regex(node(`packages/${name}`, '--test'), /pass 1\n/);
	}

	t.is(
		node('packages/cart', JSON.parse(readText(root, 'packages/cart/package.json')).bin.cart, 'you'),
		'Hello you, from @acme/cart\n',
	);
});

test("the manual shows the sample's manifest, and what its commands print", async t => {
	const root = copyOfSample(t);
	t.true(page.includes(readText(sample, 'templates/library/paramplate.yaml')));
	t.true(page.includes(readText(sample, 'templates/_package/paramplate.yaml')));
	const steps = [...page.matchAll(/^```shell\n\$ paramplate (.*)\n([^`]*)```/gm)];
	t.true(steps.length > 0);
	for (const [, words, shown] of steps) {
		t.like(await paramplate(root, words), {code: 0, stdout: shown, stderr: ''});
	}

	t.regex(readText(root, 'CODEOWNERS'), /# Packages\n\/packages\/cart @acme\/web\n\/packages\/money/);
});
