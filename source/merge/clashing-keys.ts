import {flatKey, type KeyPath} from '../core/key-path.js';
import {childrenOf, isSameValue, isScalar, type Value} from '../core/value.js';
import type {Side} from './versions.js';

/** The flat keys at which the two resolutions of a merge differ. Of several documents, each goes by its index. */
export function findClashingKeys({ours, theirs}: Record<Side, readonly Value[]>): string[] {
	if (ours.length !== theirs.length) {
		return [];
	}

	const paths = ours.flatMap((document, index) => findPaths(document, theirs[index], ours.length > 1 ? [index] : []));
	return paths.filter(path => path.length > 0).map(path => flatKey(path));
}

function findPaths(ours: Value | undefined, theirs: Value | undefined, path: KeyPath): KeyPath[] {
	if (isSameValue(ours, theirs)) {
		return [];
	}

	if (!ours || !theirs || !haveMatchingMembers(ours, theirs)) {
		return [path];
	}

	const ourChildren = new Map(childrenOf(ours));
	const theirChildren = new Map(childrenOf(theirs));
	const keys = new Set([...ourChildren.keys(), ...theirChildren.keys()]);
	return [...keys].flatMap(key => findPaths(ourChildren.get(key), theirChildren.get(key), [...path, key]));
}

/** A list of scalars is named as a whole, and so is one whose indexes differ between the resolutions. */
function haveMatchingMembers(ours: Value, theirs: Value): boolean {
	if (ours.kind === 'list' && theirs.kind === 'list') {
		return ours.items.length === theirs.items.length && !ours.items.every(item => isScalar(item));
	}

	return ours.kind === 'object' && theirs.kind === 'object';
}
