import {nearest} from '../core/did-you-mean.js';
import {childOf, isCompound, levelsOf, type KeyPath} from '../core/key-path.js';
import type {Mapping} from '../core/value.js';

/** A key that a later file or `--set` added beside keys that were there. */
export type AddedKey = {
	/** The path of the object that got the key. */
	readonly parentPath: KeyPath;
	readonly parent: Mapping;
	readonly key: string;
	/** How many keys the object had before. A Map keeps them first. */
	readonly earlierKeyCount: number;
	/** A schema's default gave it, so if it is close to an earlier key, that one is the slip. */
	readonly isDefault?: boolean;
};

/** An added key that is close to an earlier one, and so may be a slip for it. */
export type LikelyTypo = {readonly path: KeyPath; readonly meant: KeyPath};

/** A key such as `db.user` that one file put beside another file's object `db`, and not into it. */
export type KeyBesideObject = {readonly path: KeyPath; readonly objectPath: KeyPath};

/** Past this, the search would take seconds. It takes two files with thousands of keys that differ to get there. */
const mostComparisons = 1_000_000;

export function findLikelyTypos(addedKeys: readonly AddedKey[]): LikelyTypo[] {
	const typos: LikelyTypo[] = [];
	let comparisons = 0;
	for (const added of addedKeys) {
		comparisons += added.earlierKeyCount;
		if (comparisons > mostComparisons) {
			break;
		}

		const meant = meantBy(added);
		if (meant) {
			const addedPath = [...added.parentPath, added.key];
			const closePath = [...added.parentPath, ...meant];
			typos.push(added.isDefault ? {path: closePath, meant: addedPath} : {path: addedPath, meant: closePath});
		}
	}

	return typos;
}

export function findKeysBesideObjects(addedKeys: readonly AddedKey[]): KeyBesideObject[] {
	const found: KeyBesideObject[] = [];
	for (const [parent, parentPath] of new Map(addedKeys.map(added => [added.parent, added.parentPath]))) {
		for (const [key, value] of parent.entries) {
			if (!isCompound(key)) {
				continue;
			}

			const [name = ''] = levelsOf([key]);
			const object = childOf(parent, name);
			if (object?.kind === 'object' && object.origin.file !== value.origin.file) {
				found.push({path: [...parentPath, key], objectPath: [...parentPath, name]});
			}
		}
	}

	return found;
}

/** Keys are compared level by level, since `db.port` is only two letters from `db.host`, but no slip for it. */
function meantBy({parent, key, earlierKeyCount}: AddedKey): KeyPath | undefined {
	const levels = levelsOf([key]).map(String);
	const earlierKeys = [...parent.entries.keys()].slice(0, earlierKeyCount);
	// An earlier `db: {host}` is written out as `db.host`, so that it can be compared with a dotted key.
	let candidates = earlierKeys.flatMap(earlier => pathsThrough(parent, earlier, levels));
	for (const [depth, level] of levels.entries()) {
		const names = candidates.flatMap(candidate => candidate[depth] ?? []);
		if (!names.includes(level)) {
			const name = closeName(level, names, childOf(parent, key)?.kind === 'object' || depth < levels.length - 1);
			return name === undefined ? undefined : levels.with(depth, name);
		}

		candidates = candidates.filter(candidate => candidate[depth] === level);
	}

	return undefined;
}

/** The levels of a key, continued into its value for as long as they agree with the wanted ones. */
function pathsThrough(parent: Mapping, key: string, wanted: readonly string[]): string[][] {
	const levels = levelsOf([key]).map(String);
	const child = parent.entries.get(key);
	const leadsTowardsWanted = levels.length < wanted.length && levels.every((level, depth) => level === wanted[depth]);
	if (child?.kind !== 'object' || !leadsTowardsWanted) {
		return [levels];
	}

	const inner = [...child.entries.keys()].flatMap(name => pathsThrough(child, name, wanted.slice(levels.length)));
	return inner.map(innerLevels => [...levels, ...innerLevels]);
}

/** `db2` beside `db1` is the next one and no slip, and two-letter values such as `id` and `ip` are close by chance. */
function closeName(name: string, names: readonly string[], isGroup: boolean): string | undefined {
	const withoutDigits = (text: string): string => text.replaceAll(/\d/g, '');
	const others = names.filter(other => withoutDigits(other) !== withoutDigits(name));
	return name.length > 2 || isGroup ? nearest(name, others) : undefined;
}
