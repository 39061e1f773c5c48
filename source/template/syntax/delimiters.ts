import {usageError} from '../../core/problem.js';
import {defaultDelimiters, type Delimiters} from './tree.js';

/** The marks that `--mark-start` and `--mark-end` ask for. Either may be given alone. */
export function delimitersOf(
	{markStart, markEnd}: {readonly markStart?: string; readonly markEnd?: string},
	[start, end]: Delimiters = defaultDelimiters,
): Delimiters {
	const marks = [markStart ?? start, markEnd ?? end] as const;
	if (marks.some(mark => mark.trim() === '' || /[\r\n]/.test(mark))) {
		throw usageError('A mark cannot be empty, or hold a line break.');
	}

	return marks;
}
