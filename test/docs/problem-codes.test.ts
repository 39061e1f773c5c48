import fs from 'node:fs';
import test from 'ava';
import {problemCodes} from '../../source/core/problem-codes.js';

test('the docs list each problem code once', t => {
	const rows = fs.readFileSync('docs/problems.md', 'utf8').matchAll(/^\| `([a-z-]+)` \|/gm);
	t.deepEqual(Array.from(rows, ([, code]) => code).sort(), [...problemCodes].sort());
});

test('each problem code is raised somewhere', t => {
	const files = fs
		.readdirSync('source', {recursive: true, encoding: 'utf8'})
		.filter(name => /(?<!problem-codes)\.ts$/.test(name));
	const source = files.map(name => fs.readFileSync(`source/${name}`, 'utf8')).join('\n');
	t.deepEqual(
		problemCodes.filter(code => !source.includes(`'${code}'`)),
		[],
	);
});
