import type {ProblemCode} from '../core/problem-codes.js';

/** What is wrong with one tag. Whoever knows where the tag stands turns it into a problem. */
export type Fault = {
	readonly code: ProblemCode;
	readonly message: string;
	readonly hint?: string;
};

/** For one file, of each severity. A list of a million problems helps nobody. */
export const mostProblems = 1000;

/** Carries a fault out of the depths of parsing or evaluating a tag. */
export class TagError extends Error {
	readonly fault: Fault;

	constructor(code: ProblemCode, message: string, hint?: string) {
		super(message);
		this.fault = {code, message, hint};
	}
}

export function faultOf(error: unknown): Fault {
	if (error instanceof TagError) {
		return error.fault;
	}

	throw error;
}
