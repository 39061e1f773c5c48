import path from 'node:path';
import {displayPath} from './display-path.js';
import type {ProblemDetails} from './problem.js';

/** Windows takes these for devices in every folder, and with any extension. */
const deviceName = /^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[1-9\u00B9\u00B2\u00B3])(?= *(?:\.|$))/i;

const forbiddenCharacter = /[<>:"|?*\\\0-\u001F]/;

/** Why Windows forbids one part of a path, in words that follow "because". */
export function whyWindowsForbids(part: string): string | undefined {
	const character = forbiddenCharacter.exec(part)?.[0];
	if (character !== undefined) {
		return character < ' ' ? 'it holds a control character' : `it holds the character ${character}`;
	}

	if (part.endsWith('.')) {
		return 'it ends in a dot';
	}

	if (part.endsWith(' ')) {
		return 'it ends in a space';
	}

	const device = deviceName.exec(part)?.[0];
	return device === undefined ? undefined : `${device.toUpperCase()} is the name of a device`;
}

/**
 * On Windows, the problem with a name that it forbids in a folder. Node would often create such a file all the same,
 * but few other programs could open or delete it, and `a:b` would become a hidden stream of the file `a`.
 */
export function forbiddenNameProblem(folder: string, part: string): ProblemDetails | undefined {
	const reason = process.platform === 'win32' ? whyWindowsForbids(part) : undefined;
	if (reason === undefined) {
		return undefined;
	}

	return {
		code: 'bad-name',
		message: `Windows does not allow this name, because ${reason}.`,
		hint: 'Change the name, or the value that gives it.',
		file: `${displayPath(folder)}/${part}`,
	};
}

/** The same for every part of an absolute path. */
export function forbiddenPathProblem(file: string): ProblemDetails | undefined {
	const folder = path.dirname(file);
	if (process.platform !== 'win32' || folder === file) {
		return undefined;
	}

	return forbiddenPathProblem(folder) ?? forbiddenNameProblem(folder, file.slice(file.lastIndexOf(path.sep) + 1));
}
