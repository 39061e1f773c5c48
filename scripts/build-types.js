import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import {libraryEntries} from './build-library.js';

const folder = 'dist/types';
const relativeImport = /["'](\.[^"']*)\.js["']/g;

/** Writes the type declarations, and keeps only those that the package's exports need. */
export function buildTypes() {
	// `npm run typecheck` does the checking.
	execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck'], {stdio: 'inherit'});

	const needed = readWithImports(libraryEntries.map(name => path.join(folder, `${name}.d.ts`)));
	fs.rmSync(folder, {recursive: true});
	for (const [file, text] of needed) {
		fs.mkdirSync(path.dirname(file), {recursive: true});
		fs.writeFileSync(file, text);
	}
}

/** The text of these declaration files, and of all that they import, by path. */
function readWithImports(entries) {
	const texts = new Map();
	const files = new Set(entries);
	// The loop also visits what is added to the set on the way.
	for (const file of files) {
		const text = fs.readFileSync(file, 'utf8');
		texts.set(file, text);
		for (const [, name] of text.matchAll(relativeImport)) {
			files.add(path.join(path.dirname(file), `${name}.d.ts`));
		}
	}

	return texts;
}
