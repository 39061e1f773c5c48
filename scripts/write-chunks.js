// Splits a bundle at its `import()` calls, so that a run reads and compiles none of the code behind them. esbuild
// splits only ES modules, and makes a file of each part that two others share. Rollup turns those into CommonJS, and
// puts everything that every run needs back into one file.
import path from 'node:path';
import {rollup} from 'rollup';

/** The options with which esbuild makes what `writeChunks` takes. */
export const chunkOptions = {format: 'esm', splitting: true, write: false};

/** Writes `NAME.cjs`, and a `NAME-*.cjs` for each part that loads on first use. */
export async function writeChunks(name, {outputFiles}) {
	const texts = new Map(outputFiles.map(file => [file.path, file.text]));
	const bundled = await rollup({
		input: path.resolve('dist', `${name}.cjs`),
		plugins: [fromMemory(texts)],
		// The other chunks take what they share with the entry from its exports.
		preserveEntrySignatures: 'allow-extension',
		makeAbsoluteExternalsRelative: false,
		treeshake: false,
	});
	await bundled.write({
		dir: 'dist',
		format: 'cjs',
		entryFileNames: `${name}.cjs`,
		chunkFileNames: `${name}-[name].cjs`,
		// Code from a cache cannot call `import()`.
		dynamicImportInCjs: false,
		hoistTransitiveImports: false,
		sourcemap: true,
		sourcemapExcludeSources: true,
	});
	await bundled.close();
}

/** A Rollup plugin that gives esbuild's files and their source maps. Whatever else they import stays an import. */
function fromMemory(texts) {
	return {
		name: 'from-memory',
		resolveId(specifier) {
			const file = path.resolve('dist', specifier);
			return texts.has(file) ? file : false;
		},
		load: file => ({code: texts.get(file), map: texts.get(`${file}.map`)}),
	};
}
