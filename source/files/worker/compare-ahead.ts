import {sizeOf, type Content, type Existing} from '../../core/change.js';
import {isShareable, smallFileBytes} from '../../text/shared-buffers.js';
import type {WorkerTask} from './worker-thread.js';
import {sharedNumbers, workAhead} from './work-ahead.js';

export type Comparison = {readonly file: string; readonly content: Content};

/** What is at a path, if it is known already to be a regular file with the content that was expected. */
export type CompareAhead = (file: string) => Existing | undefined;

/** The arrays have an item for each file. */
type Batch = Readonly<Record<'modes' | 'uids' | 'gids', Float64Array>> & {
	readonly files: readonly string[];
	readonly contents: readonly Content[];
	/** Room for a file and for the source of its copy, each with a byte to spare, which shows that it has grown. */
	readonly scratch: readonly [Uint8Array, Uint8Array];
};

/** Runs work that will make these comparisons, in this order. If they are many, a second thread makes those of small files first. */
export async function withCompareAhead<Result>(
	comparisons: readonly Comparison[],
	work: (ahead?: CompareAhead) => Promise<Result>,
): Promise<Result> {
	const small = comparisons.filter(({content}) => isShareable(content));
	const files = small.map(({file}) => file);
	return workAhead(
		files,
		{
			chore: compare,
			batch: () => ({
				files,
				contents: small.map(({content}) => content),
				modes: sharedNumbers(files.length),
				uids: sharedNumbers(files.length),
				gids: sharedNumbers(files.length),
				scratch: [new Uint8Array(smallFileBytes), new Uint8Array(smallFileBytes)] as const,
			}),
			finding({contents, modes, uids, gids}, index): Existing | undefined {
				const content = contents[index];
				return (
					content && {
						kind: 'file',
						size: sizeOf(content),
						mode: modes[index] ?? 0,
						uid: uids[index] ?? 0,
						gid: gids[index] ?? 0,
						content,
					}
				);
			},
		},
		work,
	);
}

const compare: WorkerTask<Batch> = (fs, {files, contents, modes, uids, gids, scratch: [found, copied]}, index) => {
	const [file = '', content = copied] = [files[index], contents[index]];
	const size = 'copyOf' in content ? content.size : content.length;
	const stats = fs.lstatSync(file, {throwIfNoEntry: false});
	if (!stats?.isFile() || stats.size !== size) {
		return false;
	}

	modes[index] = stats.mode & 0o7777;
	uids[index] = stats.uid;
	gids[index] = stats.gid;
	const areWhole = ('copyOf' in content ? [file, content.copyOf] : [file]).every((name, lane) => {
		const descriptor = fs.openSync(name, 'r');
		const length = fs.readSync(descriptor, lane === 0 ? found : copied, 0, size + 1, 0);
		fs.closeSync(descriptor);
		return length === size;
	});
	return (
		areWhole && Buffer.compare(found.subarray(0, size), 'copyOf' in content ? copied.subarray(0, size) : content) === 0
	);
};
