import type fs from 'node:fs';
import {forbiddenNameProblem, forbiddenPathProblem} from '../core/windows-names.js';
import type {Entry, Existing} from '../core/change.js';
import {displayPath} from '../core/display-path.js';
import {differsInCaseOnly, joinName, lastPartOf, parentOf, staysInside} from '../core/paths.js';
import type {ProblemDetails} from '../core/problem.js';
import type {CompareAhead} from '../files/worker/compare-ahead.js';
import {DiskSpellings} from '../files/letter-case.js';
import {lstatOf, readLink, realPath} from '../files/real-path.js';
import type {Plan, PlanTarget} from './plan.js';

export type LinkPolicy = {
	/** Whether a link to this target gives way to the file or folder of its name, instead of being followed. */
	readonly replacesLink?: (target: string, kind: 'file' | 'folder') => boolean;
	/** A link where a file goes is never followed. */
	readonly replacesFileLinks?: boolean;
	/** No link is followed, a file may make way for a folder, and a folder for a file. */
	readonly clearsTheWay?: boolean;
};

/** Finds where names lead below a folder, so that nothing is ever written through a link that leaves it. */
export class Destination {
	/** A real path. */
	readonly root: string;
	readonly plan: Plan;
	readonly #policy: LinkPolicy;
	readonly #folders = new Map<string, PlanTarget>();
	readonly #spellings = new DiskSpellings();

	constructor(root: string, plan: Plan, policy: LinkPolicy = {}) {
		this.root = root;
		this.plan = plan;
		this.#policy = policy;
	}

	/** What is at a name, which may be a link. */
	at(name: string, ahead?: CompareAhead): PlanTarget {
		const parent = this.#folder(parentOf(name));
		const part = lastPartOf(name);
		const file = joinName(parent.path, part);
		const forbiddenName = forbiddenNameProblem(parent.path, part);
		if (forbiddenName || parent.before?.kind !== 'folder') {
			const obstacle = parent.obstacle ?? forbiddenName ?? this.#obstacleToFolder(parent);
			return {path: file, before: undefined, obstacle};
		}

		const before = ahead?.(file);
		const target = before ? {path: file, before, obstacle: parent.obstacle} : targetAt(file, parent.obstacle);
		const partOnDisk = target.before ? this.#spellings.of(parent.path, part) : part;
		if (partOnDisk === part) {
			return target;
		}

		// The plan must know one file under one path, or it could write `A` and then delete it as `a`.
		return {
			...target,
			path: joinName(parent.path, partOnDisk),
			requestedName: differsInCaseOnly(part, partOnDisk) ? part : undefined,
		};
	}

	/** Where something of this kind goes under this name. */
	targetFor(name: string, {kind}: Pick<Entry, 'kind'>, ahead?: CompareAhead): PlanTarget {
		if (kind === 'folder') {
			const folder = this.#folder(name);
			return {...folder, obstacle: folder.obstacle ?? this.#obstacleToFolder(folder)};
		}

		const spot = this.at(name, ahead);
		return this.#unlessFolder(kind === 'file' && !this.#policy.replacesFileLinks ? this.#through(spot, 'file') : spot);
	}

	/** Whether a folder of this name is there, and may be written into. */
	hasFolder(name: string): boolean {
		const {before, obstacle} = this.#folder(name);
		return before?.kind === 'folder' && !obstacle;
	}

	#folder(name: string): PlanTarget {
		let spot = this.#folders.get(name);
		if (!spot) {
			spot = name === '' ? this.#rootTarget() : this.#through(this.at(name), 'folder');
			this.#folders.set(name, spot);
		}

		return spot;
	}

	#rootTarget(): PlanTarget {
		const target = targetAt(this.root);
		return target.before ? target : {...target, obstacle: target.obstacle ?? forbiddenPathProblem(this.root)};
	}

	#through(spot: PlanTarget, kind: 'file' | 'folder'): PlanTarget {
		const target =
			spot.before?.kind === 'link' && !this.#policy.clearsTheWay && !this.plan.isRemoved(spot.path)
				? realPath(spot.path)
				: undefined;
		if (target === undefined || this.#policy.replacesLink?.(target, kind)) {
			return spot;
		}

		const leadsOut: ProblemDetails = {
			code: 'link-out',
			message: `This link leads out of ${displayPath(this.root)}, so nothing is written through it.`,
			file: displayPath(spot.path),
		};
		return targetAt(target, spot.obstacle ?? (staysInside(target, this.root) ? undefined : leadsOut));
	}

	#unlessFolder(spot: PlanTarget): PlanTarget {
		const isInTheWay = spot.before?.kind === 'folder' && !this.#policy.clearsTheWay && !this.plan.isRemoved(spot.path);
		return isInTheWay ? {...spot, obstacle: inTheWay(spot.path, 'A folder is where a file must go.')} : spot;
	}

	#obstacleToFolder({path: file, before}: PlanTarget): ProblemDetails | undefined {
		const isInTheWay = before?.kind === 'file' && !this.#policy.clearsTheWay && !this.plan.isRemoved(file);
		return isInTheWay ? inTheWay(file, 'A file is where a folder must go.') : undefined;
	}
}

/** What is at a path whose folder is a real one. */
export function targetAt(file: string, obstacle?: ProblemDetails): PlanTarget {
	const stats = lstatOf(file);
	const before = stats && existingOf(file, stats);
	return {
		path: file,
		before,
		obstacle:
			obstacle ??
			(stats && !before ? inTheWay(file, 'A pipe, a socket or a device is where a file must go.') : undefined),
	};
}

function existingOf(file: string, stats: fs.Stats): Existing | undefined {
	if (stats.isFile()) {
		return {kind: 'file', size: stats.size, mode: stats.mode & 0o7777, uid: stats.uid, gid: stats.gid};
	}

	if (stats.isSymbolicLink()) {
		return {kind: 'link', target: readLink(file)};
	}

	return stats.isDirectory() ? {kind: 'folder'} : undefined;
}

function inTheWay(file: string, message: string): ProblemDetails {
	return {code: 'in-the-way', message, hint: 'Move it away, or remove it.', file: displayPath(file)};
}
