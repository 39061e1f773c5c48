import type {Supervision} from '../core/pacing.js';
import type {Ask} from '../core/question.js';
import type {HookOptions} from '../workspace/hooks.js';
import type {ParameterListing} from './params/list-parameters.js';

/** The callbacks by which a job talks to its caller. A job never prints, prompts or exits by itself. */
export type JobHost = Supervision &
	HookOptions & {
		/** Puts a question to the user. It is missing where there is nobody to ask. */
		readonly ask?: Ask;
		/** Called with each file or folder that the job reads, even one that turns out to be missing. */
		readonly onInput?: (file: string) => void;
		/** Called with the real path of each folder that a mirror writes to, for `--watch`. */
		readonly onDestination?: (folder: string) => void;
		/** `--strict`: the job treats its warnings as errors. */
		readonly isStrict?: boolean;
		/** Called with the final parameters and their origins, for `--debug`. */
		readonly onParameters?: (listing: ParameterListing) => void;
	};
