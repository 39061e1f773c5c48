import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import {commandPath, environment} from '../helpers/command.js';
import {emptyFolder, linkTo, makeFolder, withMode, writeFiles} from '../helpers/folders.js';

/*
A page is run from top to bottom in one empty folder. A block with a file name after its language
writes that file, and each `$` line of a `console` block must print what follows it.
*/
const pages = ['README.md', ...fs.readdirSync('docs').map(name => `docs/${name}`)].filter(
	page => fs.existsSync(page) && fs.readFileSync(page, 'utf8').includes('```console'),
);

for (const page of pages) {
	test(`the examples in ${page} print what it shows`, t => {
		const tools = makeFolder(t, {
			paramplate: withMode(0o755, `#!/bin/sh\nexec "${process.execPath}" "${commandPath}" "$@"\n`),
		});
		const cwd = path.join(
			makeFolder(t, {
				'node_modules/paramplate': linkTo(process.cwd()),
				'node_modules/prettier': linkTo(path.resolve('node_modules/prettier')),
				page: emptyFolder,
			}),
			'page',
		);
		const env = {...environment, PATH: `${tools}${path.delimiter}${environment.PATH}`};
		for (const [, language, name, body] of fs
			.readFileSync(page, 'utf8')
			.matchAll(/^```(\w+)(?: (.+))?\n([\s\S]*?)^```$/gm)) {
			if (name) {
				writeFiles(cwd, {[name]: body});
			}

			for (const step of language === 'console' ? body.split(/^\$ /m).slice(1) : []) {
				const [, line, shown] = /^((?:.*\\\n)*.*)\n([\s\S]*)$/.exec(step);
				const {stdout} = spawnSync('sh', ['-c', `exec 2>&1; ${line}`], {cwd, env, encoding: 'utf8'});
				t.is(stdout.trimEnd(), shown.trimEnd(), line);
			}
		}
	});
}
