/** A hint that names the candidate closest to a mistyped word, if any is close. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
	const match = nearest(word, candidates);
	return match === undefined ? undefined : `Did you mean ${match}?`;
}

/**
 * The candidate with the fewest edits from a word, in any letter case. A third of the word may differ, up to 3 edits.
 */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
	const wanted = word.toLowerCase();
	let mostEdits = Math.min(3, Math.floor((wanted.length + 1) / 3));
	let best: string | undefined;
	for (const candidate of candidates) {
		if (candidate === word || Math.abs(candidate.length - wanted.length) > mostEdits) {
			continue;
		}

		const edits = editDistance(wanted, candidate.toLowerCase(), mostEdits);
		if (edits <= mostEdits) {
			best = candidate;
			mostEdits = edits - 1;
		}
	}

	return best;
}

/** Insertions, deletions, substitutions and swaps of neighbours. Gives up once `limit` is passed. */
function editDistance(from: string, to: string, limit: number): number {
	let beforePrevious: number[] = [];
	let previous = Array.from({length: to.length + 1}, (_, index) => index);
	for (let row = 1; row <= from.length; row++) {
		const current = [row];
		let smallest = row;
		for (let column = 1; column <= to.length; column++) {
			const isSwap = from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
			const deletion = (previous[column] ?? 0) + 1;
			const insertion = (current[column - 1] ?? 0) + 1;
			const substitution = (previous[column - 1] ?? 0) + (from[row - 1] === to[column - 1] ? 0 : 1);
			const swap = isSwap ? (beforePrevious[column - 2] ?? 0) + 1 : Number.POSITIVE_INFINITY;
			const distance = Math.min(deletion, insertion, substitution, swap);
			current.push(distance);
			smallest = Math.min(smallest, distance);
		}

		if (smallest > limit) {
			return smallest;
		}

		beforePrevious = previous;
		previous = current;
	}

	return previous[to.length] ?? 0;
}
