import type {AnswerCombination} from './combinations.js';
import type {AnswerTrial, AnswerTrials} from './trials.js';

const mostProbesPerQuestion = 8;

/**
 * The fewest answers that cause a problem, as `name=value`. An answer is left out if the problem stays whatever that
 * question gets, and shows in every trial that has the remaining answers. There are none if it is always there.
 */
export async function fewestAnswersFor(
	identity: string,
	planned: readonly AnswerTrial[],
	trials: AnswerTrials,
): Promise<string[]> {
	const shows = (trial: AnswerTrial): boolean => trial.problems.has(identity);
	const counts = (trial: AnswerTrial): boolean => trial.isRendered || shows(trial);
	if (planned.filter(trial => counts(trial)).every(trial => shows(trial))) {
		return [];
	}

	// The problem may have several causes, so the start is the trial that promises the shortest.
	const passingOf = (among: readonly AnswerTrial[]): AnswerTrial[] =>
		among.filter(trial => counts(trial) && !shows(trial));
	const passing = passingOf(planned);
	const starts = planned.filter(trial => shows(trial)).map(trial => ({trial, size: shrink(trial.asked, passing).size}));
	const {trial: start} = starts.reduce((best, next) => (next.size < best.size ? next : best));

	// Where only pairs were tried, nothing yet shows whether a single answer matters.
	for (const {name, size} of trials.dimensions.filter(dimension => start.asked.has(dimension.name))) {
		for (let index = 0; index < Math.min(size, mostProbesPerQuestion); index++) {
			await trials.try(new Map([...start.asked, [name, index]]));
		}
	}

	const answers = shrink(start.asked, passingOf(trials.all));
	return [...answers.keys()].map(name => `${name}=${start.labels.get(name)}`);
}

/** Drops each answer without which the rest still tell these answers from those of all passing trials. */
function shrink(answers: AnswerCombination, passing: readonly AnswerTrial[]): AnswerCombination {
	const kept = new Map(answers);
	for (const [name, index] of answers) {
		kept.delete(name);
		const rest = [...kept];
		if (passing.some(({asked}) => rest.every(([other, answer]) => asked.get(other) === answer))) {
			kept.set(name, index);
		}
	}

	return kept;
}
