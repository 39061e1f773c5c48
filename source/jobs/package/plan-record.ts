import {recordName} from '../../core/change.js';
import type {Destination} from '../../plan/destination.js';
import {withExistingMode} from '../../plan/entries.js';
import {isSameRecord, printRecord} from '../../record/print-record.js';
import type {RecordEntry} from '../../record/record.js';

/** Plans to write a package's record. One that says the same stays as it is, however a formatter has laid it out. */
export function planRecord(
	destination: Destination,
	before: readonly RecordEntry[],
	after: readonly RecordEntry[],
): void {
	if (isSameRecord(before, after)) {
		return;
	}

	const target = destination.targetFor(recordName, {kind: 'file'});
	const content = Buffer.from(printRecord(after));
	const entry = withExistingMode({kind: 'file', content, mode: 0o666}, target.before);
	destination.plan.put(target, entry, {isRecord: true});
}
