import type {ProblemCode} from '../core/problem-codes.js';

/** What is wrong with one tag. It has no file or line yet: the code that knows where the tag stands adds them. */
export type TagProblem = {
	readonly code: ProblemCode;
	readonly message: string;
	readonly hint?: string;
};

/** How many errors, and how many warnings, are listed for one file. */
export const maxProblems = 1000;

/** Thrown while a tag is parsed or evaluated, and caught where the tag's position is known. */
export class TagError extends Error {
	readonly problem: TagProblem;

	constructor(code: ProblemCode, message: string, hint?: string) {
		super(message);
		this.problem = {code, message, hint};
	}
}

/** The problem of a `TagError`. Any other error is thrown again. */
export function tagProblemOf(error: unknown): TagProblem {
	if (error instanceof TagError) {
		return error.problem;
	}

	throw error;
}
