import path from 'node:path';
import type {FileSnapshot} from '../core/snapshot.js';
import {recordName} from '../core/change.js';
import {displayPath} from '../core/display-path.js';
import {limits} from '../core/limits.js';
import {whyUnsafeName, isRecordName} from '../core/paths.js';
import type {SourceText} from '../core/place.js';
import {toPlain, type Plain} from '../core/plain-data.js';
import {splitAtPlaceholders} from '../core/privacy.js';
import {ParamplateError, inputError} from '../core/problem.js';
import {decodeData, readBytes} from '../files/read.js';
import {lstatOf} from '../files/real-path.js';
import {readJson} from '../formats/json/read.js';
import {restoreAnswers, type Note} from './answers.js';
import {recordFormat, type RecordEntry, type RecordedOptions} from './record.js';
import {Field, ShapeError} from './json-field.js';

const wayOut = 'Restore it from git, or delete it and run paramplate new with --adopt.';

/** The templates that were applied in a folder, which are none if it has no record. */
export function readRecord(folder: string): RecordEntry[] {
	const file = path.join(folder, recordName);
	if (!lstatOf(file)) {
		return [];
	}

	const source = decodeData(readBytes(file, {name: 'record', limit: limits.recordBytes}), displayPath(file));
	try {
		const record = new Field(parse(source));
		checkFormat(record.get('format'), source.file);
		return readApplications(record.get('templates').required(), source.file);
	} catch (error) {
		throw error instanceof ShapeError
			? inputError({
					code: 'bad-record',
					message: `This record is damaged: ${error.message}.`,
					hint: wayOut,
					file: source.file,
				})
			: error;
	}
}

function parse({text, file}: SourceText): unknown {
	try {
		return JSON.parse(text);
	} catch {
		return parseSlowly(text, file);
	}
}

/** Takes the trailing commas of a formatter, and says where anything else is wrong. */
function parseSlowly(text: string, file: string): unknown {
	try {
		const value = readJson(text, file);
		if (!value) {
			throw new ShapeError('it is empty');
		}

		return toPlain(value);
	} catch (error) {
		const hint = /^<{7} /m.test(text) ? "Take either side's record whole, then run paramplate update." : wayOut;
		throw error instanceof ParamplateError
			? new ParamplateError(
					error.problems.map(problem => ({
						...problem,
						code: 'bad-record',
						message: `This record is damaged. ${problem.message}`,
						hint,
					})),
				)
			: error;
	}
}

function checkFormat(field: Field, file: string): void {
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

function readApplications(field: Field, file: string): RecordEntry[] {
	const applications = field.items().map(item => readApplication(item, file));
	const sources = new Set(applications.map(({source}) => source));
	return sources.size > 0 && sources.size === applications.length
		? applications
		: field.fail('a list that has each template once');
}

function readApplication(field: Field, file: string): RecordEntry {
	const answers = field.get('answers').required();
	const notes = Object.fromEntries(
		field
			.get('notes')
			.entries()
			.map(([pointer, note]) => [pointer, readNote(note)]),
	);
	return {
		source: sourceOf(field.get('source')),
		commit: field.get('commit').optionalText(),
		params: field
			.get('params')
			.items()
			.map(name => workspaceName(name)),
		options: readOptions(field.get('options')),
		answers: restoreAnswers(
			{answers: Object.fromEntries(answers.entries().map(([key, answer]) => [key, answer.data as Plain])), notes},
			{file},
		),
		builtIns: new Map(
			field
				.get('builtIns')
				.entries()
				.map(([name, text]) => [name, text.text()]),
		),
		variables: field.get('variables').texts(),
		edits: field.get('edits').texts(),
		conflicts: new Map(
			field
				.get('conflicts')
				.entries()
				.map(([name, holder]) => [packageName(name, holder), holderOf(name, holder)]),
		),
		snapshots: new Map(
			field
				.get('files')
				.required()
				.entries()
				.map(([name, trace]) => [packageName(name, trace), readTrace(trace)]),
		),
	};
}

function sourceOf(field: Field): string {
	return /^[^\0]+$/.test(field.text()) ? field.text() : field.fail('the name of a template');
}

function readOptions(field: Field): RecordedOptions {
	const schema = field.get('schema');
	return {
		overwrite: field.get('overwrite').flag(),
		arrays: field.get('arrays').oneOf('merge', 'replace'),
		expand: field.get('expand').flag(),
		secret: field.get('secret').texts(),
		validator: field
			.get('validator')
			.items()
			.map(name => workspaceName(name)),
		schema: schema.isThere ? workspaceName(schema) : undefined,
	};
}

function readNote(field: Field): Note {
	const shown = field.get('shown');
	return {
		is: field.get('is').oneOf('number', 'untyped', 'secret'),
		shown: shown.data === false ? false : shown.optionalText(),
		literal: field.get('literal').oneOf(true),
		whole: field.get('whole').oneOf(true),
		order: field.get('order').texts(),
	};
}

function readTrace(field: Field): FileSnapshot {
	const [identity, isOnce, isExecutable] = [
		field.get('identity').optionalText(),
		field.get('once').flag(),
		field.get('executable').flag(),
	];
	const lines = field.get('lines');
	return lines.isThere
		? {
				identity,
				isOnce,
				isExecutable,
				kind: 'text',
				text: textOf(lines),
				encoding: field.get('encoding').optionalText(),
			}
		: {identity, isOnce, isExecutable, ...readOtherThanText(field)};
}

function readOtherThanText(field: Field): FileSnapshot {
	const [hash, link] = [field.get('sha256'), field.get('link')];
	if (hash.isThere) {
		return {
			kind: 'hash',
			hash: /^[\da-f]{64}$/.test(hash.text()) ? hash.text() : hash.fail('a hash'),
			isPrivate: field.get('private').flag(),
		};
	}

	if (link.isThere) {
		return {kind: 'link', target: link.text()};
	}

	return field.get('folder').flag() ? {kind: 'folder'} : field.fail('a file, a link or a folder');
}

function textOf(lines: Field): string {
	const texts = lines.texts();
	const text = texts.join('\n');
	const hasWholePlaceholders = !text.includes('\0') || texts.every(line => splitAtPlaceholders(line).length % 2 === 1);
	return texts.length > 0 && hasWholePlaceholders ? text : lines.fail('the lines of a file');
}

function packageName(name: string, field: Field): string {
	const isPlain = whyUnsafeName(name) === undefined && !name.includes('\0') && !isRecordName(name);
	return isPlain ? name : field.fail('the name of a file inside the package');
}

function holderOf(name: string, field: Field): string {
	const holder = field.text();
	return holder.startsWith(name) && /^(?:\.new\d*)?$/.test(holder.slice(name.length))
		? holder
		: field.fail(`${name} or ${name}.new`);
}

function workspaceName(field: Field): string {
	const name = field.text();
	return whyUnsafeName(name) === undefined && !name.includes('\0')
		? name
		: field.fail(`a file inside the workspace, which ${name} is not`);
}
