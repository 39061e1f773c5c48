import {createRequire} from 'node:module';
import {externalLoaders} from './build-lazy-libraries.js';
import {bundle} from './bundle.js';

const require = createRequire(import.meta.url);

/** The files of `source/` that the package exports. */
export const libraryEntries = ['index', 'template-file'];

/**
 * Gives CommonJS dependencies, such as klaw, a `require` for Node's built-in modules. It does without
 * `import.meta.url`,
 * which is gone once a user has bundled the library as CommonJS.
 */
const defineRequire = `import nodeModuleForRequire from 'node:module';
const require = nodeModuleForRequire.createRequire(process.execPath);`;

/** Builds the library as ES modules with their dependencies inside, split at each `import()`. */
export async function buildLibrary() {
	return bundle({
		entryPoints: libraryEntries.map(name => `source/${name}.ts`),
		format: 'esm',
		outExtension: {},
		splitting: true,
		chunkNames: 'library-[name]-[hash]',
		// Users step through this code in their debuggers.
		minifySyntax: false,
		minifyWhitespace: false,
		banner: {js: defineRequire},
		// Its ES module needs `import.meta.url` as soon as it is loaded, and its CommonJS build does not.
		alias: {fdir: require.resolve('fdir')},
		plugins: [externalLoaders],
	});
}
