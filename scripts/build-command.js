import fs from 'node:fs';
import {build} from 'esbuild';

/** Most runs need none of these, so they stay in `node_modules` until one does. */
const loadedOnFirstUse = ['chalk', 'chokidar', 'tinyglobby'];

const common = {
	bundle: true,
	metafile: true,
	format: 'cjs',
	platform: 'node',
	target: 'node20',
	minifySyntax: true,
	minifyWhitespace: true,
	lineLimit: 200,
	legalComments: 'none',
	logLevel: 'warning',
};

/** The command as one script, and the loader that starts it. */
export async function buildCommand() {
	const {
		outputFiles: [{text}],
		metafile,
	} = await build({
		...common,
		entryPoints: ['source/cli/main.ts'],
		write: false,
		external: loadedOnFirstUse,
		mainFields: ['module', 'main'],
		define: {'import.meta': 'importMeta', 'import.meta.url': 'importMeta.url'},
		plugins: [slimDependencies],
	});

	fs.writeFileSync('dist/command.cjs', asLaunchable(text));
	fs.copyFileSync('scripts/loader.cjs', 'dist/loader.cjs');
	fs.copyFileSync('scripts/cli.cjs', 'dist/cli.cjs');
	fs.chmodSync('dist/cli.cjs', 0o755);
	fs.writeFileSync('dist/bundled-licenses.txt', licensesOf([metafile].flatMap(({inputs}) => Object.keys(inputs))));
}

/** One function, which `require` exports and a script evaluates to. */
function asLaunchable(bundle) {
	const body = bundle
		// A script from a code cache cannot use `import()`, so the loader lends its own.
		.replaceAll(/(?<=[^\w\s"'`]|await |return |\n)import\(/g, 'importModule(')
		// Esbuild would copy each of a built-in module's properties, once for every file that imports it.
		.replaceAll(/__toESM\((require\("node:\w+"\)), ?1\)/g, '{default:$1}')
		// It escapes all but regular expressions. ASCII is read faster, and takes half the memory.
		.replaceAll(/[^\0-\u007F]/g, character => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
	if (/\bimport\(/.test(body)) {
		throw new Error('The bundle holds an import( that is not plainly code.');
	}

	return `(typeof module === "object" ? module : {}).exports = function (require, importModule, importMeta) {\n${body}};\n`;
}

/** Leaves out what dependencies load at once and never use here, which would cost more than a small run's work. */
const slimDependencies = {
	name: 'slim-dependencies',
	setup({onLoad}) {
		const edit = (filter, replacements) => onLoad({filter}, editing(replacements));
		// It is given its `pkg`, so it never has to find, parse or normalise one.
		edit(/meow.build.options\.js$/, {
			"import { a as readPackageUpSync, n as normalizePackageData } from './dependencies.js';":
				'const readPackageUpSync = () => {}, normalizePackageData = () => {};',
		});
		edit(/meow.build.dependencies\.js$/, {
			"import { execFile } from 'node:child_process';": '',
			'promisify(execFile);': '',
			'= requireLib$1();': '= undefined;',
			'= requireNormalize();': '= undefined;',
			'= getDefaultExportFromCjs(normalizeExports);': '= undefined;',
		});
		// All of `node:assert`, to check that a path is a string.
		edit(/klaw.src.index\.js$/, {"require('assert')": '{strictEqual() {}}'});
	},
};

function editing(replacements) {
	return ({path: file}) => ({contents: replaceAll(file, replacements), loader: 'default'});
}

function replaceAll(file, replacements) {
	return Object.entries(replacements).reduce(
		(text, [from, to]) => {
			if (!text.includes(from)) {
				throw new Error(`${file} has changed, and no longer holds: ${from}`);
			}

			return text.replace(from, () => to);
		},
		fs.readFileSync(file, 'utf8'),
	);
}

function licensesOf(inputs) {
	const folders = new Set(inputs.flatMap(input => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
	const files = [...folders].flatMap(folder =>
		[...fs.readdirSync(folder), 'build/licenses.md'].map(name => `${folder}/${name}`),
	);
	return files
		.filter(file => /\/licen[cs]e[^/]*$/i.test(file) && fs.existsSync(file))
		.map(file => `${file.replace(/.*node_modules\//, '')}\n\n${fs.readFileSync(file, 'utf8')}`)
		.join('\n\n');
}
