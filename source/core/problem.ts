import {formatPlace} from './place.js';
import {outcomeCodes, problemCodes, type ProblemCode} from './problem-codes.js';

/** Something wrong with a run's input. Its text never holds a secret. */
export type Problem = {
	/** An error stops the run before anything is written; a warning does not. */
	readonly severity: 'error' | 'warning';
	/** A stable name for the kind of problem, such as `missing-value`. */
	readonly code: string;
	/** The cause, in one sentence. */
	readonly message: string;
	readonly file?: string;
	/** Counted from 1. */
	readonly line?: number;
	/** Counted from 1. */
	readonly column?: number;
	/** What to do about it. */
	readonly hint?: string;
	/** The template's line, cut down if it is long, and the offset of the fault within it. */
	readonly excerpt?: {readonly text: string; readonly offset: number};
};

/** A problem as it is raised. The public `Problem.code` is any string, so that a new code breaks no caller's types. */
export type ProblemDetails = Omit<Problem, 'severity' | 'code'> & {readonly code: ProblemCode};

/** The one error that bad input or a failed write gives. Any other error is a bug. */
export class ParamplateError extends Error {
	override readonly name = 'ParamplateError';
	/** Every problem of the run, warnings included. */
	readonly problems: readonly Problem[];

	constructor(problems: readonly Problem[]) {
		super(
			problems
				.filter(problem => isError(problem))
				.map(problem => summarize(problem))
				.join('\n'),
		);
		this.problems = problems;
	}
}

/** The error to throw for bad input that leaves nothing more to check. */
export function inputError(details: ProblemDetails): ParamplateError {
	return new ParamplateError([{severity: 'error', ...details}]);
}

/** The error for a wrong command line, or wrong options. */
export function usageError(message: string, hint?: string): ParamplateError {
	return inputError({code: 'usage', message, hint});
}

/** Of each severity. A list of a million problems helps nobody, and fills the memory. */
const mostProblemsPerFile = 1000;

/** Collects problems, so that one run reports them all. A problem that comes twice is kept once. */
export class Problems {
	/** `--strict`: warnings are added as errors. */
	readonly isStrict: boolean;
	readonly #found = new Map<string, Problem>();
	readonly #countsByFile = new Map<string, number>();
	#errorCount = 0;

	constructor({isStrict = false} = {}) {
		this.isStrict = isStrict;
	}

	/** A collector that nobody reads, for a step whose problems do not matter, or are reported when it runs again. */
	static ignored(): Problems {
		return new Problems();
	}

	get all(): Problem[] {
		return [...this.#found.values()];
	}

	get hasErrors(): boolean {
		return this.#errorCount > 0;
	}

	add(given: Problem): void {
		const isPromoted = this.isStrict && !outcomeCodes.some(code => code === given.code);
		const problem: Problem = isPromoted ? {...given, severity: 'error'} : given;
		this.#errorCount += isError(problem) ? 1 : 0;
		const listed = this.#found.has(summarize(problem)) ? problem : this.#withinLimit(problem);
		this.#found.set(summarize(listed), withOrderedKeys(listed));
	}

	addAll(problems: readonly Problem[]): void {
		for (const problem of problems) {
			this.add(problem);
		}
	}

	error(details: ProblemDetails): void {
		this.add({severity: 'error', ...details});
	}

	warn(details: ProblemDetails): void {
		this.add({severity: 'warning', ...details});
	}

	/** Runs a step. If it refuses its input, its problems are kept and the result is `undefined`. */
	attempt<Result>(step: () => Result): Result | undefined {
		try {
			return step();
		} catch (error) {
			this.absorb(error);
			return undefined;
		}
	}

	/** Runs a step for each item in turn, and gives the results of those that did not refuse. */
	async attemptAll<Item, Result>(items: Iterable<Item>, step: (item: Item) => Promise<Result>): Promise<Result[]> {
		const results: Result[] = [];
		for (const item of items) {
			try {
				results.push(await step(item));
			} catch (error) {
				this.absorb(error);
			}
		}

		return results;
	}

	/** Keeps the problems of an error that bad input gave. An interruption, or a bug, is thrown again. */
	absorb(error: unknown): void {
		if (!(error instanceof ParamplateError) || error.problems.some(({code}) => code === 'interrupted')) {
			throw error;
		}

		this.addAll(error.problems);
	}

	throwIfErrors(): void {
		if (this.hasErrors) {
			throw new ParamplateError(this.all);
		}
	}

	/** Past the limit, all further problems of a file become one that says so. */
	#withinLimit(problem: Problem): Problem {
		const {severity, file, code} = problem;
		const key = `${severity} ${file}`;
		const count = (this.#countsByFile.get(key) ?? 0) + 1;
		this.#countsByFile.set(key, count);
		if (count <= mostProblemsPerFile || file === undefined || code === 'too-many-problems') {
			return problem;
		}

		const message = `This file has more than ${mostProblemsPerFile} ${severity}s; the rest are not listed.`;
		return {severity, code: 'too-many-problems', message, file};
	}
}

/** Tries a step that may fail on bad input. If it does, the result is `undefined` and its problems are dropped. */
export function ignoringProblems<Result>(step: () => Result): Result | undefined {
	return Problems.ignored().attempt(step);
}

/** The first problem of an error that bad input gave. Any other error has none. */
export function detailsOfError(error: unknown): ProblemDetails | undefined {
	const [problem] = error instanceof ParamplateError ? error.problems : [];
	const code = problemCodes.find(known => known === problem?.code);
	return problem && code && {...problem, code};
}

export function isError(problem: Problem): boolean {
	return problem.severity === 'error';
}

/** `--json` prints a problem's keys in one order, whichever stage made it, and none that has no value. */
function withOrderedKeys({severity, code, message, file, line, column, hint, excerpt}: Problem): Problem {
	const details = Object.entries({file, line, column, hint, excerpt}).filter(([, detail]) => detail !== undefined);
	return {severity, code, message, ...Object.fromEntries(details)};
}

function summarize({file, line, column, message}: Problem): string {
	return file === undefined ? message : `${formatPlace({file, line, column})}: ${message}`;
}
