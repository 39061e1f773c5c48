import type {Value} from './value.js';

export const answerOrigin = {file: 'your answer'};

export type Choice = {readonly label: string; readonly value: Value};

/** All that a prompt needs to ask for a parameter that nobody gave. */
export type Question = {
	readonly name: string;
	readonly description?: string;
	readonly kind: 'text' | 'secret' | 'yes-or-no' | 'one-of' | 'some-of';
	readonly choices: readonly Choice[];
	/** The user may type to narrow down the choices of a `one-of`. */
	readonly isSearchable?: boolean;
	readonly defaultValue?: Value;
	/** The value that typed text stands for. */
	readonly read: (text: string) => Value;
	/** What is wrong with an answer, if anything is. */
	readonly check: (answer: Value) => string | undefined;
};

/** Gets a valid answer, or rejects with an interruption. */
export type Ask = (question: Question) => Promise<Value>;
