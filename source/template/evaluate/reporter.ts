import {detailsOfError, ParamplateError, type Problem, type Problems} from '../../core/problem.js';
import {maxProblems, TagError, type TagProblem} from '../tag-error.js';
import type {MissingPolicy} from '../settings.js';
import type {ParsedText} from '../parsed-text.js';

/** Reports the problems of one file with their lines, each once even if its tag is in a loop. */
export class Reporter {
	/** Whether `warn` was called. `--prune` keeps such a template, since a tag in it may have had no effect. */
	hasWarned = false;
	readonly #problems: Problems;
	readonly #keepsMissing: boolean;
	readonly #reported = new Map<ParsedText, Set<number>>();
	readonly #counts = {error: 0, warning: 0};

	constructor(problems: Problems, missing: MissingPolicy) {
		this.#problems = problems;
		this.#keepsMissing = missing === 'keep';
	}

	/** Reports what the parser found. */
	syntaxProblems(template: ParsedText): void {
		for (const problem of template.syntaxProblems) {
			if (problem.code === 'limit') {
				this.error(template, problem.start, () => problem);
			} else if (problem.kind === 'warning') {
				this.warn(template, problem.start, () => problem);
			} else {
				this.unlessKept(template, problem.start, () => problem);
			}
		}
	}

	/** `describe` is called only if the problem will be shown, because finding its hint may take a search. */
	error(template: ParsedText, offset: number, describe: () => TagProblem): void {
		this.#add('error', template, offset, describe);
	}

	warn(template: ParsedText, offset: number, describe: () => TagProblem): void {
		this.hasWarned = true;
		this.#add('warning', template, offset, describe);
	}

	/** A warning about a value, and not about the tag that has it. It does not set `hasWarned`. */
	warnOfValue(template: ParsedText, offset: number, describe: () => TagProblem): void {
		this.#add('warning', template, offset, describe);
	}

	/** An error, except under `--missing keep`. */
	unlessKept(template: ParsedText, offset: number, describe: () => TagProblem): void {
		if (this.#keepsMissing) {
			this.warn(template, offset, () => {
				const found = describe();
				return {...found, message: `${found.message} The tag stays as written.`};
			});
		} else {
			this.error(template, offset, describe);
		}
	}

	/** Reports what a tag threw, so that rendering can go on with the next tag. Only a limit ends the run. */
	caught(error: unknown, template: ParsedText, offset: number): void {
		const problem = problemIn(error);
		if (!problem) {
			throw error;
		}

		if (problem.code === 'limit') {
			throw new LimitError([...this.#problems.all, {severity: 'error', ...template.describe(problem, offset)}]);
		}

		this.error(template, offset, () => problem);
	}

	#add(severity: Problem['severity'], template: ParsedText, offset: number, describe: () => TagProblem): void {
		const reported = this.#reported.get(template) ?? new Set();
		// One tag may give both a warning and an error.
		const key = severity === 'error' ? offset : -offset - 1;
		if (reported.has(key) || this.#counts[severity] > maxProblems) {
			return;
		}

		reported.add(key);
		this.#reported.set(template, reported);
		this.#counts[severity]++;
		const shown = this.#counts[severity] > maxProblems ? tooManyProblems(severity) : describe();
		this.#problems.add({severity, ...template.describe(shown, offset)});
	}
}

/** An exceeded limit that already has its place, and must pass through the enclosing tags unchanged. */
class LimitError extends ParamplateError {}

function tooManyProblems(severity: Problem['severity']): TagProblem {
	const message = `This file has more than ${maxProblems} ${severity}s; the rest are not listed.`;
	return {code: 'too-many-problems', message};
}

/** The problem that an error carries. A bug has none, and nor has a limit that is already placed. */
export function problemIn(error: unknown): TagProblem | undefined {
	if (error instanceof TagError) {
		return error.problem;
	}

	// Each kind of nesting has its own limit, but they multiply, and share one call stack.
	if (error instanceof RangeError && error.message.includes('call stack')) {
		return {
			code: 'limit',
			message: 'Sections, partials and values together nest too deeply here.',
			hint: 'Does one of them include itself without end?',
		};
	}

	return error instanceof LimitError ? undefined : detailsOfError(error);
}
