// Chooses the combinations of answers that a template is rendered with.

/** For each question, the index of its answer. A question that is left out gets its first. */
export type AnswerCombination = ReadonlyMap<string, number>;

/** A question, and how many answers it is tried with. */
export type Dimension = {
	readonly name: string;
	readonly size: number;
	/** It is a boolean, or has choices. */
	readonly isClosed: boolean;
};

/** What tries combinations. A question under a `when` becomes known only once a combination has led to it. */
export type CombinationTester = {
	readonly dimensions: readonly Dimension[];
	/** Gives the answers to the questions that were really asked. */
	readonly try: (combination: AnswerCombination) => Promise<{readonly asked: AnswerCombination}>;
};

type Answer = readonly [name: string, index: number];
type Pair = readonly [Answer, Answer];

const mostCombinations = 256;

/** Whether there are few enough combinations of booleans and choices to try them all. */
export function coversAll(dimensions: readonly Dimension[]): boolean {
	return countOf(dimensions.filter(({isClosed}) => isClosed)) <= mostCombinations;
}

/** Tries every combination, or enough of them that each answer meets each answer to every other question. */
export async function tryCombinations(tester: CombinationTester): Promise<void> {
	const tried: AnswerCombination[] = [];
	async function tryEach(combinations: Iterable<AnswerCombination>): Promise<void> {
		for (const combination of combinations) {
			const {asked} = await tester.try(combination);
			tried.push(asked);
		}
	}

	let dimensions: readonly Dimension[];
	do {
		({dimensions} = tester);
		if (countOf(dimensions) <= mostCombinations) {
			await tryEach(allCombinations(dimensions));
		} else {
			const closed = dimensions.filter(({isClosed}) => isClosed);
			await tryEach(coversAll(dimensions) ? allCombinations(closed) : []);
			// The last answers are the ones that switch things on, so together they reach the deepest branches.
			await tryEach([new Map(dimensions.map(({name, size}) => [name, size - 1]))]);
			await tryEach(pairwiseCombinations(dimensions, tried));
			await tryEach(combinationsForHiddenPairs(dimensions, tried));
		}
	} while (JSON.stringify(tester.dimensions) !== JSON.stringify(dimensions));
}

function countOf(dimensions: readonly Dimension[]): number {
	return dimensions.reduce((count, {size}) => count * size, 1);
}

function answersTo({name, size}: Dimension): Answer[] {
	return Array.from({length: size}, (_, index) => [name, index]);
}

function allCombinations(dimensions: readonly Dimension[]): AnswerCombination[] {
	let combinations: AnswerCombination[] = [new Map()];
	for (const answers of dimensions.map(dimension => answersTo(dimension))) {
		combinations = combinations.flatMap(earlier => answers.map(answer => new Map([...earlier, answer])));
	}

	return combinations;
}

function holds(combination: AnswerCombination, answers: readonly Answer[]): boolean {
	return answers.every(([name, index]) => combination.get(name) === index);
}

/** With one question there are no pairs, so each of its answers is paired with itself. */
function untriedPairs(dimensions: readonly Dimension[], tried: readonly AnswerCombination[]): Pair[] {
	const answers = dimensions.flatMap(dimension => answersTo(dimension));
	const pairs = answers.flatMap((first, index) =>
		answers
			.slice(index)
			.filter(second => second === first || second[0] !== first[0])
			.map((second): Pair => [first, second]),
	);
	return pairs.filter(pair => !tried.some(combination => holds(combination, pair)));
}

/** Each combination takes in as many of the open pairs as agree with each other. */
function pairwiseCombinations(
	dimensions: readonly Dimension[],
	tried: readonly AnswerCombination[],
): AnswerCombination[] {
	const combinations: AnswerCombination[] = [];
	let open = untriedPairs(dimensions, tried);
	while (open.length > 0) {
		const combination = new Map<string, number>();
		for (const pair of open) {
			if (pair.every(([name, index]) => (combination.get(name) ?? index) === index)) {
				combination.set(...pair[0]).set(...pair[1]);
			}
		}

		combinations.push(combination);
		open = open.filter(pair => !holds(combination, pair));
	}

	return combinations;
}

/**
 * A pair has not been tried if a `when` kept one of its questions from being asked. It is tried again on top of
 * combinations in which they were. `tried` grows while this runs.
 */
function* combinationsForHiddenPairs(
	dimensions: readonly Dimension[],
	tried: readonly AnswerCombination[],
): Generator<AnswerCombination> {
	for (const pair of untriedPairs(dimensions, tried)) {
		const [[firstName], [secondName]] = pair;
		const withBoth = tried.find(asked => asked.has(firstName) && asked.has(secondName));
		const withFirst = tried.find(asked => asked.has(firstName)) ?? [];
		const withSecond = tried.find(asked => asked.has(secondName)) ?? [];
		const starts = withBoth ? [withBoth] : [switchedOnIn(withFirst, withSecond), switchedOnIn(withSecond, withFirst)];
		for (const start of starts) {
			if (!tried.some(asked => holds(asked, pair))) {
				yield new Map([...start, ...pair]);
			}
		}
	}
}

/** One set of answers, overlaid with those of another that are not the first. */
function switchedOnIn(lower: Iterable<Answer>, upper: Iterable<Answer>): AnswerCombination {
	return new Map([...lower, ...[...upper].filter(([, index]) => index > 0)]);
}
