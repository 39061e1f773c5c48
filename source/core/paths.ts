import path from 'node:path';
import {recordName, workFolderName} from './change.js';

/** Whether a path is the folder or lies under it. Both are absolute and normalised. */
export function isInside(file: string, folder: string): boolean {
	return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}

/** The folders that lie inside none of the others. */
export function outermost(folders: readonly string[]): string[] {
	return folders.filter(folder => !folders.some(other => other !== folder && isInside(folder, other)));
}

/** The way from a folder to a file, with forward slashes on every system. */
export function relativePath(folder: string, file: string): string {
	return path.relative(folder, file).replaceAll(path.sep, '/') || '.';
}

/** The path of a plain name with forward slashes inside a folder. Unlike `path.join`, it normalises nothing, and so is cheap. */
export function joinName(folder: string, name: string): string {
	return (
		(folder.endsWith(path.sep) ? folder : folder + path.sep) +
		(path.sep === '/' ? name : name.replaceAll('/', path.sep))
	);
}

/** The folder of a name with forward slashes, which is `''` at the top. */
export function parentOf(name: string): string {
	return name.slice(0, Math.max(0, name.lastIndexOf('/')));
}

export function lastPartOf(name: string): string {
	return name.slice(name.lastIndexOf('/') + 1);
}

/** Git's own folder, in any spelling that some file system takes for it, and the writer's. Neither is ever read or written. */
export function isReservedName(part: string): boolean {
	return part.startsWith(workFolderName) || /^(?:\.git|git~1)[. ]*$/i.test(part);
}

/** Whether a path lies in the folder, and in nothing reserved there. */
export function staysInside(file: string, folder: string): boolean {
	return (
		isInside(file, folder) &&
		!relativePath(folder, file)
			.split('/')
			.some(part => isReservedName(part))
	);
}

/** Whether a name with forward slashes is that of a record, on any disk. */
export function isRecordName(name: string): boolean {
	return foldName(lastPartOf(name)) === recordName;
}

/** Why a name with forward slashes cannot stand for something inside a folder, in words that follow "it". */
export function whyUnsafeName(name: string): string | undefined {
	const parts = name.split(path.sep === '/' ? '/' : /[/\\]/);
	if (parts.includes('..') || (name !== '/' && path.isAbsolute(name))) {
		return 'leads out of its folder';
	}

	if (parts.some(part => part.trim() === '' || part === '.')) {
		return name.includes('/') ? 'has an empty part' : 'is empty';
	}

	const reserved = parts.find(part => isReservedName(part));
	return reserved === undefined ? undefined : `enters ${reserved}`;
}

/** A name as disks that ignore letter case and the spelling of accents compare it. */
export function foldName(name: string): string {
	return (/^[ -~]*$/.test(name) ? name : name.normalize()).toLowerCase();
}

/** Whether two names differ in letter case and in nothing else. A disk may store accents in a form of its own. */
export function differsInCaseOnly(name: string, other: string): boolean {
	return name !== other && foldName(name) === foldName(other) && name.normalize() !== other.normalize();
}

/** A name with forward slashes, and then each folder above it. */
export function nameAndParents(name: string): string[] {
	return name === '' ? [] : [name, ...nameAndParents(parentOf(name))];
}

export function withForwardSlashes(file: string): string {
	return path.sep === '/' ? file : file.replaceAll(path.sep, '/');
}

/** By code unit, so that the order is the same in every locale. */
export function compareNames(left: string, right: string): number {
	return left < right ? -1 : Number(left > right);
}
