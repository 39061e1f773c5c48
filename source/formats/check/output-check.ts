import type {Explanation} from '../read-problems.js';

/** Why an output does not parse, and where. Like every explanation, it never quotes the text. */
export type Fault = Explanation & {readonly offset: number};

/** A key that an object has twice. The offsets are where the two keys start, and `end` is where the second ends. */
export type RepeatedKey = {
	readonly key: string;
	readonly offset: number;
	readonly end: number;
	readonly firstOffset: number;
};

/** What a parser found in an output. It stops at the first fault, since later ones mostly follow from it. */
export type ParseFindings = {readonly fault?: Fault; readonly repeatedKeys?: readonly RepeatedKey[]};

/** How the outputs of one format are checked. */
export type OutputCheck = {
	/** The format's name in messages. */
	readonly title: string;
	/** Parses an output. It is quick on a sound one, and gives nothing for it. */
	readonly parse: (text: string, outputName: string) => ParseFindings | undefined;
	/** The offsets of the commas before a closing bracket, in a file whose readers may refuse them. */
	readonly findTrailingCommas?: (text: string, outputName: string) => number[];
};
