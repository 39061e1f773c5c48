// Programs differ in what they take for JSON. For most names it is unknown which program reads the file.

/** `package.json.dist` is read as `package.json` is, once it has been copied. */
const sampleEnding = /\.(?:dist|example|sample)$/i;

const strictNames = [
	/(?:^|[/\\])(?:package|package-lock|npm-shrinkwrap|composer|bower|vercel)\.json$/i,
	/\.(?:webmanifest|ipynb|geojson|tf\.json|tfvars\.json)$/i,
];

const namesWithTrailingCommas = [
	/\.(?:jsonc|json5|code-workspace|code-snippets)$/i,
	/(?:^|[/\\])(?:[jt]sconfig|appsettings)(?:[.-][^/\\]*)?\.json$/i,
	/(?:^|[/\\])(?:\.?devcontainer|\.?babelrc|babel\.config|deno)\.json$/i,
	/(?:^|[/\\])(?:\.babelrc|\.swcrc)$/i,
	/(?:^|[/\\])\.vscode[/\\][^/\\]+$/i,
];

/** Whether the file's readers are known to take nothing but JSON itself. */
export function isStrictJson(outputName: string): boolean {
	return matchesAny(strictNames, outputName);
}

/** Whether the file's readers are known to take a comma before a closing bracket. */
export function allowsTrailingCommas(outputName: string): boolean {
	return matchesAny(namesWithTrailingCommas, outputName);
}

function matchesAny(patterns: readonly RegExp[], outputName: string): boolean {
	const name = outputName.replace(sampleEnding, '');
	return patterns.some(pattern => pattern.test(name));
}
