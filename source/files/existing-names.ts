import fs from 'node:fs';
import {isReservedName, joinName} from '../core/paths.js';
import {ignoringProblems} from '../core/problem.js';
import type {ExistingNames} from './globs.js';
import {tryReading} from './read.js';

/** The names under these folders, for globs such as `app/[id]`. Few globs ask, so the disk is read on first use. */
export function namesUnder(...folders: readonly string[]): ExistingNames {
	let names: string[] | undefined;
	return () => {
		names ??= folders.flatMap(folder => listNames(folder, ''));
		return names;
	};
}

/** A folder that is missing or unreadable has no names. If that matters, the run's own walk reports it. */
function listNames(folder: string, prefix: string): string[] {
	const readFolder = (): fs.Dirent[] => fs.readdirSync(folder, {withFileTypes: true});
	const entries = ignoringProblems(() => tryReading(folder, 'folder', readFolder)) ?? [];
	return entries.flatMap(entry => {
		const name = prefix + entry.name;
		const isEntered = entry.isDirectory() && entry.name !== 'node_modules' && !isReservedName(entry.name);
		return isEntered ? [name, ...listNames(joinName(folder, entry.name), `${name}/`)] : [name];
	});
}
