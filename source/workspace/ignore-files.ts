import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {isInside, relativePath} from '../core/paths.js';
import {ignoringProblems} from '../core/problem.js';
import {tryReading} from '../files/read.js';
import {commonGitFolderOf, configValues, isRepositoryTop, textOfFile} from './git-files.js';
import {foldersUpFrom} from './root.js';

/**
 * The names under a folder that its repository's ignore files match, worked out without git.
 * Unlike git, this cannot tell that such a file is tracked. Leaving it out is safer than copying a `.env`.
 */
export async function ignoredByIgnoreFiles(folder: string): Promise<Set<string>> {
	const ignored = new Set<string>();
	const above = foldersUpFrom(folder);
	const top = above.find(candidate => isRepositoryTop(candidate));
	if (top === undefined) {
		return ignored;
	}

	// A later rule wins over an earlier one, so the files are added from the most general to the nearest.
	const {default: ignore} = await import('ignore');
	const rules = ignore({ignoreCase: ['darwin', 'win32'].includes(process.platform), allowRelativePaths: true});
	rules.add(userPatterns(top));
	rules.add(textOfFile(path.join(commonGitFolderOf(top), 'info', 'exclude')));
	for (const parent of above.slice(1).reverse()) {
		if (isInside(parent, top)) {
			rules.add(gitignorePatterns(parent, top));
		}
	}

	const visit = (current: string): void => {
		rules.add(gitignorePatterns(current, top));
		for (const entry of tryReading(current, 'folder', () => fs.readdirSync(current, {withFileTypes: true}))) {
			const file = path.join(current, entry.name);
			if (rules.ignores(relativePath(top, file) + (entry.isDirectory() ? '/' : ''))) {
				ignored.add(relativePath(folder, file));
			} else if (entry.isDirectory() && !['.git', 'node_modules'].includes(entry.name) && !isRepositoryTop(file)) {
				visit(file);
			}
		}
	};

	const isItselfIgnored = folder !== top && rules.ignores(`${relativePath(top, folder)}/`);
	if (!isItselfIgnored) {
		visit(folder);
	}

	return ignored;
}

/** The patterns of a folder's `.gitignore`, rewritten to start at the repository's top. */
function gitignorePatterns(folder: string, top: string): string[] {
	const lines = textOfFile(path.join(folder, '.gitignore')).split(/\r?\n/);
	if (folder === top) {
		return lines;
	}

	const prefix = relativePath(top, folder).replaceAll(/[\\*?[\]]/g, String.raw`\$&`);
	return lines.flatMap(line => {
		const negation = line.startsWith('!') ? '!' : '';
		const pattern = line.slice(negation.length);
		if (line.startsWith('#') || /^\/?\s*$/.test(pattern)) {
			return [];
		}

		// A pattern matches at any depth, unless it has a slash before its end.
		const isAnchored = pattern.trimEnd().slice(0, -1).includes('/');
		return `${negation}/${prefix}/${isAnchored ? pattern.replace(/^\//, '') : `**/${pattern}`}`;
	});
}

/** The patterns of the user's own ignore file: the default one, and any that a config file names. */
function userPatterns(top: string): string {
	const {XDG_CONFIG_HOME, GIT_CONFIG_SYSTEM, GIT_CONFIG_GLOBAL} = process.env;
	const userFolder = path.join(XDG_CONFIG_HOME || path.join(os.homedir(), '.config'), 'git');
	const userConfigs = [path.join(userFolder, 'config'), path.join(os.homedir(), '.gitconfig')];
	const configs = new Set([
		GIT_CONFIG_SYSTEM ?? '/etc/gitconfig',
		...(GIT_CONFIG_GLOBAL === undefined ? userConfigs : [GIT_CONFIG_GLOBAL]),
		path.join(commonGitFolderOf(top), 'config'),
	]);

	// In a container the home folder is often not ours to read. Git then goes on without these files, and so do we.
	const ignoreFiles = [path.join(userFolder, 'ignore')];
	for (const config of configs) {
		ignoringProblems(() => {
			ignoreFiles.push(...configValues(config, 'excludesFile').map(file => resolveConfigPath(file, top)));
			for (const included of configValues(config, 'path')) {
				configs.add(resolveConfigPath(included, path.dirname(config)));
			}
		});
	}

	return ignoreFiles.map(file => ignoringProblems(() => textOfFile(file)) ?? '').join('\n');
}

function resolveConfigPath(file: string, base: string): string {
	return file.startsWith('~/') ? path.join(os.homedir(), file.slice(2)) : path.resolve(base, file);
}
