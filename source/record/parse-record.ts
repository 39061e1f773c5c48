import {toPlain} from '../core/plain-data.js';
import {ParamplateError, inputError} from '../core/problem.js';
import {readJson} from '../formats/json/read.js';
import {JsonField, ShapeError} from './json-field.js';
import {readEntry} from './read-entry.js';
import {recordFormat, type RecordEntry} from './record.js';

const damagedHint = 'Restore it from git, or delete it and run paramplate adopt.';

/** The entries in the text of a record of any format. */
export function parseRecord(text: string, file: string): RecordEntry[] {
	try {
		const record = new JsonField(parse(text, file));
		const format = readFormat(record.get('format'), file);
		return readEntries(record.get('templates').required(), format, file);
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

		const problems = error.problems.map(problem => ({
			...problem,
			code: 'bad-record',
			message: `This record is damaged. ${problem.message}`,
			hint: damagedHint,
		}));
		throw new ParamplateError(problems);
	}
}

function readFormat(field: JsonField, file: string): number {
	const format = field.data;
	if (typeof format === 'number' && format > recordFormat) {
		throw inputError({
			code: 'newer-record',
			message: `This record has format ${format}, and this release reads up to ${recordFormat}.`,
			hint: 'Upgrade paramplate.',
			file,
		});
	}

	return field.required().oneOf(1, recordFormat) ?? recordFormat;
}

function readEntries(field: JsonField, format: number, file: string): RecordEntry[] {
	const entries = field.items().map(item => readEntry(item, format, file));
	const sources = new Set(entries.map(({source}) => source));
	if (entries.length === 0 || sources.size < entries.length) {
		field.fail('a list that has each template once');
	}

	return entries;
}
