// Prettier and Biome read their config from the disk, but a run writes nothing until all is formatted. So they are
// shown an overlay: a temporary folder that links to the workspace's files, and has the planned ones among them.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {isInside} from '../../core/paths.js';
import {statOf} from '../../files/real-path.js';
import {foldersUpFrom} from '../root.js';
import type {FormatRequest, Formatter} from './formatter.js';

/** Gives the path in the overlay for a real one. */
export type InOverlay = (realPath: string) => string;

export function hasPlannedConfig({file, plannedConfigs}: FormatRequest): boolean {
	return [...plannedConfigs.keys()].some(config => isInside(file, path.dirname(config)));
}

/** Calls `use` while there is an overlay with the request's file and all config that bears on it. */
export async function withOverlay<Result>(
	request: FormatRequest,
	{root, isConfigName}: {readonly root: string} & Pick<Formatter, 'isConfigName'>,
	use: (inOverlay: InOverlay) => Promise<Result>,
): Promise<Result> {
	const folders = foldersUpFrom(path.dirname(request.file));
	const configs = [...request.plannedConfigs].filter(([config]) => folders.includes(path.dirname(config)));
	const hasConfig = (folder: string): boolean =>
		folder === root ||
		configs.some(([config]) => path.dirname(config) === folder) ||
		namesIn(folder).some(name => isConfigName(name));

	// A config may extend or import any file near it, so the folders from the first config to the last are linked whole.
	const linkedFolders = folders.slice(folders.findIndex(hasConfig), folders.findLastIndex(hasConfig) + 1);
	const top = linkedFolders.at(-1) ?? path.parse(request.file).root;
	const overlay = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'paramplate-format-')));
	const inOverlay: InOverlay = realPath => path.join(overlay, path.relative(top, realPath));
	try {
		fs.mkdirSync(inOverlay(path.dirname(request.file)), {recursive: true});
		// These come before the links, so that nothing is ever written through one.
		for (const [file, text] of [[request.file, request.text], ...configs] as const) {
			fs.writeFileSync(inOverlay(file), text);
		}

		for (const folder of linkedFolders) {
			linkEntries(folder, inOverlay(folder));
		}

		return await use(inOverlay);
	} finally {
		fs.rmSync(overlay, {recursive: true, force: true});
	}
}

function linkEntries(folder: string, overlayFolder: string): void {
	const present = new Set(namesIn(overlayFolder));
	for (const name of namesIn(folder).filter(candidate => !present.has(candidate))) {
		const target = path.join(folder, name);
		const link = path.join(overlayFolder, name);
		try {
			// Windows lets anyone make a junction to a folder, but few a link to a file.
			if (process.platform === 'win32' && statOf(target)?.isFile()) {
				fs.copyFileSync(target, link, fs.constants.COPYFILE_EXCL);
			} else {
				fs.symlinkSync(target, link, 'junction');
			}
		} catch {
			// If the formatter needs this entry, it says so itself.
		}
	}
}

function namesIn(folder: string): string[] {
	try {
		return fs.readdirSync(folder);
	} catch {
		// The folder is only planned, or may not be listed.
		return [];
	}
}
