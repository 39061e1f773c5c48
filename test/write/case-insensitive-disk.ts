import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const {existsSync, readdirSync, realpathSync} = fs;

function diskIgnoresCase() {
	const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'paramplate-case-'));
	fs.writeFileSync(path.join(folder, 'a'), '');
	const ignoresCase = existsSync(path.join(folder, 'A'));
	fs.rmSync(folder, {recursive: true});
	return ignoresCase;
}

/** The path with each part that exists spelled as the disk has it. */
function lookUp(file) {
	if (typeof file !== 'string' || existsSync(file)) {
		return file;
	}

	const folder = lookUp(path.dirname(path.resolve(file)));
	const name = path.basename(file);
	try {
		return path.join(folder, readdirSync(folder).find(other => other.toLowerCase() === name.toLowerCase()) ?? name);
	} catch {
		return path.join(folder, name);
	}
}

/**
Makes this process see a disk that ignores letter case, unless it has one. The imitation is of the least helpful kind:
`realpath` keeps the spelling that it is given, and renaming a file to another spelling of itself does nothing.
*/
export function useCaseInsensitiveDisk() {
	if (diskIgnoresCase()) {
		return;
	}

	const pathArguments = {renameSync: [0, 1], linkSync: [0, 1], symlinkSync: [1]};
	for (const name of Object.keys(fs).filter(key => key.endsWith('Sync') && key !== 'realpathSync')) {
		const original = fs[name];
		const positions = pathArguments[name] ?? [0];
		fs[name] = (...values) => original(...values.map((value, at) => (positions.includes(at) ? lookUp(value) : value)));
	}

	const {native} = realpathSync;
	realpathSync.native = file => {
		const real = native(lookUp(file));
		return real.toLowerCase() === file.toLowerCase() ? file : real;
	};
}
