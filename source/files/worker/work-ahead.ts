import {isWorthAThread, SideThread, type WorkerTask} from './worker-thread.js';

/** How a second thread looks at files, and how the main one learns what it found. */
export type Scouting<Batch, Finding> = {
	readonly chore: WorkerTask<Batch>;
	readonly batch: () => Batch;
	readonly finding: (batch: Batch, index: number) => Finding | undefined;
};

/** How many files the main thread takes for itself once it has caught up with the other, which so gets ahead again. */
const headStart = 32;

/** Runs work that will come to these files in this order, with a second thread ahead of it if they are many. Each finding is handed out once. */
export async function workAhead<Batch, Finding, Result>(
	files: readonly string[],
	scouting: Scouting<Batch, Finding>,
	work: (ahead?: (file: string) => Finding | undefined) => Promise<Result>,
): Promise<Result> {
	const batch = isWorthAThread(files.length) ? scouting.batch() : undefined;
	const thread = batch && SideThread.start(scouting.chore, batch, files.length);
	if (!batch || !thread) {
		return work();
	}

	const indexes = new Map<string, number>();
	files.forEach((file, index) => indexes.set(file, index));
	try {
		return await work(file => {
			const index = indexes.get(file);
			indexes.delete(file);
			return index !== undefined && isAhead(thread, index) ? scouting.finding(batch, index) : undefined;
		});
	} finally {
		await thread.stop();
	}
}

/** Numbers that both threads see. */
export function sharedNumbers(count: number): Float64Array {
	return new Float64Array(new SharedArrayBuffer(count * Float64Array.BYTES_PER_ELEMENT));
}

function isAhead(thread: SideThread, index: number): boolean {
	const state = thread.stateOf(index);
	const count = {done: 0, failed: 0, untouched: 1, begun: headStart}[state];
	for (let next = index; next < index + count; next++) {
		thread.keep(next);
	}

	return state === 'done';
}
