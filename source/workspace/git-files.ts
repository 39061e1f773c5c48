// What git keeps on disk, read directly, for the cases where the git program cannot be asked.
import fs from 'node:fs';
import path from 'node:path';
import {tryReading} from '../files/read.js';
import {statOf} from '../files/real-path.js';
import {decode} from '../text/encoding.js';

export function isRepositoryTop(folder: string): boolean {
	return fs.existsSync(path.join(folder, '.git'));
}

/** The folder that holds a checkout's `config` and `info/exclude`. */
export function commonGitFolderOf(top: string): string {
	// In a submodule or a worktree, .git is a file that names the real folder.
	const named = /^gitdir: (.+)/.exec(textOfFile(path.join(top, '.git')))?.[1];
	const gitFolder = path.resolve(top, named ?? '.git');
	// A worktree shares the settings of the main checkout.
	return path.resolve(gitFolder, textOfFile(path.join(gitFolder, 'commondir')).trim());
}

/** Every value that a file in git's config format gives to a key, in whichever section. */
export function configValues(file: string, key: 'path' | 'excludesFile'): string[] {
	const setting = new RegExp(String.raw`^(?:\[.*\])?[ \t]*${key}[ \t]*=((?:"[^"\n]*"|[^"#;\n])*)`, 'gim');
	const values = Array.from(textOfFile(file).matchAll(setting), ([, value = '']) => value.trim());
	return values.map(value => value.replaceAll(/\\(.)|"/g, '$1'));
}

/** The text of a file, which is empty if there is no such file. */
export function textOfFile(file: string): string {
	return statOf(file)?.isFile() ? decode(tryReading(file, 'file', () => fs.readFileSync(file))).text : '';
}
