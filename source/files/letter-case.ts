import fs from 'node:fs';
import path from 'node:path';
import {foldName, joinName} from '../core/paths.js';

/** A folder's names, as they are written and by their folded form. */
type Listing = {readonly names: ReadonlySet<string>; readonly byFoldedName: ReadonlyMap<string, string>};

/**
 * Finds out how the disk spells names. One that ignores letter case, as is usual on macOS and Windows, opens
 * `readme.md` as `README.md` too, and only the folder's listing tells which of the two it is.
 *
 * Each folder is asked for itself, because one system can have both kinds of disk. The answers are cached.
 */
export class DiskSpellings {
	readonly #listings = new Map<string, Listing | 'case-sensitive'>();

	/** The name under which a folder lists an entry that is known to exist. */
	of(folder: string, name: string): string {
		const listing = this.#listings.get(folder) ?? this.#inspect(folder, name);
		if (listing === 'case-sensitive' || listing.names.has(name)) {
			return name;
		}

		return listing.byFoldedName.get(foldName(name)) ?? name;
	}

	#inspect(folder: string, name: string): Listing | 'case-sensitive' {
		const listing = mayIgnoreCase(folder, name) ? list(folder) : 'case-sensitive';
		this.#listings.set(folder, listing);
		return listing;
	}
}

/** An existing path without links, with every part spelled as the disk has it. */
export function withDiskSpelling(file: string): string {
	const parent = path.dirname(file);
	if (parent === file) {
		return file.replace(/^[a-z]:/, drive => drive.toUpperCase());
	}

	const folder = withDiskSpelling(parent);
	return joinName(folder, new DiskSpellings().of(folder, path.basename(file)));
}

/** Whether the system's `realpath` gave this path its spelling on the disk, as it does on macOS and Windows. */
export function isCaseCorrectedBySystem(realFile: string): boolean {
	const otherSpelling = swapCase(realFile);
	try {
		return fs.existsSync(otherSpelling) && fs.realpathSync.native(otherSpelling) === realFile;
	} catch {
		return false;
	}
}

/** One call rules it out on most Linux disks, which saves listing the folder. */
function mayIgnoreCase(folder: string, existingName: string): boolean {
	try {
		return fs.lstatSync(joinName(folder, swapCase(existingName)), {throwIfNoEntry: false}) !== undefined;
	} catch {
		return false;
	}
}

function list(folder: string): Listing {
	try {
		const names = fs.readdirSync(folder);
		return {names: new Set(names), byFoldedName: new Map(names.map(name => [foldName(name), name]))};
	} catch {
		// A folder that may be entered but not listed leaves every name as it was given.
		return {names: new Set(), byFoldedName: new Map()};
	}
}

/** Only ASCII letters are swapped, because disks differ on the others. */
function swapCase(text: string): string {
	return text.replaceAll(/[a-z]/gi, letter => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase()));
}
