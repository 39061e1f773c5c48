import path from 'node:path';
import {isInside, relativePath} from '../../core/paths.js';
import {realPath, statOf} from '../../files/real-path.js';
import type {ParameterInput} from '../../parameters/parameter-files.js';
import type {ParameterRequest} from '../../parameters/parameters.js';

/** The parameter files that lie in the workspace. A record names these, and keeps all other values as answers. */
export function workspaceParameterFiles({params = []}: ParameterRequest, root: string): string[] {
	return params.filter((input): input is string => nameInWorkspace(input, root) !== undefined);
}

/** The path from the workspace root by which a record names an input. Data, pipes and files elsewhere have none. */
export function nameInWorkspace(input: ParameterInput | undefined, root: string): string | undefined {
	const isFile = typeof input === 'string' && input !== '-' && statOf(input)?.isFile();
	if (!isFile) {
		return undefined;
	}

	const realFile = realPath(input);
	if (!isInside(realFile, root)) {
		return undefined;
	}

	// A link in the workspace is recorded under its own name, since it may point at another file later.
	const givenFile = path.resolve(input);
	return relativePath(root, isInside(givenFile, root) ? givenFile : realFile);
}
