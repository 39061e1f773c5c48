/**
 * Leaves `.cts` files to `require`, for which tsx has a hook too. When a load hook hands Node 20 the source of a
 * CommonJS
 * file, it gives that file a `require` that fails on circular imports, which Ajv has.
 */
export async function load(url, context, nextLoad) {
	return url.endsWith('.cts') ? {format: 'commonjs', shortCircuit: true} : nextLoad(url, context);
}
