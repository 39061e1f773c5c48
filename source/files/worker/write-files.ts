import type {Content} from '../../core/change.js';
import {isShareable, smallFileBytes} from '../../text/shared-buffers.js';
import {isWorthAThread, SideThread, type WorkerTask} from './worker-thread.js';

type NewFile = {readonly file: string; readonly content: Content; readonly mode: number; readonly owner?: object};

/** `thread` knows each of `files` by its index. */
export type SideWriter<File> = {readonly thread: SideThread; readonly files: readonly File[]};

type Batch = {
	readonly files: string[];
	readonly modes: number[];
	readonly contents: Content[];
	/** Room for any copy, and for one byte more, which shows that its source has grown. */
	readonly scratch: Uint8Array;
};

/** Sets a second thread to create the small new files of a large run, if that is worth it. */
export function startSideWriter<File extends NewFile>(staged: readonly File[]): SideWriter<File> | undefined {
	const small = staged.filter(({content, owner}) => !owner && isShareable(content));
	if (!isWorthAThread(small.length)) {
		return undefined;
	}

	// It comes from the other end, so that the two threads do not wait for each other's folder. It rarely gets much past half way.
	const files = small.slice(small.length * 0.4).toReversed();
	const thread = SideThread.start(
		createOne,
		{
			files: files.map(({file}) => file),
			modes: files.map(({mode}) => mode),
			contents: files.map(({content}) => content),
			scratch: new Uint8Array(smallFileBytes),
		},
		files.length,
	);
	return thread && {thread, files};
}

const createOne: WorkerTask<Batch> = (fs, {files, modes, contents, scratch}, index) => {
	let content = contents[index] ?? scratch;
	if ('copyOf' in content) {
		const source = fs.openSync(content.copyOf, 'r');
		const size = fs.readSync(source, scratch, 0, scratch.length, 0);
		fs.closeSync(source);
		if (size !== content.size) {
			return false;
		}

		content = scratch.subarray(0, size);
	}

	const target = fs.openSync(files[index] ?? '', 'wx', modes[index]);
	const written = fs.writeSync(target, content);
	fs.closeSync(target);
	return written === content.length;
};
