import fs from 'node:fs';
import path from 'node:path';
import {recordName} from '../../core/change.js';
import {displayPath} from '../../core/display-path.js';
import {compareNames, isInside, joinName, nameAndParents, parentOf} from '../../core/paths.js';
import {ignoringProblems, type Problems} from '../../core/problem.js';
import {tryReading} from '../../files/read.js';
import {realPath} from '../../files/real-path.js';
import {manifestNames} from '../../manifest/manifest.js';
import {foldersMatching, listPackages} from '../../workspace/list-packages.js';
import {templatesFolderName} from '../../workspace/root.js';
import type {Config} from '../config/read-config.js';

/** Warns of each package that the config's `recorded` names and that has no record, which fails `--check`. */
export function warnOfUnrecorded(
	config: Config | undefined,
	searched: readonly string[],
	root: string,
	problems: Problems,
): void {
	const required = config ? foldersThatNeedRecords(config) : [];
	for (const folder of withoutRecord(required, searched, root)) {
		const shown = displayPath(folder);
		problems.warn({
			code: 'unrecorded',
			message: "This package has no record, but the config's recorded setting asks for one.",
			hint: `Get its ${recordName} back from git, or run paramplate adopt TEMPLATE ${shown}.`,
			file: shown,
		});
	}
}

/** Those of the folders that lie in a searched one and have no record, sorted. A template needs none. */
export function withoutRecord(folders: readonly string[], searched: readonly string[], root: string): string[] {
	const templates = path.join(root, templatesFolderName);
	const isTemplate = (folder: string): boolean =>
		isInside(folder, templates) || manifestNames.some(name => fs.existsSync(path.join(folder, name)));
	const candidates = [...new Set(folders)].filter(folder => searched.some(top => isInside(folder, top)));
	return candidates.filter(folder => !hasRecord(folder) && !isTemplate(folder)).sort(compareNames);
}

/** The real paths of the packages that the config's `recorded` matches. A glob that starts with `!` leaves some out. */
export function foldersThatNeedRecords({recorded, folder: configFolder}: Config): string[] {
	const top = realPath(configFolder);
	const negated = recorded.filter(glob => glob.startsWith('!')).map(glob => glob.slice(1));
	const excluded = new Set(foldersMatching(negated, top));
	const globs = recorded.filter(glob => !glob.startsWith('!'));
	const matched = foldersMatching(globs, top).filter(name => holdsFiles(joinName(top, name)));
	const packages = new Set(matched.length > 0 ? listPackages(top) : []);
	const matchedNames = new Set(matched);

	// `packages/**` matches each package's own folders too.
	const isPartOfAnother = (name: string): boolean =>
		!packages.has(name) && nameAndParents(parentOf(name)).some(parent => matchedNames.has(parent));
	return matched.filter(name => !excluded.has(name) && !isPartOfAnother(name)).map(name => joinName(top, name));
}

/** A folder without files of its own only groups packages, or is what is left of one. */
function holdsFiles(folder: string): boolean {
	const read = (): fs.Dirent[] => fs.readdirSync(folder, {withFileTypes: true});
	const entries = ignoringProblems(() => tryReading(folder, 'folder', read)) ?? [];
	return entries.some(entry => !entry.isDirectory() && entry.name !== '.DS_Store');
}

function hasRecord(folder: string): boolean {
	return fs.existsSync(path.join(folder, recordName));
}
