// Writes the parameter files and templates that the workloads use.
import fs from 'node:fs';
import path from 'node:path';

/** Of every ten files, five are source templates, two are YAML templates and three are copied. */
const extensions = ['ts.pp', 'md', 'ts.pp', 'yaml.pp', 'ts.pp', 'md', 'ts.pp', 'yaml.pp', 'ts.pp', 'md'];

/** The lines of each kind of file. A template has a tag on every fourth line. */
const lineKinds = {
	'ts.pp': {
		tagged: (number, tag) => `export const setting${number} = '${tag}';`,
		plain: number => `// Line ${number} of a source file, which the output keeps as it is.`,
	},
	'yaml.pp': {
		tagged: (number, tag) => `setting${number}: ${tag}`,
		plain: number => `constant${number}: a value that the output keeps as it is`,
	},
	md: {
		plain: number => `Line ${number} of a file that is copied, and not rendered at all.`,
	},
};

export function writeParameters(file, keyCount) {
	const entries = Array.from({length: keyCount}, (_, index) => [`key${index}`, `value ${index}`]);
	write(file, JSON.stringify({app: Object.fromEntries(entries)}, undefined, 2));
}

/** Files of sixty lines, twenty to a folder. */
export function writeTree(root, {fileCount, keyCount}) {
	for (let index = 0; index < fileCount; index++) {
		const extension = extensions[index % extensions.length];
		const folder = path.join(root, `area${Math.floor(index / 400)}`, `package${Math.floor(index / 20)}`);
		const text = textOf(extension, {lineCount: 60, firstKey: index * 31, keyCount});
		write(path.join(folder, `file${index}.${extension}`), text);
	}
}

/** One template of 23 MB. */
export function writeLargeTemplate(root, keyCount) {
	write(path.join(root, 'large.ts.pp'), textOf('ts.pp', {lineCount: 400_000, firstKey: 0, keyCount}));
}

function textOf(extension, {lineCount, firstKey, keyCount}) {
	const {tagged, plain} = lineKinds[extension];
	const lines = Array.from({length: lineCount}, (_, number) => {
		const hasTag = tagged !== undefined && number % 4 === 0;
		return hasTag ? tagged(number, `{{ app.key${(firstKey + number) % keyCount} }}`) : plain(number);
	});
	return `${lines.join('\n')}\n`;
}

function write(file, text) {
	fs.mkdirSync(path.dirname(file), {recursive: true});
	fs.writeFileSync(file, text);
}
