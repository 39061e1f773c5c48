import path from 'node:path';
import {recordName} from '../../core/change.js';
import {displayPath} from '../../core/display-path.js';
import {formatBytes, limits} from '../../core/limits.js';
import {inputError} from '../../core/problem.js';
import type {Destination} from '../../plan/destination.js';
import {withExistingMode} from '../../plan/entries.js';
import {layoutOf, type RecordLayout} from '../../record/layout.js';
import {isSameRecord, leastSizeOf, printRecord} from '../../record/print-record.js';
import {readRecordText} from '../../record/read-record.js';
import type {RecordEntry} from '../../record/record.js';

/**
 * Plans to write a package's record, in the layout that it has. One that says the same stays as it is, unless it has
 * git's conflict markers, or has an old format and the run `migrates`.
 */
export function planRecord(
	destination: Destination,
	before: readonly RecordEntry[],
	after: readonly RecordEntry[],
	{migrates = false} = {},
): void {
	const reason = before[0]?.rewriteReason;
	const mustRewrite = reason === 'git-conflict' || (reason === 'old-format' && migrates);
	if (!mustRewrite && isSameRecord(before, after)) {
		return;
	}

	const layout = layoutOf(readRecordText(destination.root)?.text ?? '');
	const content = printWithinLimit(after, layout, destination.root);
	const target = destination.targetFor(recordName, {kind: 'file'});
	const entry = withExistingMode({kind: 'file', content, mode: 0o666}, target.before);
	destination.plan.put(target, entry, {isRecord: true});
}

/** A record that is too large to be read again must not be written. */
function printWithinLimit(record: readonly RecordEntry[], layout: RecordLayout, folder: string): Uint8Array {
	// One that is far too large would not fit in a string.
	const mayFit = leastSizeOf(record, layout) <= limits.recordBytes;
	const content = mayFit ? Buffer.from(printRecord(record, layout)) : undefined;
	if (content && content.length <= limits.recordBytes) {
		return content;
	}

	throw inputError({
		code: 'limit',
		message: `This record would grow past the limit of ${formatBytes(limits.recordBytes)}.`,
		hint: "Give the template's largest text files a rule with once: true, so that only their hashes are kept.",
		file: displayPath(path.join(folder, recordName)),
	});
}
