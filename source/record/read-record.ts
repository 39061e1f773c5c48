import path from 'node:path';
import {recordName} from '../core/change.js';
import {displayPath} from '../core/display-path.js';
import {limits} from '../core/limits.js';
import {decodeData, readBytes} from '../files/read.js';
import {lstatOf} from '../files/real-path.js';
import {hasGitMarkers} from './conflict-sides.js';
import {parseRecord} from './parse-record.js';
import {readConflictedRecord} from './read-conflicted-record.js';
import type {RecordEntry} from './record.js';

export type RecordText = {readonly text: string; readonly file: string};

/** Reads a folder's record, which has an entry for each template applied there. Without a record there are none. */
export function readRecord(folder: string): RecordEntry[] {
	const found = readRecordText(folder);
	if (!found) {
		return [];
	}

	const {text, file} = found;
	return hasGitMarkers(text) ? readConflictedRecord(text, file) : parseRecord(text, file);
}

export function readRecordText(folder: string): RecordText | undefined {
	const recordPath = path.join(folder, recordName);
	if (!lstatOf(recordPath)) {
		return undefined;
	}

	const bytes = readBytes(recordPath, {name: 'record', limit: limits.recordBytes});
	return decodeData(bytes, displayPath(recordPath));
}
