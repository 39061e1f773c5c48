import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import nodeModule from 'node:module';
import os from 'node:os';
import path from 'node:path';
import zlib from 'node:zlib';
import {bundle} from './bundle.js';

/** A small project that takes the usual ways through the code. Rare ones would only make the cache slower to load. */
const sampleFiles = {
	'package.json': '{}',
	'p.json': '{"a": {"b": "text", "d": [1, true]}}',
	'in/folder/copied.txt': '',
	'in/plain.md.pp': '{{ a.b }}',
	'in/plain.conf.pp': '{{ a.b }}',
	'in/plain.ts.pp': "const b = '{{ a.b }}';\n",
	'in/sections.ts.pp': '{{#if a}}\n"{{ a.b | upper }}": {{ a.d.[0] }}\n{{/if}}\n',
	'in/a.json.pp': '{"b": "{{ a.b }}", "d": {{ a.d.[0] }} }',
	'in/a.yaml.pp': 'a:\n  - b: {{ a.b }}\n    c: "{{ a.b }}"\n',
};

/** For each bundle, typical command lines. A mirror either makes its destination, or finds it there. */
const sampleRuns = {
	'mirror.cjs': ['--params p.json --src in --dest out', '--params p.json --src in --dest out'],
	'commands.cjs': ['new ./in created --params p.json'],
};

/** Saves the compiled code of the command's bundles, for this build of Node. A cache holds only what has run. */
export async function buildCodeCaches() {
	// On Node 22.8 and later the first run saves the code, and those before 20.15 lack the checksum.
	if ('enableCompileCache' in nodeModule || !('crc32' in zlib)) {
		return;
	}

	const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'paramplate-build-'));
	try {
		for (const [name, text] of Object.entries(sampleFiles)) {
			fs.mkdirSync(path.dirname(path.join(folder, name)), {recursive: true});
			fs.writeFileSync(path.join(folder, name), text);
		}

		await bundle({entryPoints: ['scripts/save-code-cache.js'], outdir: folder});
		for (const [name, commandLines] of Object.entries(sampleRuns)) {
			for (const commandLine of commandLines) {
				execFileSync(process.execPath, ['save-code-cache.cjs', ...commandLine.split(' ')], {
					cwd: folder,
					env: {...process.env, NODE_OPTIONS: '', BUNDLE: path.resolve('dist', name)},
					encoding: 'utf8',
				});
			}
		}
	} finally {
		fs.rmSync(folder, {recursive: true});
	}
}
