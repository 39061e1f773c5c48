export type Format = 'json' | 'yaml' | 'toml' | 'env' | 'xml' | 'html' | 'javascript';

const extensionsByFormat: Readonly<Record<Format, readonly string[]>> = {
	json: ['json', 'jsonc', 'json5', 'jsonl', 'ndjson', 'webmanifest', 'code-workspace', 'ipynb', 'geojson'],
	yaml: ['yaml', 'yml'],
	toml: ['toml'],
	env: ['env'],
	xml: [
		'xml',
		'svg',
		'plist',
		'csproj',
		'fsproj',
		'vbproj',
		'config',
		'props',
		'targets',
		'nuspec',
		'resx',
		'xaml',
		'xsd',
		'xsl',
		'xslt',
		'xhtml',
		'entitlements',
	],
	html: ['html', 'htm'],
	javascript: ['js', 'mjs', 'cjs'],
};

const formatsByExtension = new Map(
	Object.entries(extensionsByFormat).flatMap(([format, extensions]) =>
		extensions.map(extension => [extension, format as Format]),
	),
);

/** The format that a file's name announces, in any letter case. */
export function formatOf(file: string): Format | undefined {
	const dot = file.lastIndexOf('.');
	const format = dot === -1 ? undefined : formatsByExtension.get(file.slice(dot + 1).toLowerCase());
	return format ?? (/(?:^|[/\\])\.env\.[^/\\]*$/i.test(file) ? 'env' : undefined);
}
