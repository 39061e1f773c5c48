import fs from 'node:fs';
import test from 'ava';
import {limits} from '../../source/core/limits.js';
import {paramplate} from '../helpers/command.js';

const pagesByCommand = {
	'': ['mirror', 'parameters', 'templates', 'outputs', 'escaping'],
	render: ['config', 'mirror'],
	params: ['parameters', 'mirror'],
	list: ['scaffolding', 'mirror'],
	lint: ['lint', 'parameters', 'mirror'],
	new: ['scaffolding', 'parameters', 'mirror'],
	update: ['updating', 'parameters', 'mirror'],
	status: ['standard', 'mirror'],
	extract: ['extract', 'mirror'],
	adopt: ['adopt', 'parameters', 'mirror'],
	skid: ['migrating', 'mirror'],
	glu: ['migrating', 'mirror'],
	boilerplate: ['migrating', 'mirror'],
	'template-file': ['migrating', 'mirror'],
};

const read = page => fs.readFileSync(`docs/${page}.md`, 'utf8');
const flagsIn = text => new Set(text.match(/(?<![\w-])--[a-z][a-z-]*[a-z]/g));
const helpOf = async command => flagsIn((await paramplate('.', `${command} --help`.trim())).stdout);

for (const [command, pages] of Object.entries(pagesByCommand)) {
	test(`each flag of paramplate ${command} is in its docs`, async t => {
		const [flags, documented] = [await helpOf(command), flagsIn(pages.map(page => read(page)).join('\n'))];
		t.true(flags.has('--help'));
		t.deepEqual(
			[...flags].filter(flag => !documented.has(flag)),
			[],
		);
	});
}

test('each flag that the docs give paramplate is in a help', async t => {
	const known = new Set(
		(await Promise.all(Object.keys(pagesByCommand).map(command => helpOf(command)))).flatMap(flags => [...flags]),
	);
	const texts = [
		fs.readFileSync('README.md', 'utf8'),
		...fs.readdirSync('docs').map(name => fs.readFileSync(`docs/${name}`, 'utf8')),
	];
	// A flag counts if it opens a piece of code, or follows the command's name on its line.
	const ours = texts.flatMap(text => text.match(/`--[^`]*`|\bparamplate [^`|&\n]*/g) ?? []).join('\n');
	t.deepEqual(
		[...flagsIn(ours)].filter(flag => !known.has(flag)),
		[],
	);
});

test('each limit is documented with its figure', t => {
	const spellings = figure => [figure.toLocaleString('en'), `${figure / 1024 / 1024} MB`, `${figure / 1000} seconds`];
	t.deepEqual(
		Object.entries(limits).filter(
			([, figure]) => !spellings(figure).some(spelling => read('guarantees').includes(`| ${spelling}`)),
		),
		[],
	);
});
