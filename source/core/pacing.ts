import {inputError} from './problem.js';

export type Progress = {
	readonly stage: 'reading' | 'rendering' | 'comparing' | 'waiting' | 'writing';
	readonly done: number;
	readonly total?: number;
};

/** How a caller follows a long run, and stops it. */
export type Supervision = {
	readonly signal?: AbortSignal;
	readonly onProgress?: (progress: Progress) => void;
};

const sliceMilliseconds = 40;

/**
 * File work is synchronous, because that is several times faster. A pacer lets the event loop turn now
 * and then, so that Ctrl-C is heard and progress is drawn:
 *
 * 	if (pacer.isDue) await pacer.pause({stage: 'writing', done, total});
 */
export class Pacer {
	readonly #supervision: Supervision;
	#deadline = Date.now() + sliceMilliseconds;

	constructor(supervision: Supervision = {}) {
		this.#supervision = supervision;
	}

	get isDue(): boolean {
		return Date.now() >= this.#deadline;
	}

	/** Yields, and throws if the run was stopped meanwhile. */
	async pause(progress: Progress): Promise<void> {
		this.#supervision.onProgress?.(progress);
		await new Promise(resolve => {
			setImmediate(resolve);
		});
		if (this.#supervision.signal?.aborted) {
			throw interruptedError();
		}

		this.#deadline = Date.now() + sliceMilliseconds;
	}
}

export function interruptedError(): Error {
	return inputError({code: 'interrupted', message: 'Stopped; nothing was changed.'});
}
