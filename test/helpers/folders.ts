import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** A real temporary folder that holds these files, removed when the test ends. */
export function makeFolder(t, files = {}) {
	const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'paramplate-test-')));
	t.teardown(() => fs.rmSync(root, {recursive: true, force: true}));
	writeFiles(root, files);
	return root;
}

/** Content is text, bytes, data to save as JSON, a function that makes the file, or null to delete it. */
export function writeFiles(root, files) {
	for (const [name, content] of Object.entries(files)) {
		const file = path.join(root, name);
		if (content === null) {
			fs.rmSync(file, {recursive: true});
			continue;
		}

		fs.mkdirSync(path.dirname(file), {recursive: true});
		if (typeof content === 'function') {
			content(file);
		} else {
			fs.writeFileSync(
				file,
				typeof content === 'string' || content instanceof Uint8Array
					? content
					: `${JSON.stringify(content, undefined, 2)}\n`,
			);
		}
	}
}

export const linkTo = target => file => fs.symlinkSync(target, file);

export const emptyFolder = file => fs.mkdirSync(file);

export const withMode = (mode, text) => file => {
	fs.writeFileSync(file, text);
	fs.chmodSync(file, mode);
};

export const readText = (root, name) => fs.readFileSync(path.join(root, name), 'utf8');

export const modeOf = (root, name) => fs.statSync(path.join(root, name)).mode & 0o777;

/** Everything under a folder: a file as its text, a link as `-> target`, an empty folder as `name/`. */
export function readFiles(root, prefix = '') {
	const found = {};
	for (const entry of fs.readdirSync(path.join(root, prefix), {withFileTypes: true})) {
		const name = prefix + entry.name;
		if (entry.isDirectory()) {
			const inside = readFiles(root, `${name}/`);
			Object.assign(found, Object.keys(inside).length > 0 ? inside : {[`${name}/`]: ''});
		} else if (entry.isSymbolicLink()) {
			found[name] = `-> ${fs.readlinkSync(path.join(root, name))}`;
		} else if (entry.isFile()) {
			found[name] = readText(root, name);
		}
	}

	return found;
}

/** Like `readFiles`, with each file's mode and modification time, to show that nothing was touched. */
export function snapshot(root) {
	return Object.entries(readFiles(root)).map(([name, content]) => {
		const stats = fs.lstatSync(path.join(root, name));
		return stats.isFile() ? {name, content, mode: stats.mode, modified: stats.mtimeMs} : {name, content};
	});
}
