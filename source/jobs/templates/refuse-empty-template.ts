import {displayPath} from '../../core/display-path.js';
import {inputError} from '../../core/problem.js';
import type {LoadedTemplate} from './load-template.js';

/** A submodule that was not checked out is an empty folder. An update to it would delete every file of its packages. */
export function refuseEmptyTemplate({manifest, files, folder}: LoadedTemplate): void {
	const hasFiles = files.some(({kind}) => kind !== 'folder');
	if (!hasFiles && !manifest) {
		throw inputError({
			code: 'incomplete-template',
			message: 'This template has no files and no manifest, so it seems not to be checked out.',
			hint: 'If it is a submodule, run git submodule update --init. If it is meant to be empty, add a paramplate.yaml.',
			file: displayPath(folder),
		});
	}
}
