// Where a template has `{{ a }}-{{ b }}`, a package's `x-y-z` can be split in two ways. To get from one to the other,
// both answers must change at once.
import {isScalar} from '../../core/value.js';
import {markerIdOf} from './markers.js';
import type {GuessTrial, GuessTrials} from './trials.js';
import type {Unknown} from './unknowns.js';

export type Split = {readonly unknowns: readonly Unknown[]; readonly trial: GuessTrial | undefined};

type Neighbours = {readonly left: Unknown; readonly separator: string; readonly right: Unknown};

/** For each pair of neighbours. A long text may hold its separator hundreds of times. */
const maxSplits = 12;

/** The trials that differ from the best one only in where the text of two neighbours is split. */
export async function tryOtherSplits(best: GuessTrial, trials: GuessTrials): Promise<Split[]> {
	const splits: Split[] = [];
	for (const {left, separator, right} of await findNeighbours(best, trials)) {
		const leftValue = best.guesses.get(left);
		const rightValue = best.guesses.get(right);
		const areFound = leftValue !== left.start && rightValue !== right.start;
		if (!areFound || leftValue?.kind !== 'string' || rightValue?.kind !== 'string') {
			continue;
		}

		const parts = (leftValue.text + separator + rightValue.text).split(separator);
		for (let count = 1; count < Math.min(parts.length, maxSplits); count++) {
			const leftText = parts.slice(0, count).join(separator);
			if (leftText !== leftValue.text) {
				const guesses = new Map(best.guesses);
				guesses.set(left, {...leftValue, text: leftText});
				guesses.set(right, {...rightValue, text: parts.slice(count).join(separator)});
				splits.push({unknowns: [left, right], trial: await trials.try(guesses)});
			}
		}
	}

	return splits;
}

/** The pairs of unknowns that are printed one after the other. */
async function findNeighbours(best: GuessTrial, trials: GuessTrials): Promise<Neighbours[]> {
	const unknownsById = new Map<number | undefined, Unknown>();
	const guesses = new Map(best.guesses);
	for (const unknown of best.guesses.keys()) {
		if (unknown.kind === 'printed' && isScalar(unknown.start)) {
			unknownsById.set(markerIdOf(unknown.start), unknown);
			guesses.set(unknown, unknown.start);
		}
	}

	const marked = await trials.try(guesses);
	const captures = marked?.sites().flat() ?? [];
	const neighbours = new Map<string, Neighbours>();
	for (const [index, {id, separator}] of captures.entries()) {
		const nextId = captures[index + 1]?.id;
		const left = unknownsById.get(id);
		const right = unknownsById.get(nextId);
		if (separator !== undefined && left && right && left !== right) {
			neighbours.set(`${id} ${nextId} ${separator}`, {left, separator, right});
		}
	}

	return [...neighbours.values()];
}
