import type {Arguments} from './arguments.js';
import type {FlagGroups} from './flags.js';
import type {Session} from './session.js';

/** One command of the command line. It translates flags into a job's request, and the job's result into text. */
export type Command = {
	/** What follows `paramplate`. */
	readonly usage: string;
	readonly about: string;
	/** Whole command lines, without `paramplate`. */
	readonly examples: readonly string[];
	readonly flags: FlagGroups;
	/** The names of the flags that `--help` lists first. A command with few flags needs none. */
	readonly commonFlags?: readonly string[];
	/** How many arguments it takes besides its flags. Without this, it takes none. */
	readonly positionals?: {readonly least: number; readonly most: number};
	/** Where its user sets what the mirror has flags for. Hints are worded for that. */
	readonly settingsIn?: 'manifest' | 'config';
	/** More for `--help` to print, which depends on the arguments. */
	readonly moreHelp?: (given: Arguments, session: Session) => Promise<string>;
	/** Gives the exit code. */
	readonly run: (given: Arguments, session: Session) => Promise<number>;
};
