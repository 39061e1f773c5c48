import type {Content} from '../../core/change.js';
import {isShareable} from '../../text/shared-buffers.js';
import {isWorthAThread, SideThread} from './worker-thread.js';

type NewFile = {readonly file: string; readonly content: Content; readonly mode: number; readonly owner?: object};

/** The second thread, and the files that it was offered. It knows each by its index. */
export type SideWriter<File> = {readonly thread: SideThread; readonly files: readonly File[]};

/** The second thread rarely gets much past half of the files, so it is not sent this first share of them. */
const mainThreadShare = 0.4;

/** Sets the second thread to create the small new files of a large run. Gives nothing if that is not worth it. */
export function startSideWriter<File extends NewFile>(staged: readonly File[]): SideWriter<File> | undefined {
	const shareable = staged.filter(({content, owner}) => !owner && isShareable(content));
	if (!isWorthAThread(shareable.length)) {
		return undefined;
	}

	// It starts from the far end, because two threads that write into one folder wait for each other.
	const files = shareable.slice(shareable.length * mainThreadShare).toReversed();
	const thread = SideThread.start('write', {
		files: files.map(({file}) => file),
		contents: files.map(({content}) => content),
		modes: files.map(({mode}) => mode),
	});
	return thread && {thread, files};
}
