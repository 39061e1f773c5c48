import type {Worker} from 'node:worker_threads';
import {claimItem, itemStates} from './item-states.js';
import type {Batches, TaskMessage, TaskName} from './tasks.js';
import {acquireWorker, canUseWorker, releaseWorker} from './worker-pool.js';

/** What the second thread has done with an item. */
export type ItemProgress = 'untouched' | 'begun' | 'failed' | 'done';

/** With fewer files, a thread takes longer to start than it saves. */
const fewestFiles = 2500;

export function isWorthAThread(fileCount: number): boolean {
	return fileCount >= fewestFiles && canUseWorker();
}

/** Starts the thread now, so that it is ready when its first batch is. */
export function prepareSideThread(): void {
	const worker = acquireWorker();
	if (worker) {
		releaseWorker(worker);
	}
}

/** The second thread at work on one batch. It goes in order, and skips what the main thread keeps for itself. */
export class SideThread {
	readonly #states: Int32Array;
	readonly #finished: Promise<void>;

	private constructor(worker: Worker, states: Int32Array) {
		this.#states = states;
		this.#finished = new Promise(resolve => {
			const onExit = (): void => resolve();
			worker.once('exit', onExit);
			worker.once('message', () => {
				worker.off('exit', onExit);
				releaseWorker(worker);
				resolve();
			});
		});
	}

	/** Gives nothing if no thread can be had. */
	static start<Name extends TaskName>(name: Name, batch: Batches[Name]): SideThread | undefined {
		const worker = acquireWorker();
		if (!worker) {
			return undefined;
		}

		const states = new Int32Array(new SharedArrayBuffer(batch.files.length * Int32Array.BYTES_PER_ELEMENT));
		worker.postMessage({name, batch, states} satisfies TaskMessage<Name>);
		return new SideThread(worker, states);
	}

	/** Keeps an item for the main thread. Gives false if it has been claimed already. */
	keep(index: number): boolean {
		return index < this.#states.length && claimItem(this.#states, index, itemStates.kept);
	}

	stateOf(index: number): ItemProgress {
		switch (Atomics.load(this.#states, index)) {
			case itemStates.begun:
				return 'begun';
			case itemStates.failed:
				return 'failed';
			case itemStates.done:
				return 'done';
			default:
				return 'untouched';
		}
	}

	/** Once this resolves, the thread touches no more files. An item that is still `begun` then has thrown an error. */
	async stop(): Promise<void> {
		for (let index = this.#states.length - 1; index >= 0; index--) {
			this.keep(index);
		}

		await this.#finished;
	}
}
