import type {FileSnapshot} from '../../core/snapshot.js';
import {foldName, lastPartOf} from '../../core/paths.js';
import {contentOf} from './snapshots.js';

type Named = readonly [name: string, trace: FileSnapshot];

type Clue = (file: Named) => string | undefined;

/** Each way to recognise a file that has no identity in common with its past, the surest first. */
const clues: readonly Clue[] = [
	([name]) => foldName(name),
	([name, trace]) => fingerprint(trace) && `${lastPartOf(name)}/${fingerprint(trace)}`,
	([, trace]) => fingerprint(trace),
];

/** The old name of each file that the template renamed, by its new name. A clue that fits several files pairs none. */
export function findRenames(
	before: ReadonlyMap<string, FileSnapshot>,
	after: ReadonlyMap<string, FileSnapshot>,
): Map<string, string> {
	// An identity holds even where the old name is still in use, as when two answers trade places.
	const renames = new Map(
		pairs([...before], [...after], ([, {identity}]) => identity).flatMap(([[oldName], [name]]) =>
			name === oldName ? [] : [[name, oldName] as const],
		),
	);
	for (const clue of clues) {
		const oldNames = new Set(renames.values());
		const dropped = [...before].filter(([name]) => !after.has(name) && !oldNames.has(name));
		const added = dropped.length > 0 ? [...after].filter(([name]) => !before.has(name) && !renames.has(name)) : [];
		for (const [[oldName, oldTrace], [name, trace]] of pairs(dropped, added, clue)) {
			if (foldName(oldName) === foldName(name) || !areSiblings(oldTrace, trace)) {
				renames.set(name, oldName);
			}
		}
	}

	return renames;
}

function pairs(olds: readonly Named[], news: readonly Named[], clue: Clue): Array<[Named, Named]> {
	const sources = uniqueBy(olds, clue);
	return [...uniqueBy(news, clue)].flatMap(([key, file]): Array<[Named, Named]> => {
		const source = sources.get(key);
		return source && file ? [[source, file]] : [];
	});
}

/** A key that several files have leads to none. */
function uniqueBy(files: readonly Named[], clue: Clue): Map<string, Named | undefined> {
	const groups = new Map<string, Named | undefined>();
	for (const file of files) {
		const key = clue(file);
		if (key !== undefined) {
			groups.set(key, groups.has(key) ? undefined : file);
		}
	}

	return groups;
}

function fingerprint(trace: FileSnapshot): string | undefined {
	return contentOf(trace) === '' ? undefined : `${trace.kind} ${contentOf(trace)}`;
}

/** Files that one source gave for different items are not each other, however alike they are. */
function areSiblings({identity: left}: FileSnapshot, {identity: right}: FileSnapshot): boolean {
	return left !== undefined && right !== undefined && left !== right && sourceIn(left) === sourceIn(right);
}

/** An identity is the source's name and then its items, with bars between them. A bar inside a tag is a filter's. */
function sourceIn(identity: string): string | undefined {
	return identity.split(/ \| (?![^{]*\}\})/)[0];
}
