// A user's program that imports the built library still works once it is bundled and the library's files are gone.
import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import {promisify} from 'node:util';
import test from 'ava';
import {build} from 'esbuild';
import webpack from 'webpack';
import {environment} from '../helpers/command.js';
import {makeFolder, readFiles, readText} from '../helpers/folders.js';

const program = `
	import {create, mirror, render} from 'paramplate';
	import {renderGlob} from 'paramplate/template-file';

	async function main() {
		const items = [{name: 'a', port: 1}, {name: 'b', port: 2}];
		console.log(render('{{ items[?@.port > 1].name | json }}', {items}));
		await mirror({params: ['p.yaml', 'p.toml', 'p.mjs', 'p.cjs'], schema: 'schema.json', src: 'in', dest: 'out', ignore: ['**/*.log']});
		await mirror({params: 'p.yaml', schema: 'schema.json', src: 'in', dest: 'refused'}).catch(error => {
			console.log(error.problems[0].message);
		});
		await mirror({src: 'many', dest: 'many-out'});
		await create({template: './kit', dest: 'created', set: {name: 'cart'}});
		await renderGlob('kit/*.pp', {name: 'glob'}, (_file, text) => console.log(text));
	}

	main();`;

/** Enough for a second thread, whose entry file a bundle does not have. */
const manyFiles = Object.fromEntries(Array.from({length: 2500}, (_, index) => [`many/${index}`, 'x']));

const project = {
	'p.yaml': 'name: cart\nowner: team@example.com\n',
	'p.toml': 'port = 80\n',
	'p.mjs': 'export default {esm: 1};',
	'p.cjs': 'module.exports = {cjs: 2};',
	'schema.json': {
		$schema: 'https://json-schema.org/draft/2020-12/schema',
		required: ['port'],
		properties: {owner: {format: 'email'}, tier: {default: 'web'}},
	},
	'in/a.txt.pp': '{{ name }} {{ port }} {{ tier }} {{ esm }} {{ cjs }}',
	'in/skipped.log': '',
	'kit/paramplate.yaml': 'params:\n  name: {type: string}\n',
	'kit/name.pp': '{{ name }}',
	...manyFiles,
};

/** Each gives its errors. Neither has any setting that is there for this library's sake. */
const bundlers = {
	async esbuild(entry, outfile, format) {
		const {errors} = await build({entryPoints: [entry], outfile, format, bundle: true, platform: 'node'});
		return errors;
	},
	async webpack(entry, outfile, format) {
		const isModule = format === 'esm';
		const stats = await promisify(webpack)({
			entry,
			mode: 'production',
			target: 'node20',
			optimization: {minimize: false},
			experiments: {outputModule: isModule},
			output: {path: path.dirname(outfile), filename: path.basename(outfile), module: isModule},
		});
		return stats.compilation.errors.map(({message}) => message);
	},
};

for (const [name, bundle] of Object.entries(bundlers)) {
	for (const [format, extension] of Object.entries({esm: 'mjs', cjs: 'cjs'})) {
		test.serial(`the library works when ${name} bundles it as ${format}`, async t => {
			const sources = makeFolder(t, {'program.mjs': program});
			for (const shipped of ['package.json', 'dist']) {
				fs.cpSync(shipped, path.join(sources, 'node_modules/paramplate', shipped), {recursive: true});
			}

			const root = makeFolder(t, project);
			const outfile = path.join(root, `bundle/program.${extension}`);
			t.deepEqual(await bundle(path.join(sources, 'program.mjs'), outfile, format), []);
			fs.rmSync(path.join(sources, 'node_modules'), {recursive: true});

			const printed = execFileSync(process.execPath, [outfile], {cwd: root, env: environment, encoding: 'utf8'});
			t.regex(printed, /^\["b"]\n.*port.*\nglob\n$/);
			t.deepEqual(readFiles(`${root}/out`), {'a.txt': 'cart 80 web 1 2'});
			t.is(fs.readdirSync(`${root}/many-out`).length, 2500);
			t.is(readText(root, 'created/name'), 'cart');
		});
	}
}
