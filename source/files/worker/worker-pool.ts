// Starts the second thread, and keeps it between the stages of a run: a start takes as long as a thousand files do.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import type {Worker} from 'node:worker_threads';
import {workerThreadsLibrary} from '../../core/libraries.js';

/** The build puts `entry.ts` beside the bundles, under a name that no file of a user's bundled program would have. */
const entryName = 'paramplate-worker.cjs';
const idleMilliseconds = 1000;

let idle: {readonly worker: Worker; readonly timer: NodeJS.Timeout} | undefined;
let isAvailable: boolean | undefined;

/** Whether this machine has room for a second thread, and its entry file is there. */
export function canUseWorker(): boolean {
	isAvailable ??= os.availableParallelism() > 1 && findEntryFile() !== undefined && !isAddressSpaceLimited();
	return isAvailable;
}

/** The idle thread, or else a new one. Gives nothing where threads are forbidden or used up. */
export function acquireWorker(): Worker | undefined {
	const worker = idle?.worker;
	clearTimeout(idle?.timer);
	idle = undefined;

	// A thread that has ended has the id -1, and would never answer.
	if (!worker || worker.threadId === -1) {
		return startWorker();
	}

	worker.ref();
	return worker;
}

/** Lets a thread wait a moment for more work, without keeping the process alive. */
export function releaseWorker(worker: Worker): void {
	const timer = setTimeout(() => {
		if (idle?.worker === worker) {
			idle = undefined;
		}

		void worker.terminate();
	}, idleMilliseconds);

	timer.unref();
	worker.unref();
	idle = {worker, timer};
}

function startWorker(): Worker | undefined {
	const entryFile = findEntryFile();
	if (entryFile === undefined) {
		return undefined;
	}

	try {
		const worker = new (workerThreadsLibrary().Worker)(entryFile, {execArgv: [], env: {}});
		// An error ends the thread. The main thread then meets the same error, and reports it.
		return worker.on('error', () => undefined);
	} catch {
		return undefined;
	}
}

/** A program that has bundled the library lacks the file and, if it is CommonJS, `import.meta.url` too. */
function findEntryFile(): string | undefined {
	try {
		const file = path.join(path.dirname(fileURLToPath(import.meta.url)), entryName);
		return fs.existsSync(file) ? file : undefined;
	} catch {
		return undefined;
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
