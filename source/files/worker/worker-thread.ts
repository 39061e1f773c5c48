import fs from 'node:fs';
import {createRequire} from 'node:module';
import os from 'node:os';
import type {Worker} from 'node:worker_threads';

/**
Does one item of a list, and tells whether that went as it should.
It reaches the thread as source text, so it may use nothing but its arguments, and may give no function a name.
*/
export type WorkerTask<Data> = (fileSystem: typeof fs, data: Data, index: number) => boolean;

/** With fewer, a thread takes longer to start than it saves. */
const fewestFiles = 2500;
const idleMilliseconds = 1000;

const [free, kept, begun, failed, done] = [0, 1, 2, 3, 4];
const stateNames = ['untouched', 'untouched', 'begun', 'failed', 'done'] as const;

const script = `
	const {parentPort} = require('node:worker_threads');
	parentPort.on('message', ({source, data, states}) => {
		const [fs, chore] = [require('node:fs'), require('node:vm').runInThisContext(source)];
		for (let index = 0; index < states.length; index++) {
			if (Atomics.compareExchange(states, index, ${free}, ${begun}) === ${free}) {
				Atomics.store(states, index, chore(fs, data, index) ? ${done} : ${failed});
			}
		}

		parentPort.postMessage('idle');
	});
`;

let hasRoom: boolean | undefined;
/** A thread that waits for the next stage of a run, since starting one takes as long as a thousand files do. */
let idle: {readonly worker: Worker; readonly timer: NodeJS.Timeout} | undefined;

export function isWorthAThread(fileCount: number): boolean {
	return fileCount >= fewestFiles && (hasRoom ??= os.availableParallelism() > 1 && !isAddressSpaceLimited());
}

/** Starts a thread now, so that it is ready when its first list is. */
export function prepareSideThread(): void {
	const worker = takeWorker();
	if (worker) {
		setAside(worker);
	}
}

/**
A second thread that works through a list in order, and skips what the main one keeps for itself.
It only ever saves time: whatever it does not get done, for whatever reason, is done the usual way.
*/
export class SideThread {
	readonly #states: Int32Array;
	readonly #ended: Promise<void>;

	private constructor(worker: Worker, states: Int32Array) {
		this.#states = states;
		this.#ended = new Promise(resolve => {
			worker
				.once('exit', () => resolve())
				.once('message', () => {
					setAside(worker.removeAllListeners('exit'));
					resolve();
				});
		});
	}

	static start<Data>(chore: WorkerTask<Data>, data: Data, count: number): SideThread | undefined {
		const worker = takeWorker();
		const states = new Int32Array(new SharedArrayBuffer(count * Int32Array.BYTES_PER_ELEMENT));
		worker?.postMessage({source: chore.toString(), data, states});
		return worker && new SideThread(worker, states);
	}

	/** Keeps an item for the main thread, unless the other has begun it. */
	keep(index: number): boolean {
		return index < this.#states.length && Atomics.compareExchange(this.#states, index, free, kept) === free;
	}

	stateOf(index: number): (typeof stateNames)[number] {
		return stateNames[Atomics.load(this.#states, index)] ?? 'untouched';
	}

	/** Once this resolves, the thread touches no file any more. What is still `begun` then has ended it with an error. */
	async stop(): Promise<void> {
		for (let index = this.#states.length - 1; index >= 0; index--) {
			this.keep(index);
		}

		await this.#ended;
	}
}

/** Under `ulimit -v`, a thread that finds no room ends the whole process. */
function isAddressSpaceLimited(): boolean {
	try {
		return /^Max address space +\d/m.test(fs.readFileSync('/proc/self/limits', 'utf8'));
	} catch {
		return false;
	}
}

/** Gives nothing where threads are forbidden, or used up. */
function takeWorker(): Worker | undefined {
	const waiting = idle;
	idle = undefined;
	clearTimeout(waiting?.timer);
	// One that has ended has no id, and would never answer.
	if (waiting && waiting.worker.threadId !== -1) {
		waiting.worker.ref();
		return waiting.worker;
	}

	try {
		const {Worker: Thread} = createRequire(import.meta.url)(
			'node:worker_threads',
		) as typeof import('node:worker_threads');
		// An error ends the thread. The main one then meets the same error, and reports it.
		return new Thread(script, {eval: true, execArgv: [], env: {}}).on('error', () => undefined);
	} catch {
		return undefined;
	}
}

function setAside(worker: Worker): void {
	const end = (): void => {
		idle = idle?.worker === worker ? undefined : idle;
		void worker.terminate();
	};

	worker.unref();
	idle = {worker, timer: setTimeout(end, idleMilliseconds).unref()};
}
