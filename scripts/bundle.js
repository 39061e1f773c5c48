import {build} from 'esbuild';

/** Runs esbuild with the options that all parts of the build share. Unless told otherwise, it makes CommonJS. */
export async function bundle(options) {
	return build({
		bundle: true,
		outdir: 'dist',
		format: 'cjs',
		outExtension: {'.js': '.cjs'},
		platform: 'node',
		target: 'node20.0',
		// ES modules can be tree-shaken, and jsonc-parser's other build hides its imports from bundlers.
		mainFields: ['module', 'main'],
		minifySyntax: true,
		minifyWhitespace: true,
		// Node prints the whole line on which a crash happened.
		lineLimit: 200,
		sourcemap: true,
		sourcesContent: false,
		// The licences go into one file, for which the metafile lists what was bundled.
		legalComments: 'none',
		metafile: true,
		logLevel: 'warning',
		...options,
	});
}
