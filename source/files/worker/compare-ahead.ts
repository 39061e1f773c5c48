import {sizeOf, type Content, type Existing} from '../../core/change.js';
import {isShareable} from '../../text/shared-buffers.js';
import type {CompareBatch} from './tasks.js';
import {sharedNumbers, workAhead} from './work-ahead.js';

/** A path, and the content that it is expected to have. */
export type Comparison = {readonly file: string; readonly content: Content};

/** Gives what is at a path, if the second thread has found it to be a regular file with the expected content. */
export type CompareAhead = (file: string) => Existing | undefined;

/** Runs work that will make these comparisons in order. If they are many, the second thread does the small ones. */
export async function withCompareAhead<Result>(
	comparisons: readonly Comparison[],
	work: (ahead?: CompareAhead) => Promise<Result>,
): Promise<Result> {
	const shareable = comparisons.filter(({content}) => isShareable(content));
	const files = shareable.map(({file}) => file);
	const makeBatch = (): CompareBatch => ({
		files,
		contents: shareable.map(({content}) => content),
		modes: sharedNumbers(files.length),
		uids: sharedNumbers(files.length),
		gids: sharedNumbers(files.length),
	});
	return workAhead(files, {name: 'compare', makeBatch, resultAt: existingAt}, work);
}

function existingAt({contents, modes, uids, gids}: CompareBatch, index: number): Existing | undefined {
	const content = contents[index];
	if (!content) {
		return undefined;
	}

	return {
		kind: 'file',
		size: sizeOf(content),
		mode: modes[index] ?? 0,
		uid: uids[index] ?? 0,
		gid: gids[index] ?? 0,
		content,
	};
}
