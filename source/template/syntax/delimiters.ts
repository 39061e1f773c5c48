import {usageError} from '../../core/problem.js';

/** What opens and closes a tag. Flags and messages call them marks. */
export type Delimiters = readonly [start: string, end: string];

export const defaultDelimiters: Delimiters = ['{{', '}}'];

/** The delimiters that `--mark-start` and `--mark-end` ask for. Either may be given alone. */
export function delimitersOf(
	{markStart, markEnd}: {readonly markStart?: string; readonly markEnd?: string},
	[defaultStart, defaultEnd]: Delimiters = defaultDelimiters,
): Delimiters {
	const delimiters = [markStart ?? defaultStart, markEnd ?? defaultEnd] as const;
	if (delimiters.some(delimiter => delimiter.trim() === '' || /[\r\n]/.test(delimiter))) {
		throw usageError('A mark cannot be empty, or hold a line break.');
	}

	return delimiters;
}
