import fs from 'node:fs';
import path from 'node:path';
import {buildCodeCaches} from './build-code-caches.js';
import {externalLoaders} from './build-lazy-libraries.js';
import {bundle} from './bundle.js';
import {shareBuiltIns} from './share-built-ins.js';
import {treeShakeMeow} from './tree-shake-meow.js';
import {chunkOptions, writeChunks} from './write-chunks.js';

/** Builds the launcher and the two bundles that it chooses from: one for the mirror, and one with every command. */
export async function buildCommand() {
	const [mirror, commands] = await Promise.all([
		buildMirror(),
		bundleMain('commands', [shareBuiltIns]),
		buildLauncher(),
	]);

	await buildCodeCaches();
	return [mirror, commands];
}

async function buildLauncher() {
	await bundle({
		entryPoints: {cli: 'source/cli/launcher/launch.ts'},
		banner: {js: '#!/usr/bin/env node'},
		plugins: [shareBuiltIns],
		minifyWhitespace: false,
	});
	fs.chmodSync('dist/cli.cjs', 0o755);
}

/** Most runs are short mirrors, so this bundle holds only what each of them needs. */
async function buildMirror() {
	const result = await bundleMain('mirror', [withoutNamedCommands], chunkOptions);
	await writeChunks('mirror', result);
	return result;
}

/** CommonJS, because Node takes several milliseconds to start its loader of ES modules. */
async function bundleMain(name, extraPlugins, extraOptions = {}) {
	return bundle({
		entryPoints: {[name]: 'source/cli/main.ts'},
		// Short names save a twentieth of a small run. A stack trace still has the source's files and lines.
		minifyIdentifiers: true,
		inject: ['scripts/aliases/import-meta.js'],
		plugins: [
			externalLoaders,
			treeShakeMeow,
			withoutJsonFormatter,
			aliasWithin('klaw', /^assert$/, 'lazy-assert.cjs'),
			aliasWithin('@clack', /^node:util$/, 'util-for-clack.js'),
			...extraPlugins,
		],
		// Code from a cache cannot call `import()`. Use `importModule` for a name that is only known at run time.
		logOverride: {'unsupported-dynamic-import': 'error'},
		...extraOptions,
	});
}

/** Leaves out what the table of commands imports. The launcher never names a command to the mirror's bundle. */
const withoutNamedCommands = {
	name: 'without-named-commands',
	setup(build) {
		const table = path.resolve('source/cli/commands.ts');
		build.onResolve({filter: /^\./}, ({importer, kind}) => {
			const isCommand = importer === table && kind === 'dynamic-import';
			return isCommand ? {external: true} : undefined;
		});
	},
};

/** jsonc-parser builds a thousand strings for its formatter as it loads. This lets them go if the formatter does. */
const withoutJsonFormatter = {
	name: 'without-json-formatter',
	setup(build) {
		build.onResolve({filter: /^\.\/string-intern$/}, ({resolveDir}) => {
			return {path: path.join(resolveDir, 'string-intern.js'), sideEffects: false};
		});
	},
};

/** An alias that holds only within one package, or one scope. The file in `aliases/` says why it is there. */
function aliasWithin(packageName, filter, file) {
	const folder = path.join('node_modules', packageName, path.sep);
	return {
		name: `alias-within-${packageName}`,
		setup(build) {
			build.onResolve({filter}, ({importer}) => {
				return importer.includes(folder) ? {path: path.resolve('scripts/aliases', file)} : undefined;
			});
		},
	};
}
