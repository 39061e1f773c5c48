import type {Content} from '../../core/change.js';
import {isShareable} from '../../text/shared-buffers.js';
import {isWorthAThread, SideThread} from './worker-thread.js';

type NewFile = {readonly file: string; readonly content: Content; readonly mode: number; readonly owner?: object};

/** The main thread writes too, so the second rarely gets past this share of the files, and is not sent the rest. */
const largestShare = 0.75;
const filesPerBatch = 250;

/** Has the second thread create the small new files of a large run, while more of them are still being staged. */
export class SideWriter<File extends NewFile> {
	/** The files that it has accepted, in the order in which it writes them. */
	readonly #files: File[] = [];
	readonly #mostFiles: number;
	readonly #thread: SideThread<'write'> | undefined;

	constructor(expectedFiles: number) {
		this.#mostFiles = Math.floor(expectedFiles * largestShare);
		this.#thread = isWorthAThread(expectedFiles) ? SideThread.start('write', this.#mostFiles) : undefined;
	}

	/** Tells whether the file is accepted. It may be written at once, so its folder must exist. */
	offer(offered: File): boolean {
		const hasRoom = this.#thread !== undefined && this.#files.length < this.#mostFiles;
		if (!hasRoom || offered.owner || !isShareable(offered.content)) {
			return false;
		}

		this.#files.push(offered);
		// The files of a last batch that never fills are not sent, and so can all be taken back.
		if (this.#files.length % filesPerBatch === 0) {
			const batch = this.#files.slice(-filesPerBatch);
			this.#thread.send({
				files: batch.map(({file}) => file),
				contents: batch.map(({content}) => content),
				modes: batch.map(({mode}) => mode),
			});
		}

		return true;
	}

	/**
	 * Gives files back to the main thread, one at a time, until it comes to one that the second has started on.
	 * It goes from the last to the first, because two threads that write into one folder wait for each other.
	 */
	*takeBack(): Generator<File> {
		for (let index = this.#files.length - 1; index >= 0; index--) {
			const file = this.#files[index];
			if (!file || !this.#thread?.keep(index)) {
				return;
			}

			yield file;
		}
	}

	/** Waits until the second thread touches no more files. Gives those that it has started on and not finished. */
	async stop(): Promise<File[]> {
		await this.#thread?.stop();
		return this.#files.filter((_file, index) => {
			const state = this.#thread?.stateOf(index);
			return state === 'begun' || state === 'failed';
		});
	}
}
