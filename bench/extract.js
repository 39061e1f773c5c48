import fs from 'node:fs';
import path from 'node:path';
import {compare, measure, paramplate} from './measure.js';

/** `extract` beside `update --check` on the same packages, at two sizes, to show that it grows in line with them. */
export function timeExtract() {
	fs.writeFileSync('package.json', '{"workspaces": ["packages/*"]}');
	for (const count of [200, 800]) {
		const folders = Array.from({length: count}, (_, number) => writePackage(number));
		compare(`${count} packages of 20 files`, 3, {
			extract: {prepare: () => forgetTemplate(folders), command: paramplate(`extract lib ${folders.join(' ')}`)},
			'update --check': {command: paramplate('update --check')},
		});
	}
}

export function timeAdopt() {
	fs.writeFileSync('package.json', '{"workspaces": ["packages/*"]}');
	const folders = Array.from({length: 200}, (_, number) => writePackage(number));
	measure(paramplate(`extract lib ${folders.join(' ')}`));
	compare('200 packages of 20 files', 3, {
		adopt: {prepare: () => forgetRecords(folders), command: paramplate(`adopt lib ${folders.join(' ')}`)},
	});
}

function forgetTemplate(folders) {
	fs.rmSync('templates', {recursive: true, force: true});
	forgetRecords(folders);
}

function forgetRecords(folders) {
	for (const folder of folders) {
		fs.rmSync(`${folder}/.paramplate.json`, {force: true});
	}
}

/** Every file has something of the package's own, so that each one takes a vote. */
function writePackage(number) {
	const name = `${['shop', 'mail', 'auth'][number % 3]}-part${number}`;
	const lines = (count, lineFor) => Array.from({length: count}, (_, index) => `${lineFor(index)}\n`).join('');
	const scripts = Object.fromEntries(Array.from({length: 20}, (_, index) => [`task${index}`, `run task${index}`]));
	const manifest = {
		name: `@acme/${name}`,
		description: `Does job ${number}`,
		scripts: {...scripts, [`own${number}`]: 'x'},
	};
	const files = {
		'package.json': `${JSON.stringify(manifest, undefined, 2)}\n`,
		'tsconfig.json': `{\n  "extends": "../../tsconfig.json",\n  "include": ["src", "own${number}"]\n}\n`,
		'deploy.yaml': `name: ${name}\nport: ${3000 + number}\n${lines(20, index => `key${index}: value`)}own${number}: 1\n`,
		'README.md': `# ${name}\n\nDoes job ${number}\n\n${lines(30, index => `Line ${index}.`)}Own ${number}.\n`,
	};
	for (let file = 0; file < 16; file++) {
		const body = lines(30, index => `export const value${index} = ${file * index};`);
		files[`src/file${file}.ts`] = `// Part of ${name}.\n${body}export const own = ${number};\n`;
	}

	const folder = `packages/${name}`;
	for (const [file, text] of Object.entries(files)) {
		fs.mkdirSync(path.dirname(`${folder}/${file}`), {recursive: true});
		fs.writeFileSync(`${folder}/${file}`, text);
	}

	return folder;
}
