import type {Supervision} from '../core/pacing.js';
import type {Ask} from '../core/question.js';
import type {HookOptions} from '../workspace/hooks.js';
import type {ParameterListing} from './params/listing.js';

/** All that a job may do to whoever runs it. A job never prints, prompts or exits by itself. */
export type Host = Supervision &
	HookOptions & {
		/** There is someone to ask. */
		readonly ask?: Ask;
		/** Told of each file or folder that the job reads, even if it is missing. */
		readonly onInput?: (file: string) => void;
		readonly onParameters?: (listing: ParameterListing) => void;
	};
