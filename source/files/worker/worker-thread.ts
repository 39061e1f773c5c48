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

/** The second thread at work on one list. It goes in order, and skips what the main thread keeps for itself. */
export class SideThread<Name extends TaskName = TaskName> {
	readonly #worker: Worker;
	readonly #name: Name;
	readonly #states: Int32Array;
	readonly #stopped: Promise<void>;
	#sentItems = 0;

	private constructor(worker: Worker, name: Name, mostItems: number) {
		this.#worker = worker;
		this.#name = name;
		this.#states = new Int32Array(new SharedArrayBuffer(mostItems * Int32Array.BYTES_PER_ELEMENT));
		this.#stopped = new Promise(resolve => {
			const onExit = (): void => resolve();
			worker.once('exit', onExit);
			worker.once('message', () => {
				worker.off('exit', onExit);
				releaseWorker(worker);
				resolve();
			});
		});
	}

	/** Starts on an empty list, which may grow to `mostItems`. Gives nothing if no thread can be had. */
	static start<Name extends TaskName>(name: Name, mostItems: number): SideThread<Name> | undefined {
		const worker = acquireWorker();
		return worker && new SideThread(worker, name, mostItems);
	}

	/** Adds a batch to the end of the list. */
	send(batch: Batches[Name]): void {
		const start = this.#sentItems;
		this.#sentItems += batch.files.length;
		const states = this.#states.subarray(start, this.#sentItems);
		this.#worker.postMessage({name: this.#name, batch, states} satisfies TaskMessage<Name>);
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

		this.#worker.postMessage('stop');
		await this.#stopped;
	}
}
