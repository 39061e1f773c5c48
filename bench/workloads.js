import fs from 'node:fs';
import path from 'node:path';

const values = count => ({
	app: Object.fromEntries(Array.from({length: count}, (_, index) => [`key${index}`, `value ${index}`])),
});

/** Sixty lines, of which every fourth has a tag. */
const kinds = {
	'ts.pp': (line, tag) =>
		line % 4 === 0
			? `export const setting${line} = '${tag}';`
			: `// Line ${line} of a source file, which the output keeps as it is.`,
	'yaml.pp': (line, tag) =>
		line % 4 === 0 ? `setting${line}: ${tag}` : `constant${line}: a value that the output keeps as it is`,
	md: line => `Line ${line} of a file that is copied, and not rendered at all.`,
};

function write(file, text) {
	fs.mkdirSync(path.dirname(file), {recursive: true});
	fs.writeFileSync(file, text);
}

function textOf(extension, lines, seed, keys) {
	return Array.from(
		{length: lines},
		(_, line) => `${kinds[extension](line, `{{ app.key${(seed * 31 + line) % keys} }}`)}\n`,
	).join('');
}

/** Of ten files, five are source templates, two are YAML templates and three are copied. Twenty share a folder. */
export function makeTree(folder, files, keys) {
	for (let file = 0; file < files; file++) {
		const extension = ['ts.pp', 'md', 'ts.pp', 'yaml.pp', 'ts.pp', 'md', 'ts.pp', 'yaml.pp', 'ts.pp', 'md'][file % 10];
		write(
			path.join(folder, `area${Math.floor(file / 400)}`, `package${Math.floor(file / 20)}`, `file${file}.${extension}`),
			textOf(extension, 60, file, keys),
		);
	}
}

export function makeParameters(file, keys) {
	write(file, JSON.stringify(values(keys), undefined, 2));
}

export function makeLargeTemplate(folder, keys) {
	write(path.join(folder, 'large.ts.pp'), textOf('ts.pp', 400_000, 0, keys));
}
