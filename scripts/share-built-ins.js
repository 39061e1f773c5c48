import {createRequire} from 'node:module';

const require = createRequire(import.meta.url);
const namespace = 'built-in';

/**
 * An esbuild plugin that routes our imports of a built-in module through one small module. In CommonJS output, esbuild
 * would otherwise copy every property of the built-in at start-up, once for each file that imports it.
 */
export const shareBuiltIns = {
	name: 'share-built-ins',
	setup(build) {
		build.onResolve({filter: /^node:/}, ({path, kind, importer}) => {
			// A shared module reads all its used exports at once, which for clack would open `process.stdin` on every run.
			const isShared = kind !== 'require-call' && !importer.includes('node_modules');
			return isShared ? {path, namespace} : undefined;
		});
		build.onLoad({filter: /./, namespace}, ({path}) => ({contents: moduleFor(path)}));
	},
};

/** The exports are marked as pure, so those that nobody imports are shaken out. */
function moduleFor(name) {
	const namedExports = Object.keys(require(name)).map(
		key => `export const ${key} = /* @__PURE__ */ exported('${key}');`,
	);
	return `
		const builtIn = require('${name}');
		const exported = key => builtIn[key];
		export default builtIn;
		${namedExports.join('\n')}`;
}
