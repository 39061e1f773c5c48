// Pairs files that were moved and changed in one step, by git's measure: the share of the larger text that both have.

import {lastPartOf} from '../../core/paths.js';

export type NamedText = {readonly name: string; readonly text: string};

/** A text as the pieces that are compared. `chunks` has the characters that each piece takes up, with its repeats. */
type ChunkedText = {readonly name: string; readonly size: number; readonly chunks: ReadonlyMap<string, number>};

/** The files that hold each chunk. */
type ChunkIndex = ReadonlyMap<string, readonly ChunkedText[]>;

/** Git's thresholds: for any two files, and for two that alone have one base name, which are paired first. */
const leastSimilarity = 0.5;
const leastSimilarityOfNamesakes = 0.75;

/** A line with its end, or 64 characters of a longer one. */
const chunkPattern = /[^\n]{0,63}\n|[^\n]{1,64}/g;

/** A file is compared with at most this many others, which keeps the time linear in the number of files. */
const mostCandidates = 100;

/** Gives the old and new name of each two files that are more like each other than like any other. A tie pairs none. */
export function pairSimilarFiles(dropped: readonly NamedText[], added: readonly NamedText[]): Map<string, string> {
	if (dropped.length === 0 || added.length === 0) {
		return new Map();
	}

	const oldFiles = dropped.map(file => toChunks(file));
	const newFiles = added.map(file => toChunks(file));
	const namesakes = pairNamesakes(oldFiles, newFiles);
	const pairedNewNames = new Set(namesakes.values());
	const others = pairBestMatches(
		oldFiles.filter(({name}) => !namesakes.has(name)),
		newFiles.filter(({name}) => !pairedNewNames.has(name)),
	);
	return new Map([...namesakes, ...others]);
}

function pairNamesakes(oldFiles: readonly ChunkedText[], newFiles: readonly ChunkedText[]): Map<string, string> {
	const baseNameOf = ({name}: ChunkedText): string[] => [lastPartOf(name)];
	const newFilesByBaseName = indexBy(newFiles, baseNameOf);
	const pairs = new Map<string, string>();
	for (const [baseName, oldNamesakes] of indexBy(oldFiles, baseNameOf)) {
		const oldFile = soleItemOf(oldNamesakes);
		const newFile = soleItemOf(newFilesByBaseName.get(baseName) ?? []);
		if (oldFile && newFile && similarity(oldFile, newFile) >= leastSimilarityOfNamesakes) {
			pairs.set(oldFile.name, newFile.name);
		}
	}

	return pairs;
}

function pairBestMatches(oldFiles: readonly ChunkedText[], newFiles: readonly ChunkedText[]): Map<string, string> {
	const oldIndex = indexBy(oldFiles, ({chunks}) => chunks.keys());
	const newIndex = indexBy(newFiles, ({chunks}) => chunks.keys());
	const pairs = new Map<string, string>();
	for (const oldFile of oldFiles) {
		const newFile = findBestMatch(oldFile, newIndex);
		if (newFile && findBestMatch(newFile, oldIndex) === oldFile) {
			pairs.set(oldFile.name, newFile.name);
		}
	}

	return pairs;
}

/**
 * Looks at the holders of the file's rarest chunks first. What very many files share, such as a licence, leads nowhere.
 */
function findBestMatch(file: ChunkedText, index: ChunkIndex): ChunkedText | undefined {
	const chunks = Array.from(file.chunks, ([chunk, size]) => ({size, holders: index.get(chunk) ?? []}));
	chunks.sort((left, right) => left.holders.length - right.holders.length);

	const scores = new Map<ChunkedText, number>();
	let bestScore = leastSimilarity;
	let remainingSize = file.size;
	for (const {size, holders} of chunks) {
		// A file that has not come up yet shares no more than the remaining chunks.
		const isDecided = remainingSize / file.size < bestScore;
		if (isDecided || holders.length > mostCandidates) {
			break;
		}

		const candidates = holders.filter(holder => !scores.has(holder));
		if (scores.size + candidates.length > mostCandidates) {
			break;
		}

		for (const candidate of candidates) {
			const score = similarity(file, candidate);
			scores.set(candidate, score);
			bestScore = Math.max(bestScore, score);
		}

		remainingSize -= size;
	}

	return soleItemOf([...scores.keys()].filter(candidate => scores.get(candidate) === bestScore));
}

/** From 0 to 1. */
function similarity(one: ChunkedText, other: ChunkedText): number {
	const [smaller, larger] = one.size <= other.size ? [one, other] : [other, one];
	let sharedSize = 0;
	for (const [chunk, size] of smaller.chunks) {
		sharedSize += Math.min(size, larger.chunks.get(chunk) ?? 0);
	}

	return sharedSize / Math.max(larger.size, 1);
}

function toChunks({name, text}: NamedText): ChunkedText {
	const chunks = new Map<string, number>();
	for (const chunk of text.match(chunkPattern) ?? []) {
		chunks.set(chunk, (chunks.get(chunk) ?? 0) + chunk.length);
	}

	return {name, size: text.length, chunks};
}

function indexBy(
	files: readonly ChunkedText[],
	keysOf: (file: ChunkedText) => Iterable<string>,
): Map<string, ChunkedText[]> {
	const index = new Map<string, ChunkedText[]>();
	for (const file of files) {
		for (const key of keysOf(file)) {
			const holders = index.get(key) ?? [];
			holders.push(file);
			index.set(key, holders);
		}
	}

	return index;
}

function soleItemOf<Item>(items: readonly Item[]): Item | undefined {
	return items.length === 1 ? items[0] : undefined;
}
