// Three quarters of meow find and normalise a package.json, which takes longer to load than a small run's work.
// The command gives meow its `pkg` and never reads it back, so that part is shaken out. This takes Rollup, because
// esbuild cannot be told that a function inside a module has no side effects.
import {isBuiltin} from 'node:module';
import path from 'node:path';
import {rollup} from 'rollup';

/** The calls by which meow sets that part up. Should it rename them, the command only starts more slowly. */
const pureFunctions = ['requireNormalize', 'requireLib$1', 'getDefaultExportFromCjs', 'promisify'];

/** An esbuild plugin. */
export const treeShakeMeow = {
	name: 'tree-shake-meow',
	setup(build) {
		build.onLoad({filter: /node_modules.meow.build.index\.js$/}, async ({path: file}) => {
			const bundled = await rollup({
				input: file,
				external: specifier => isBuiltin(specifier),
				treeshake: {manualPureFunctions: pureFunctions, moduleSideEffects: 'no-external'},
				plugins: [withoutPackageReading],
			});
			const {output} = await bundled.generate({dir: path.dirname(file), sourcemap: 'inline'});
			await bundled.close();
			return {contents: output[0].code};
		});
	},
};

/** A Rollup plugin. meow's `options.js` imports nothing from `dependencies.js` but the two functions of that part. */
const withoutPackageReading = {
	name: 'without-package-reading',
	resolveId(specifier, importer = '') {
		const isPackageReading = specifier === './dependencies.js' && path.basename(importer) === 'options.js';
		return isPackageReading ? path.resolve('scripts/aliases/no-package-reading.js') : undefined;
	},
};
