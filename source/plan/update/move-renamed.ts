import type {Entry} from '../../core/change.js';
import type {FileSnapshot} from '../../core/snapshot.js';
import type {PackageFiles} from './package-files.js';
import {holdsPrivate} from './snapshots.js';

/** What an update knows of a file's earlier life, which may have been under another name. */
export type FileHistory = {
	/** What the template gave for it last time. */
	readonly base: FileSnapshot | undefined;
	readonly isMoved?: boolean;
	/** The user's version of the file. It has been removed from its old name, and must be written at the new one. */
	readonly movedEntry?: Entry;
};

export type MoveContext = {
	readonly files: PackageFiles;
	/** Whether another template in the same package gives this file too. */
	readonly isShared: (name: string) => boolean;
	/** Deals with a file that cannot move, as if the template had dropped it. */
	readonly drop: (name: string, base: FileSnapshot) => void;
};

type Move = {readonly from: string; readonly to: string; readonly base: FileSnapshot; readonly userEntry: Entry};

/**
 * Plans to remove the files that the template renamed from their old names, and returns them by their new names.
 * All are removed before any is written, because one may take the old name of another.
 *
 * `renames` maps new names to old ones, and `oldSnapshots` is what the template gave last time.
 */
export function removeFromOldNames(
	renames: ReadonlyMap<string, string>,
	oldSnapshots: ReadonlyMap<string, FileSnapshot>,
	context: MoveContext,
): Map<string, FileHistory> {
	const {files, drop} = context;
	files.rememberOldNames(oldSnapshots.keys());
	const byNewName = new Map<string, FileHistory>();
	const moves: Move[] = [];
	for (const [to, from] of renames) {
		const base = oldSnapshots.get(from);
		const userEntry = files.read(from);
		if (base && userEntry && !files.isSameFileOnDisk(from, to)) {
			moves.push({from, to, base, userEntry});
		} else {
			// The user has deleted or moved the file already, or only its letter case changes, which `files.put` handles.
			byNewName.set(to, {base, isMoved: true});
		}
	}

	const blocked = findBlockedMoves(moves, context);
	for (const move of moves) {
		if (blocked.has(move)) {
			drop(move.from, move.base);
		} else {
			files.remove(move.from, holdsPrivate(move.base));
			byNewName.set(move.to, {base: move.base, isMoved: true, movedEntry: move.userEntry});
		}
	}

	return byNewName;
}

/** A file cannot move if it has become a folder, if another template needs it, or if a file stays at its new name. */
function findBlockedMoves(moves: readonly Move[], {files, isShared}: MoveContext): Set<Move> {
	const vacatedPaths = new Set(moves.map(({from}) => files.pathOf(from)));

	function isOccupied(name: string): boolean {
		if (vacatedPaths.has(files.pathOf(name))) {
			return false;
		}

		const entry = files.read(name);
		return entry !== undefined && entry.kind !== 'folder';
	}

	const blocked = new Set(
		moves.filter(({from, to, userEntry}) => userEntry.kind === 'folder' || isShared(from) || isOccupied(to)),
	);

	// A file that stays blocks the move to its name. The loop also visits the moves that it adds, so it follows chains.
	const byNewPath = new Map(moves.map(move => [files.pathOf(move.to), move]));
	for (const {from} of blocked) {
		const moveToItsName = byNewPath.get(files.pathOf(from));
		if (moveToItsName) {
			blocked.add(moveToItsName);
		}
	}

	return blocked;
}
