import fs from 'node:fs';
import path from 'node:path';
import {workFolderName} from '../../core/change.js';
import {isInside} from '../../core/paths.js';
import {hasCode, succeeds} from '../failure.js';
import {removeTree} from '../folders.js';
import {type Holder, thisProcess} from './lock-owner.js';

/**
A file by which a run claims a root. Its name says who made it, so it never exists without an owner, and is never
used twice, so removing a stale claim cannot hit a fresh one. It lists the folders in which the run has scratch folders.
*/
export type Claim = {
	readonly file: string;
	/** The root that it was made for. A claim that was copied with its folder names the original. */
	readonly rootId: string;
	readonly holder: Holder;
};

const claimName = /^-([\da-z]+_[\da-z]+)-([\da-z]+)-([1-9]\d*)-(\d+)-[\da-z]+$/;

const openDescriptors = new Map<string, number>();

export function identifyRoot(root: string): string {
	const {dev, ino} = fs.statSync(root, {bigint: true});
	return [dev, ino].map(number => BigInt.asUintN(64, number).toString(36)).join('_');
}

export function createClaim(folder: string, rootId: string): string {
	const {system, pid, start} = thisProcess();
	const token = Math.floor(Math.random() * 2 ** 40).toString(36);
	const file = path.join(folder, [workFolderName, rootId, system, pid, start, token].join('-'));
	const descriptor = fs.openSync(file, 'wx');
	if (process.platform === 'win32') {
		// Windows lets other runs see that a file is open, which shows that this one is alive.
		openDescriptors.set(file, descriptor);
	} else {
		// Nothing was written, so nothing is lost if this fails, and the caller must learn of the file.
		succeeds(() => fs.closeSync(descriptor));
	}

	return file;
}

export function closeClaim(file: string): void {
	const descriptor = openDescriptors.get(file);
	if (descriptor !== undefined) {
		openDescriptors.delete(file);
		succeeds(() => fs.closeSync(descriptor));
	}
}

export function findClaims(folder: string): Claim[] {
	return fs
		.readdirSync(folder)
		.filter(name => name.startsWith(workFolderName))
		.flatMap(name => {
			const [, rootId, system, pid, start] = claimName.exec(name.slice(workFolderName.length)) ?? [];
			return rootId && system && start
				? [{file: path.join(folder, name), rootId, holder: {system, pid: Number(pid), start}}]
				: [];
		});
}

/** Lists a folder in the claim, and returns the path for the scratch folder in it. Fails if the claim was taken away. */
export function listScratch(claimFile: string, root: string, home: string): string {
	const descriptor = fs.openSync(claimFile, fs.constants.O_WRONLY | fs.constants.O_APPEND);
	try {
		fs.writeFileSync(descriptor, `${path.relative(root, home).replaceAll(path.sep, '/')}\0`);
	} finally {
		fs.closeSync(descriptor);
	}

	return scratchFolder(claimFile, home);
}

/** Removes what an ended run left, as far as this user may. The claim goes last, so that this can itself be killed. */
export function clearClaim(claimFile: string, root: string): void {
	succeeds(() => {
		const homes = fs
			.readFileSync(claimFile, 'utf8')
			.split('\0')
			.slice(0, -1)
			.map(name => path.resolve(root, name));
		if (
			homes.filter(home => isRealFolderInside(home, root) && !removeTree(scratchFolder(claimFile, home))).length === 0
		) {
			fs.unlinkSync(claimFile);
		}
	});
}

function scratchFolder(claimFile: string, home: string): string {
	return path.join(home, `${path.basename(claimFile)}.files`);
}

/** Anyone may have written the list, so it is not followed out of the root, nor through a link. */
function isRealFolderInside(folder: string, root: string): boolean {
	try {
		return (
			folder === root ||
			(isInside(folder, root) && isRealFolderInside(path.dirname(folder), root) && fs.lstatSync(folder).isDirectory())
		);
	} catch (error) {
		if (hasCode(error, 'ENOENT')) {
			return false;
		}

		throw error;
	}
}
