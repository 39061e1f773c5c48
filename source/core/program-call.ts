import type {Place} from './place.js';

/** A program and its arguments, which no shell ever reads. */
export type ProgramCall = {
	readonly words: readonly string[];
	/** For messages, without secrets. */
	readonly shown: string;
	readonly origin: Place;
};
