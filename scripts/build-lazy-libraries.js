import {createRequire} from 'node:module';
import path from 'node:path';
import {bundle} from './bundle.js';

const require = createRequire(import.meta.url);
const loadersFolder = 'source/core/libraries';
const outdir = 'dist/libraries';

/** An esbuild plugin that leaves the table of loaders out of a bundle, so that the libraries stay out of it too. */
export const externalLoaders = {
	name: 'external-loaders',
	setup(build) {
		build.onResolve({filter: /\/libraries\/loaders\.cjs$/}, () => ({path: './libraries/loaders.cjs', external: true}));
	},
};

/** Builds the table of loaders, and a file for each module that it requires. Command and library share them. */
export async function buildLazyLibraries() {
	const entryPoints = {};
	const collectRequired = {
		name: 'collect-required',
		setup(build) {
			build.onResolve({filter: /./}, ({kind, path: specifier}) => {
				if (kind !== 'require-call') {
					return undefined;
				}

				const name = path.basename(specifier, '.cjs');
				entryPoints[name] = specifier.startsWith('.') ? `${loadersFolder}/${name}.cts` : require.resolve(specifier);
				return {path: `./${name}.cjs`, external: true};
			});
		},
	};

	await bundle({
		entryPoints: [`${loadersFolder}/loaders.cts`],
		outdir,
		plugins: [collectRequired],
		// Minifying would drop the comment that is there for webpack.
		minifyWhitespace: false,
	});

	const libraries = await bundle({
		entryPoints,
		outdir,
		alias: {process: './scripts/aliases/process.cjs', buffer: './scripts/aliases/buffer.cjs'},
	});
	refuseBuiltIns(libraries.metafile);
	return libraries;
}

/** In a program that esbuild has bundled as an ES module, a `require` of a built-in module throws. */
function refuseBuiltIns({outputs}) {
	for (const [file, {imports}] of Object.entries(outputs)) {
		if (imports.length > 0) {
			throw new Error(`${file} requires ${imports[0].path}. Give that an alias, or load the library with import().`);
		}
	}
}
