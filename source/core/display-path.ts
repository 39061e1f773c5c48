import path from 'node:path';
import {withForwardSlashes} from './paths.js';

type CachedFolder = {
	readonly currentFolder: string;
	/** The folder's absolute path, with a separator at its end. */
	readonly prefix: string;
	readonly shownPrefix: string;
};

/** An empty part, `.` or `..`, any of which would have to be resolved first. */
const unresolvedPart = /[/\\]\.{0,2}(?:[/\\]|$)/;

/** A path that goes up this far is easier to read as an absolute one. */
const tooFarUp = path.join('..', '..', '..');

/** `path.relative` is slow enough to matter in a large run. Its files nearly all lie in one folder, which is cached. */
let cached: CachedFolder | undefined;

/** A path as the user would type it: from the current folder, with forward slashes. */
export function displayPath(file: string): string {
	const currentFolder = process.cwd();
	if (cached?.currentFolder === currentFolder && file.startsWith(cached.prefix) && !unresolvedPart.test(file)) {
		return cached.shownPrefix + withForwardSlashes(file.slice(cached.prefix.length));
	}

	const folder = firstUnsharedFolder(path.resolve(file), currentFolder);
	if (folder !== undefined) {
		cached = {currentFolder, prefix: folder + path.sep, shownPrefix: `${formatPath(folder, currentFolder)}/`};
	}

	return formatPath(file, currentFolder);
}

/**
 * The outermost folder above a file that is not also above the current folder. Everything in it is shown with the same
 * prefix, which makes it safe to cache.
 */
function firstUnsharedFolder(file: string, currentFolder: string): string | undefined {
	const parts = file.split(path.sep);
	const currentParts = currentFolder.split(path.sep);
	const index = parts.findIndex((part, position) => part.toLowerCase() !== currentParts[position]?.toLowerCase());
	const isFolderBelowRoot = index > 0 && index < parts.length - 1;
	return isFolderBelowRoot ? parts.slice(0, index + 1).join(path.sep) : undefined;
}

function formatPath(file: string, currentFolder: string): string {
	const relative = path.relative(currentFolder, file) || '.';
	return withForwardSlashes(relative.startsWith(tooFarUp) ? path.resolve(file) : relative);
}
