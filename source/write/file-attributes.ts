import fs from 'node:fs';
import {hasCode} from './failure.js';

export type Owner = {readonly uid: number; readonly gid: number};

/** Sets an owner, a mode or a time. Returns false if this user may not, or the file system has no such attribute. */
export function trySetAttribute(setAttribute: () => void): boolean {
	try {
		setAttribute();
		return true;
	} catch (error) {
		if (hasCode(error, 'EPERM', 'EACCES', 'EINVAL', 'ENOTSUP', 'ENOSYS')) {
			return false;
		}

		throw error;
	}
}

export function restoreOwner({uid, gid}: Owner, chown: (uid: number, gid: number) => void): void {
	const isRestored = trySetAttribute(() => chown(uid, gid));
	if (!isRestored) {
		// Only root may give a file to another user, but any member of the group may still set the group.
		trySetAttribute(() => chown(-1, gid));
	}
}

export function restoreTimes(file: string, {atimeMs, mtimeMs}: fs.Stats): void {
	trySetAttribute(() => fs.utimesSync(file, atimeMs / 1000, mtimeMs / 1000));
}

export function permissionsOf(stats: fs.Stats): number {
	return stats.mode & 0o7777;
}
