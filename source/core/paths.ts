import path from 'node:path';
import {recordName, workFilePrefix} from './change.js';

// A "name" is relative to a template or a destination, and has forward slashes on every system. A "part" is what stands
// between two slashes. A "file" or a "folder" is a path of the operating system.

/** Windows also takes `.git.`, `.git ` and the short name `git~1` for `.git`. */
const gitFolderName = /^(?:\.git|git~1)[. ]*$/i;

const printableAscii = /^[ -~]*$/;

let lastParent = '';

/** Whether a path is the folder or lies under it. Both are absolute and normalised. */
export function isInside(file: string, folder: string): boolean {
	return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}

/** The folders that lie inside none of the others. */
export function outermost(folders: readonly string[]): string[] {
	return folders.filter(folder => !folders.some(other => other !== folder && isInside(folder, other)));
}

/** The relative path from a folder to a file, with forward slashes on every system. */
export function relativePath(folder: string, file: string): string {
	return withForwardSlashes(path.relative(folder, file)) || '.';
}

/** The path of a name inside a folder. It is much faster than `path.join`, because it normalises nothing. */
export function joinName(folder: string, name: string): string {
	const prefix = folder.endsWith(path.sep) ? folder : folder + path.sep;
	const relative = path.sep === '/' ? name : name.replaceAll('/', path.sep);
	return prefix + relative;
}

/** The name of the folder that holds a name. At the top that is `''`. */
export function parentOf(name: string): string {
	// Names come folder by folder. Giving the same string again spares each Map that gets it from hashing a new one.
	const end = lastParent.length;
	const hasLastParent = name[end] === '/' && name.startsWith(lastParent) && !name.includes('/', end + 1);
	if (!hasLastParent) {
		lastParent = name.slice(0, Math.max(0, name.lastIndexOf('/')));
	}

	return lastParent;
}

export function lastPartOf(name: string): string {
	return name.slice(name.lastIndexOf('/') + 1);
}

/** Whether a part is git's folder or one of the writer's own files. Neither is ever copied or written to. */
export function isReservedName(part: string): boolean {
	return part.startsWith(workFilePrefix) || gitFolderName.test(part);
}

/** Whether a path lies in the folder, and not inside anything reserved such as `.git`. */
export function staysInside(file: string, folder: string): boolean {
	if (!isInside(file, folder)) {
		return false;
	}

	const parts = relativePath(folder, file).split('/');
	return !parts.some(part => isReservedName(part));
}

/** Whether a name is that of a record, in any letter case. */
export function isRecordName(name: string): boolean {
	return foldName(lastPartOf(name)) === recordName;
}

/** Why a name cannot stand for something inside a folder, in words that follow "it". */
export function whyUnsafeName(name: string): string | undefined {
	const parts = withForwardSlashes(name).split('/');
	// A lone slash is two empty parts, as when both tags of `{{a}}/{{b}}` are empty, and is reported as that.
	const isAbsolute = name !== '/' && path.isAbsolute(name);
	if (isAbsolute || parts.includes('..')) {
		return 'leads out of its folder';
	}

	if (parts.some(part => part.trim() === '' || part === '.')) {
		return name.includes('/') ? 'has an empty part' : 'is empty';
	}

	const reserved = parts.find(part => isReservedName(part));
	return reserved === undefined ? undefined : `enters ${reserved}`;
}

/** The form in which a disk that ignores letter case, and how accents are encoded, compares a name. */
export function foldName(name: string): string {
	// Normalising is slow, and changes nothing in ASCII.
	const normalized = printableAscii.test(name) ? name : name.normalize();
	return normalized.toLowerCase();
}

/** Whether two names differ in letter case and in nothing else. A disk may store accents in a form of its own. */
export function differsInCaseOnly(name: string, other: string): boolean {
	return name !== other && foldName(name) === foldName(other) && name.normalize() !== other.normalize();
}

/** A name, and then the name of each folder above it. */
export function nameAndParents(name: string): string[] {
	return name === '' ? [] : [name, ...nameAndParents(parentOf(name))];
}

export function withForwardSlashes(file: string): string {
	return path.sep === '/' ? file : file.replaceAll(path.sep, '/');
}

/** Orders names by code unit, so that the order is the same in every locale. */
export function compareNames(left: string, right: string): number {
	if (left === right) {
		return 0;
	}

	return left < right ? -1 : 1;
}
