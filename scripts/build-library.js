import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import {build} from 'esbuild';

const entries = ['index', 'template-file'];

/** The library as ES modules that import their dependencies, with the declarations that its exports need. */
export async function buildLibrary() {
	await build({
		entryPoints: entries.map(name => `source/${name}.ts`),
		outdir: 'dist',
		chunkNames: 'library/[name]-[hash]',
		bundle: true,
		splitting: true,
		external: Object.keys(JSON.parse(fs.readFileSync('package.json', 'utf8')).dependencies),
		format: 'esm',
		platform: 'node',
		target: 'node20',
		logLevel: 'warning',
	});

	// `npm run typecheck` does the checking.
	execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck'], {stdio: 'inherit'});
	keepOnlyReachable(
		'dist/types',
		entries.map(name => path.join('dist/types', `${name}.d.ts`)),
	);
}

function keepOnlyReachable(folder, starts) {
	const kept = new Map(starts.map(file => [file, '']));
	for (const file of kept.keys()) {
		kept.set(file, fs.readFileSync(file, 'utf8'));
		for (const [, name] of kept.get(file).matchAll(/["'](\.[^"']*)\.js["']/g)) {
			const imported = path.join(path.dirname(file), `${name}.d.ts`);
			kept.set(imported, kept.get(imported) ?? '');
		}
	}

	fs.rmSync(folder, {recursive: true});
	for (const [file, text] of kept) {
		fs.mkdirSync(path.dirname(file), {recursive: true});
		fs.writeFileSync(file, text);
	}
}
