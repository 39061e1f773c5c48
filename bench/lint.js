import fs from 'node:fs';
import {compare, paramplate} from './measure.js';

const booleans = Array.from({length: 12}, (_, index) => `flag${index}`);
const choices = ['tier', 'region', 'runtime'];

/** Times `lint` of a template with 50 files, 12 booleans and 3 choices, beside one `new` of it. */
export function timeLint() {
	fs.writeFileSync('package.json', '{"workspaces": ["packages/*"]}');
	fs.mkdirSync('templates/lib/src', {recursive: true});
	const manifest = [
		'dest: packages/{{ name }}',
		'params:',
		'  name: {type: string}',
		...booleans.map(name => `  ${name}: {type: boolean, default: false}`),
		...choices.map(name => `  ${name}: {enum: [a, b, c], default: a}`),
	];
	fs.writeFileSync('templates/lib/paramplate.yaml', `${manifest.join('\n')}\n`);
	for (let number = 0; number < 50; number++) {
		writeTemplateFile(number);
	}

	compare('50 files, 15 questions', 11, {
		new: {
			prepare: () => fs.rmSync('packages', {recursive: true, force: true}),
			command: paramplate('new lib --set name=cart --yes'),
		},
		lint: {command: paramplate('lint')},
	});
}

/** Each file has 30 lines, and uses three booleans and a choice. */
function writeTemplateFile(number) {
	const {
		extension,
		start = '',
		lineFor,
		end = '',
	} = [
		{extension: 'json', start: '{\n', lineFor: (key, tag) => `  "${key}": "${tag}",\n`, end: '  "last": true\n}\n'},
		{extension: 'yaml', lineFor: (key, tag) => `${key}: ${tag}\n`},
		{extension: 'ts', lineFor: (key, tag) => `export const ${key} = '${tag}';\n`},
	][number % 3];
	const lines = Array.from({length: 30}, (_, index) => {
		const flag = booleans[(number + (index % 3) * 5) % booleans.length];
		const line = lineFor(`key${index}`, `{{ name }}-{{ ${choices[Math.floor(number / 3) % 3]} }}`);
		return index % 5 === 0 ? `{{#if ${flag}}}\n${line}{{/if}}\n` : line;
	});
	fs.writeFileSync(`templates/lib/src/file${number}.${extension}.pp`, start + lines.join('') + end);
}
