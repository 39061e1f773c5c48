import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import fc from 'fast-check';
import {create} from '../../source/index.js';
import {seeded} from '../helpers/properties.js';
import {inFolder, workspace} from '../scaffold/helpers.js';
import {adoptIn} from './helpers.js';

const manifest = `dest: packages/{{ name }}
params:
  name: {type: string}
  about: {type: string}
  owner: {type: string, default: nobody}
  port: {type: integer, default: 80}
  tests: {type: boolean, default: true}
  docker: {type: boolean, default: false}
  level: {enum: [low, middle, high]}
files: [{match: Dockerfile, when: docker}]
`;

/** For each format, a file from its settings, which are pairs of a key and a tag. */
const layouts = {
	'a.json.pp': pairs => `{${pairs.map(([key, tag]) => `"${key}": "${tag}"`).join(', ')}}\n`,
	'b.yaml.pp': pairs => pairs.map(([key, tag]) => `${key}: "${tag}"\n`).join(''),
	'c.toml.pp': pairs => pairs.map(([key, tag]) => `${key} = "${tag}"\n`).join(''),
	'{{ name }}.md.pp': pairs => pairs.map(([key, tag]) => `The ${key} is ${tag}.\n`).join(''),
};
const tags = [
	'{{ about }}',
	'by {{ owner }} on {{ port }}',
	'{{ name | pascal_case }}-{{ level }}',
	'{{#if tests}}ava{{else}}none{{/if}}',
];

const text = fc.stringMatching(/^[A-Za-zé][a-z "'&:#,-]{0,12}[a-z]$/).filter(value => !value.includes(' on '));
const answers = fc.record({
	name: fc.stringMatching(/^[a-z]{2,5}(-[a-z]{2,5})?$/),
	about: text,
	owner: fc.oneof(text, fc.constant('nobody')),
	port: fc.constantFrom(80, 0, 8080),
	tests: fc.boolean(),
	docker: fc.boolean(),
	level: fc.constantFrom('low', 'middle', 'high'),
});
/** For each tag, the files that have it. */
const placements = fc.tuple(...tags.map(() => fc.subarray(Object.keys(layouts), {minLength: 1})));

test.serial('adopt finds the answers that made a package', async t => {
	const property = fc.asyncProperty(answers, placements, async (given, filesByTag) => {
		const files = Object.entries(layouts).map(([name, layout]) => {
			const pairs = tags.flatMap((tag, index) => (filesByTag[index].includes(name) ? [[`key${index}`, tag]] : []));
			return [name, layout([['fixed', 'text'], ...pairs])];
		});
		const root = workspace(t, {manifest, template: {...Object.fromEntries(files), Dockerfile: 'FROM node\n'}});
		await inFolder(root, async () => create({template: 'kit', set: given}));
		const folder = `packages/${given.name}`;
		fs.rmSync(path.join(root, folder, '.paramplate.json'));

		const expected = Object.fromEntries(Object.entries(given).map(([key, value]) => [key, String(value)]));
		const {packages, said} = await adoptIn(root, {folders: folder});
		t.deepEqual({packages, said}, {packages: [{path: folder, fit: 1, answers: expected}], said: ''});
	});
	await fc.assert(property, {...seeded(20), endOnFailure: true});
});
