/** A hint that names the candidate closest to a mistyped word, if any is close. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
	const match = nearest(word, candidates);
	return match === undefined ? undefined : `Did you mean ${match}?`;
}

export function nearest(word: string, candidates: Iterable<string>): string | undefined {
	const wanted = word.toLowerCase();
	let allowed = Math.min(3, Math.floor((wanted.length + 1) / 3));
	let best: string | undefined;
	for (const candidate of candidates) {
		if (candidate !== word && Math.abs(candidate.length - wanted.length) <= allowed) {
			const distance = editDistance(wanted, candidate.toLowerCase(), allowed);
			if (distance <= allowed) {
				[best, allowed] = [candidate, distance - 1];
			}
		}
	}

	return best;
}

/** Insertions, deletions, substitutions and swaps of neighbours. Gives up once `limit` is passed. */
function editDistance(from: string, to: string, limit: number): number {
	let older: number[] = [];
	let previous = Array.from({length: to.length + 1}, (_, index) => index);
	for (let row = 1; row <= from.length; row++) {
		const current = [row];
		let smallest = row;
		for (let column = 1; column <= to.length; column++) {
			const isSwap = from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
			const distance = Math.min(
				(previous[column] ?? 0) + 1,
				(current[column - 1] ?? 0) + 1,
				(previous[column - 1] ?? 0) + (from[row - 1] === to[column - 1] ? 0 : 1),
				isSwap ? (older[column - 2] ?? 0) + 1 : Number.POSITIVE_INFINITY,
			);
			current.push(distance);
			smallest = Math.min(smallest, distance);
		}

		if (smallest > limit) {
			return smallest;
		}

		[older, previous] = [previous, current];
	}

	return previous[to.length] ?? 0;
}
