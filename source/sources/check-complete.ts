import fs from 'node:fs';
import path from 'node:path';
import {displayPath} from '../core/display-path.js';
import {parentOf, relativePath} from '../core/paths.js';
import {Problems, ignoringProblems} from '../core/problem.js';
import {tryReading, type RegularFile} from '../files/read.js';
import {realPath} from '../files/real-path.js';
import type {Found} from '../files/walk.js';
import {configValues} from '../workspace/git-files.js';
import {foldersUpFrom} from '../workspace/root.js';
import {runGit, type GitOptions} from '../workspace/run-git.js';
import {listIndexCommand, parseIndexEntries} from './git/index-entries.js';
import {isLfsPointer} from '../files/lfs-pointer.js';

type ListedFile = Found & {readonly loaded?: RegularFile};

/** What may be left in a submodule's folder when its files are not there. */
const leftovers = new Set(['.git', '.DS_Store', 'node_modules']);

/**
 * Refuses a template of which git has delivered only a part: LFS pointers in place of files, or empty folders in place
 * of submodules. Otherwise `new` would write the pointers, and `update` would delete what seems to be gone.
 */
export async function checkTemplateIsComplete(
	folder: string,
	files: readonly ListedFile[],
	options: GitOptions,
): Promise<void> {
	const problems = new Problems();
	for (const {file} of files.filter(listed => isPointerFile(listed))) {
		problems.error({
			code: 'incomplete-template',
			message: 'This is a Git LFS pointer, not the file that it stands for.',
			hint: 'Install git-lfs, then run git lfs install and git lfs pull in its repository.',
			file: displayPath(file),
		});
	}

	for (const submodule of await findMissingSubmodules(folder, files, options)) {
		problems.error({
			code: 'incomplete-template',
			message: 'This is a git submodule that is not checked out.',
			hint: 'Run git submodule update --init --recursive in the folder above it.',
			file: displayPath(submodule),
		});
	}

	problems.throwIfErrors();
}

/** A file that cannot be read is reported later, and only if it is used. */
function isPointerFile({kind, file, loaded}: ListedFile): boolean {
	return kind === 'file' && ignoringProblems(() => isLfsPointer(file, loaded?.bytes)) === true;
}

async function findMissingSubmodules(
	folder: string,
	files: readonly ListedFile[],
	options: GitOptions,
): Promise<string[]> {
	const parents = new Set(files.map(({name}) => parentOf(name)));
	const emptyFolders = [{name: '', file: folder, kind: 'folder'}, ...files]
		.filter(({name, file, kind}) => kind === 'folder' && !parents.has(name) && isEmpty(file))
		.map(({file}) => realPath(file));
	if (emptyFolders.length === 0) {
		return [];
	}

	// The index knows a repository that was added without .gitmodules, and .gitmodules can be read without git.
	const {output} = await runGit(listIndexCommand, folder, options);
	const submodules = parseIndexEntries(output).filter(({kind}) => kind === 'submodule');
	const inIndex = new Set(submodules.map(({name}) => path.resolve(folder, name)));
	return emptyFolders.filter(empty => inIndex.has(empty) || isNamedInGitmodules(empty));
}

function isEmpty(folder: string): boolean {
	return tryReading(folder, 'folder', () => fs.readdirSync(folder)).every(name => leftovers.has(name));
}

function isNamedInGitmodules(folder: string): boolean {
	return foldersUpFrom(folder).some(top => {
		const paths = ignoringProblems(() => configValues(path.join(top, '.gitmodules'), 'path'));
		return paths?.includes(relativePath(top, folder));
	});
}
