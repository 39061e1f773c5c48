import type {FileSnapshot} from '../../core/snapshot.js';
import type {Entry} from '../../core/change.js';
import type {PackageFiles} from './package-files.js';
import {holdsPrivate} from './snapshots.js';

/** Where one of the template's files comes from. */
export type Past = {
	/** What the template gave for it last time, under whatever name. */
	readonly base: FileSnapshot | undefined;
	readonly isMoved?: boolean;
	/** The user's file, which has left its old place and must be put down at the new one. */
	readonly lifted?: Entry;
};

export type Moving = {
	readonly files: PackageFiles;
	readonly isShared: (name: string) => boolean;
	/** Deals with a file that cannot move, as if the template had dropped it. */
	readonly drop: (name: string, base: FileSnapshot) => void;
};

type Move = {readonly from: string; readonly to: string; readonly base: FileSnapshot; readonly mine: Entry};

/** Lifts the renamed files from their old places, all before any is put down, since one may take another's name. Gives their pasts by their new names. */
export function liftRenamed(
	renames: ReadonlyMap<string, string>,
	before: ReadonlyMap<string, FileSnapshot>,
	moving: Moving,
): Map<string, Past> {
	const {files, drop} = moving;
	files.rememberOldNames(before.keys());
	const pasts = new Map<string, Past>();
	const moves: Move[] = [];
	for (const [to, from] of renames) {
		const [base, mine] = [before.get(from), files.read(from)];
		if (base && mine && !files.areOne(from, to)) {
			moves.push({from, to, base, mine});
		} else {
			// The user has deleted it, or has moved it already, or only its letter case changes, which `put` sees to.
			pasts.set(to, {base, isMoved: true});
		}
	}

	const possible = possibleMoves(moves, moving);
	for (const move of moves) {
		if (possible.has(move)) {
			files.remove(move.from, holdsPrivate(move.base));
			pasts.set(move.to, {base: move.base, isMoved: true, lifted: move.mine});
		} else {
			drop(move.from, move.base);
		}
	}

	return pasts;
}

/** No file moves onto one that stays, and each that cannot move may block another. */
function possibleMoves(moves: readonly Move[], {files, isShared}: Moving): Set<Move> {
	const isTaken = (name: string): boolean => (files.read(name)?.kind ?? 'folder') !== 'folder';
	const sources = new Set(moves.map(({from}) => files.pathOf(from)));
	const byTarget = new Map(moves.map(move => [files.pathOf(move.to), move]));
	const blocked = new Set(
		moves.filter(
			({from, to, mine}) => mine.kind === 'folder' || isShared(from) || (!sources.has(files.pathOf(to)) && isTaken(to)),
		),
	);
	for (const {from} of blocked) {
		const follower = byTarget.get(files.pathOf(from));
		if (follower) {
			blocked.add(follower);
		}
	}

	return new Set(moves.filter(move => !blocked.has(move)));
}
