import type fs from 'node:fs';
import type {Entry, Existing} from '../core/change.js';
import {displayPath} from '../core/display-path.js';
import {differsInCaseOnly, joinName, lastPartOf, parentOf, staysInside} from '../core/paths.js';
import type {ProblemDetails} from '../core/problem.js';
import {forbiddenNameProblem, forbiddenPathProblem} from '../core/windows-names.js';
import {DiskSpellings} from '../files/letter-case.js';
import {lstatOf, readLink, realPath} from '../files/real-path.js';
import type {CompareAhead} from '../files/worker/index.js';
import type {Plan, PlanTarget} from './plan.js';

/** What happens to a link that is where a file or a folder must go. By default it is followed. */
export type LinkPolicy = {
	/** Whether a link that leads to this path is replaced by the file or folder, instead of being followed. */
	readonly replacesLink?: (linkTarget: string, kind: 'file' | 'folder') => boolean;
	/** A link where a file must go is always replaced. */
	readonly replacesFileLinks?: boolean;
	/** Every link is replaced. So is a file where a folder must go, and a folder where a file must go. */
	readonly clearsTheWay?: boolean;
};

/** Finds where names lead below a folder, so that nothing is ever written through a link that leaves it. */
export class Destination {
	/** A real path. */
	readonly root: string;
	readonly plan: Plan;
	readonly #policy: LinkPolicy;
	readonly #foldersByName = new Map<string, PlanTarget>();
	readonly #spellings = new DiskSpellings();

	constructor(root: string, plan: Plan, policy: LinkPolicy = {}) {
		this.root = root;
		this.plan = plan;
		this.#policy = policy;
	}

	/** What is at a name. Links in the folders above it are followed, but a link at the name itself is not. */
	at(name: string, compareAhead?: CompareAhead): PlanTarget {
		const parent = this.#folderAt(parentOf(name));
		const part = lastPartOf(name);
		const file = joinName(parent.path, part);
		const forbiddenName = forbiddenNameProblem(parent.path, part);
		if (forbiddenName || parent.before?.kind !== 'folder') {
			const obstacle = parent.obstacle ?? forbiddenName ?? this.#obstacleToFolder(parent);
			return {path: file, before: undefined, obstacle};
		}

		const before = compareAhead?.(file);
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

	/** Where a file, a link or a folder of this name is to be written. */
	targetFor(name: string, {kind}: Pick<Entry, 'kind'>, compareAhead?: CompareAhead): PlanTarget {
		if (kind === 'folder') {
			const folder = this.#folderAt(name);
			return {...folder, obstacle: folder.obstacle ?? this.#obstacleToFolder(folder)};
		}

		const found = this.at(name, compareAhead);
		const mayFollowLink = kind === 'file' && !this.#policy.replacesFileLinks;
		const target = mayFollowLink ? this.#followLink(found, 'file') : found;
		if (target.before?.kind === 'folder' && this.#mustStay(target)) {
			return {...target, obstacle: inTheWay(target.path, 'A folder is where a file must go.')};
		}

		return target;
	}

	/** Whether a folder of this name is there, and may be written into. */
	hasFolder(name: string): boolean {
		const {before, obstacle} = this.#folderAt(name);
		return before?.kind === 'folder' && !obstacle;
	}

	#folderAt(name: string): PlanTarget {
		let folder = this.#foldersByName.get(name);
		if (!folder) {
			folder = name === '' ? this.#rootTarget() : this.#followLink(this.at(name), 'folder');
			this.#foldersByName.set(name, folder);
		}

		return folder;
	}

	#rootTarget(): PlanTarget {
		const target = targetAt(this.root);
		return target.before ? target : {...target, obstacle: target.obstacle ?? forbiddenPathProblem(this.root)};
	}

	/** Where a link leads, if the policy has it followed. Any other target is returned as it is. */
	#followLink(target: PlanTarget, kind: 'file' | 'folder'): PlanTarget {
		if (target.before?.kind !== 'link' || !this.#mustStay(target)) {
			return target;
		}

		const linkTarget = realPath(target.path);
		if (this.#policy.replacesLink?.(linkTarget, kind)) {
			return target;
		}

		if (target.obstacle || staysInside(linkTarget, this.root)) {
			return targetAt(linkTarget, target.obstacle);
		}

		return targetAt(linkTarget, {
			code: 'link-out',
			message: `This link leads out of ${displayPath(this.root)}, so nothing is written through it.`,
			file: displayPath(target.path),
		});
	}

	#obstacleToFolder(target: PlanTarget): ProblemDetails | undefined {
		const isFileInTheWay = target.before?.kind === 'file' && this.#mustStay(target);
		return isFileInTheWay ? inTheWay(target.path, 'A file is where a folder must go.') : undefined;
	}

	/** Whether what is there may not be replaced by something of another kind. */
	#mustStay(target: PlanTarget): boolean {
		return !this.#policy.clearsTheWay && !this.plan.isRemoved(target.path);
	}
}

/** What is at a path that has no links in the folders above it. */
export function targetAt(file: string, obstacle?: ProblemDetails): PlanTarget {
	const stats = lstatOf(file);
	const before = stats && describeExisting(file, stats);
	const isSpecialFile = stats !== undefined && before === undefined;
	if (isSpecialFile && !obstacle) {
		return {path: file, before, obstacle: inTheWay(file, 'A pipe, a socket or a device is where a file must go.')};
	}

	return {path: file, before, obstacle};
}

function describeExisting(file: string, stats: fs.Stats): Existing | undefined {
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
