import {displayPath} from '../../core/display-path.js';
import type {Pacer} from '../../core/pacing.js';
import {isReservedName, joinName, lastPartOf} from '../../core/paths.js';
import {Problems} from '../../core/problem.js';
import {lstatOf} from '../../files/real-path.js';
import {walk} from '../../files/walk.js';
import type {Extension} from '../../generate/extension.js';

/** Something in a template's folder that is left out only because git ignores it. */
export type IgnoredSource = {
	/** From the template's folder, with forward slashes. */
	readonly name: string;
	/** An absolute path. */
	readonly file: string;
	/** It is a `.pp` file. */
	readonly isTemplate: boolean;
	/** It is a link or a folder that cannot be read, so there may be files below it that are not listed. */
	readonly mayHoldMore: boolean;
};

type ListOptions = {
	/** Accepts what is no part of the template, whether git ignores it or not. */
	readonly isExcluded: (name: string, file: string) => boolean;
	readonly extension: Extension;
	readonly pacer: Pacer;
};

/** Lists the ignored names of a template's folder, and all that they hold. No file is read, and no link is followed. */
export async function listIgnoredSources(
	folder: string,
	ignoredNames: Iterable<string>,
	options: ListOptions,
): Promise<IgnoredSource[]> {
	const groups: IgnoredSource[][] = [];
	for (const name of ignoredNames) {
		groups.push(await listWithContents(name, joinName(folder, name), options));
	}

	return groups.flat();
}

async function listWithContents(name: string, file: string, options: ListOptions): Promise<IgnoredSource[]> {
	const {isExcluded, extension, pacer} = options;
	const stats = lstatOf(file);
	if (!stats?.isDirectory()) {
		return [{name, file, isTemplate: extension.isTemplateName(name), mayHoldMore: stats?.isSymbolicLink() === true}];
	}

	const skips = (innerName: string, innerFile: string): boolean =>
		isReservedName(lastPartOf(innerName)) || isExcluded(`${name}/${innerName}`, innerFile);
	// An ignored folder may be unreadable, as a container's data folder is, and that must not stop the run.
	const [contents] = await Problems.ignored().attemptAll([file], async root => walk(root, skips, pacer));
	const innerSources = (contents ?? []).map(found => ({
		name: `${name}/${found.name}`,
		file: found.file,
		isTemplate: found.kind !== 'folder' && extension.isTemplateName(found.name),
		mayHoldMore: found.kind === 'link',
	}));
	return [{name, file, isTemplate: false, mayHoldMore: contents === undefined}, ...innerSources];
}

export function warnOfIgnoredSource({file}: IgnoredSource, problems: Problems): void {
	problems.warn({
		code: 'ignored-source',
		message: 'Git ignores this, so it is left out of the template. A package that has it already keeps it as it is.',
		hint: 'If it belongs to the template, stop ignoring it. If not, give it an ignore rule in the manifest.',
		file: displayPath(file),
	});
}
