import path from 'node:path';
import {recordName} from '../core/change.js';
import {displayPath} from '../core/display-path.js';
import {limits} from '../core/limits.js';
import {toPlain} from '../core/plain-data.js';
import {ParamplateError, inputError} from '../core/problem.js';
import {decodeData, readBytes} from '../files/read.js';
import {lstatOf} from '../files/real-path.js';
import {readJson} from '../formats/json/read.js';
import {JsonField, ShapeError} from './json-field.js';
import {readEntry} from './read-entry.js';
import {recordFormat, type RecordEntry} from './record.js';

const damagedHint = 'Restore it from git, or delete it and run paramplate new with --adopt.';
const conflictHint = "Take either side's record whole, then run paramplate update.";

/** Reads a folder's record, which has an entry for each template applied there. Without a record there are none. */
export function readRecord(folder: string): RecordEntry[] {
	const recordPath = path.join(folder, recordName);
	if (!lstatOf(recordPath)) {
		return [];
	}

	const bytes = readBytes(recordPath, {name: 'record', limit: limits.recordBytes});
	const {text, file} = decodeData(bytes, displayPath(recordPath));
	try {
		const record = new JsonField(parse(text, file));
		checkFormat(record.get('format'), file);
		return readEntries(record.get('templates').required(), file);
	} catch (error) {
		if (!(error instanceof ShapeError)) {
			throw error;
		}

		const message = `This record is damaged: ${error.message}.`;
		throw inputError({code: 'bad-record', message, hint: damagedHint, file});
	}
}

function parse(text: string, file: string): unknown {
	try {
		return JSON.parse(text);
	} catch {
		return parseLeniently(text, file);
	}
}

/** The slower reader accepts the trailing commas that a formatter may add, and gives the line of any other mistake. */
function parseLeniently(text: string, file: string): unknown {
	try {
		const value = readJson(text, file);
		if (!value) {
			throw new ShapeError('it is empty');
		}

		return toPlain(value);
	} catch (error) {
		if (!(error instanceof ParamplateError)) {
			throw error;
		}

		const hasConflictMarkers = /^<{7} /m.test(text);
		const problems = error.problems.map(problem => ({
			...problem,
			code: 'bad-record',
			message: `This record is damaged. ${problem.message}`,
			hint: hasConflictMarkers ? conflictHint : damagedHint,
		}));
		throw new ParamplateError(problems);
	}
}

function checkFormat(field: JsonField, file: string): void {
	const format = field.data;
	if (typeof format === 'number' && format > recordFormat) {
		throw inputError({
			code: 'newer-record',
			message: `This record has format ${format}, and this release reads up to ${recordFormat}.`,
			hint: 'Upgrade paramplate.',
			file,
		});
	}

	field.required().oneOf(recordFormat);
}

function readEntries(field: JsonField, file: string): RecordEntry[] {
	const entries = field.items().map(item => readEntry(item, file));
	const sources = new Set(entries.map(({source}) => source));
	if (entries.length === 0 || sources.size < entries.length) {
		field.fail('a list that has each template once');
	}

	return entries;
}
