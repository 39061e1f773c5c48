import type {Batches, TaskName} from './tasks.js';
import {isWorthAThread, SideThread} from './worker-thread.js';

/** A task that the second thread does ahead of the main one, and how the main one gets the result for a file. */
export type AheadTask<Name extends TaskName, Result> = {
	readonly name: Name;
	readonly makeBatch: () => Batches[Name];
	readonly resultAt: (batch: Batches[Name], index: number) => Result | undefined;
};

/** How many files the main thread keeps once it has caught up with the second, so that the second gets ahead again. */
const headStart = 32;

/**
 * Runs work that will come to these files in this order. If they are many, the second thread goes ahead of it, and the
 * work gets a function that looks up the result for a file. Each result is handed out only once.
 */
export async function workAhead<Name extends TaskName, Result, Returned>(
	files: readonly string[],
	task: AheadTask<Name, Result>,
	work: (lookUp?: (file: string) => Result | undefined) => Promise<Returned>,
): Promise<Returned> {
	const thread = isWorthAThread(files.length) ? SideThread.start(task.name, files.length) : undefined;
	if (!thread) {
		return work();
	}

	const takeIndexOf = indexTaker(files);
	try {
		const batch = task.makeBatch();
		thread.send(batch);
		return await work(file => {
			const index = takeIndexOf(file);
			return index !== undefined && isDoneElseKeep(thread, index) ? task.resultAt(batch, index) : undefined;
		});
	} finally {
		await thread.stop();
	}
}

/** An array of numbers that both threads see. */
export function sharedNumbers(count: number): Float64Array {
	return new Float64Array(new SharedArrayBuffer(count * Float64Array.BYTES_PER_ELEMENT));
}

/** Gives the index of each file once. While the files come in order, their paths need not be hashed for a Map. */
function indexTaker(files: readonly string[]): (file: string) => number | undefined {
	let next = 0;
	let remaining: Map<string, number> | undefined;
	return file => {
		if (!remaining && files[next] === file) {
			return next++;
		}

		remaining ??= new Map(files.slice(next).map((later, offset) => [later, next + offset]));
		const index = remaining.get(file);
		remaining.delete(file);
		return index;
	};
}

/** Whether the second thread has done an item. If not, the main thread is about to, and keeps it. */
function isDoneElseKeep(thread: SideThread, index: number): boolean {
	const state = thread.stateOf(index);
	if (state === 'untouched') {
		thread.keep(index);
	} else if (state === 'begun') {
		for (let next = index + 1; next < index + headStart; next++) {
			thread.keep(next);
		}
	}

	return state === 'done';
}
