import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import nodeModule from 'node:module';
import os from 'node:os';
import path from 'node:path';
import zlib from 'node:zlib';
import {bundle} from './bundle.js';

const template = '{{#if a}}\n"{{ a.b | upper }}": {{ a.d.[0] }}\n{{/if}}\n';

/** A small project that takes the usual ways through the code. */
const sampleFiles = {
	'package.json': '{}',
	'p.json': '{"a": {"b": "c", "d": [1, true]}}',
	'in/folder/copied.txt': '',
	'in/plain.md.pp': '{{ a.b }}',
	'in/a.ts.pp': template,
	'in/a.json.pp': '{"{{ a.b }}": {{ a.d.[0] }} }',
	'in/a.yaml.pp': template,
	'out/a.ts': '',
};

/** For each bundle, a typical command line. */
const sampleRuns = {
	'mirror.cjs': '--params p.json --src in --dest out',
	'commands.cjs': 'new ./in created --params p.json',
};

/** Saves the compiled code of the command's bundles, for this build of Node. A cache holds only what has run. */
export async function buildCodeCaches() {
	// Node 22 and later keep compiled code themselves, and those before 20.15 lack the checksum.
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
		for (const [name, commandLine] of Object.entries(sampleRuns)) {
			execFileSync(process.execPath, ['save-code-cache.cjs', ...commandLine.split(' ')], {
				cwd: folder,
				env: {...process.env, NODE_OPTIONS: '', BUNDLE: path.resolve('dist', name)},
				encoding: 'utf8',
			});
		}
	} finally {
		fs.rmSync(folder, {recursive: true});
	}
}
