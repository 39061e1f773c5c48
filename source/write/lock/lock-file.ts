import fs from 'node:fs';
import path from 'node:path';
import {workFilePrefix} from '../../core/change.js';
import {isInside, withForwardSlashes} from '../../core/paths.js';
import {hasCode, succeeds} from '../failure.js';
import {removeTree} from '../folders.js';
import {type LockOwner, thisProcess} from './lock-owner.js';

/**
 * A lock file that was found on the disk.
 *
 * Its name says who made it, so it never exists without an owner. No name is used twice, so removing a stale lock file
 * cannot remove a fresh one. Its content lists the folders in which the run has scratch folders, each ended by a NUL.
 * Its modification time is the run's heartbeat.
 */
export type FoundLockFile = {
	readonly path: string;
	/** The root that it was made for. A lock file that was copied along with its folder names the original. */
	readonly rootId: string;
	readonly owner: LockOwner;
};

/** The heartbeat of a lock file that its run has finished with, but left for the next run to clean up. */
export const abandonedHeartbeat = 0;

/** What follows `workFolderName` in the name. The last part is random. */
const namePattern = /^-(?<rootId>[\da-z]+_[\da-z]+)-(?<systemId>[\da-z]+)-(?<pid>[1-9]\d*)-(?<startTime>\d+)-[\da-z]+$/;

/** A lock file that this process has made. */
export class OwnLockFile {
	readonly path: string;
	#descriptor: number | undefined;

	/** Creates the file in `folder`. */
	constructor(folder: string, rootId: string) {
		const {systemId, pid, startTime} = thisProcess();
		const randomPart = Math.floor(Math.random() * 2 ** 40).toString(36);
		this.path = path.join(folder, [workFilePrefix, rootId, systemId, pid, startTime, randomPart].join('-'));
		this.#descriptor = fs.openSync(this.path, 'wx');
		// On Windows it stays open, because other runs can see that, and so know that this one is alive.
		if (process.platform !== 'win32') {
			this.#close();
		}
	}

	/** Lists a folder as having a scratch folder, and returns the path for that. Fails if the lock file is gone. */
	addScratchFolder(root: string, parent: string): string {
		const descriptor = fs.openSync(this.path, fs.constants.O_WRONLY | fs.constants.O_APPEND);
		try {
			fs.writeFileSync(descriptor, `${withForwardSlashes(path.relative(root, parent))}\0`);
		} finally {
			fs.closeSync(descriptor);
		}

		return scratchFolderPath(this.path, parent);
	}

	setHeartbeat(milliseconds: number): void {
		const time = new Date(milliseconds);
		succeeds(() => fs.utimesSync(this.path, time, time));
	}

	remove(): void {
		this.#close();
		if (!succeeds(() => fs.unlinkSync(this.path))) {
			this.abandon();
		}
	}

	/** Leaves the file for the next run to clean up, marked so that that run need not wait for this process. */
	abandon(): void {
		this.#close();
		this.setHeartbeat(abandonedHeartbeat);
	}

	/** Nothing is written through this descriptor, so a failure to close it loses nothing. */
	#close(): void {
		const descriptor = this.#descriptor;
		this.#descriptor = undefined;
		if (descriptor !== undefined) {
			succeeds(() => fs.closeSync(descriptor));
		}
	}
}

/** A name for a folder that is the same however its path is spelled. */
export function identifyRoot(root: string): string {
	const {dev, ino} = fs.statSync(root, {bigint: true});
	return [dev, ino].map(number => BigInt.asUintN(64, number).toString(36)).join('_');
}

export function findLockFiles(folder: string): FoundLockFile[] {
	const names = fs.readdirSync(folder).filter(name => name.startsWith(workFilePrefix));
	return names.flatMap(name => parseName(folder, name) ?? []);
}

/**
 * Removes the scratch folders of a run that has ended, as far as this user may. The lock file goes last, so that the
 * next run finds what is left if this one is killed meanwhile.
 */
export function cleanUpStaleLock(lockFile: string, root: string): void {
	succeeds(() => {
		const names = fs.readFileSync(lockFile, 'utf8').split('\0').slice(0, -1);
		let hasLeftovers = false;
		for (const name of names) {
			const parent = path.resolve(root, name);
			if (isRealFolderInside(parent, root) && !removeTree(scratchFolderPath(lockFile, parent))) {
				hasLeftovers = true;
			}
		}

		if (!hasLeftovers) {
			fs.unlinkSync(lockFile);
		}
	});
}

/** Where a run lists the steps of an update. See `recovery/journal.ts`. */
export function journalPathOf(lockFile: string): string {
	return `${lockFile}.journal`;
}

export function hasJournal(lockFile: string): boolean {
	return fs.lstatSync(journalPathOf(lockFile), {throwIfNoEntry: false})?.isFile() === true;
}

function parseName(folder: string, name: string): FoundLockFile | undefined {
	const {rootId, systemId, pid, startTime} = namePattern.exec(name.slice(workFilePrefix.length))?.groups ?? {};
	if (!rootId || !systemId || !startTime) {
		return undefined;
	}

	return {path: path.join(folder, name), rootId, owner: {systemId, pid: Number(pid), startTime}};
}

function scratchFolderPath(lockFile: string, parent: string): string {
	return path.join(parent, `${path.basename(lockFile)}.files`);
}

/** Anyone may have written a lock file, so its list is never followed out of the root or through a link. */
export function isRealFolderInside(folder: string, root: string): boolean {
	if (folder === root) {
		return true;
	}

	if (!isInside(folder, root) || !isRealFolderInside(path.dirname(folder), root)) {
		return false;
	}

	try {
		return fs.lstatSync(folder).isDirectory();
	} catch (error) {
		if (hasCode(error, 'ENOENT')) {
			return false;
		}

		throw error;
	}
}
