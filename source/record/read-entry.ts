import {isRecordName, whyUnsafeName} from '../core/paths.js';
import type {Plain} from '../core/plain-data.js';
import {splitAtPlaceholders} from '../core/privacy.js';
import type {FileSnapshot} from '../core/snapshot.js';
import type {AnswerNote} from './answer-notes.js';
import type {JsonField} from './json-field.js';
import type {Answer, RecordEntry, RecordedOptions} from './record.js';
import {restoreAnswers} from './restore-answers.js';

/**
 * Reads one item of a record's `templates`. People and merges can damage a record, and `update` reads and deletes the
 * files that it names, so every path in it is checked.
 */
export function readEntry(entry: JsonField, file: string): RecordEntry {
	const answers = entry.get('answers').required();
	const notes = entry.get('notes').toMap(note => readNote(note));
	return {
		source: readSource(entry.get('source')),
		commit: entry.get('commit').optionalText(),
		params: readWorkspacePaths(entry.get('params')),
		options: readOptions(entry.get('options')),
		answers: readAnswers(answers, notes, file),
		builtIns: entry.get('builtIns').toMap(value => value.text()),
		variables: entry.get('variables').texts(),
		edits: entry.get('edits').texts(),
		conflicts: entry.get('conflicts').toMap(readConflictFile),
		snapshots: entry.get('files').required().toMap(readSnapshot),
	};
}

function readSource(field: JsonField): string {
	const source = field.text();
	return source !== '' && !source.includes('\0') ? source : field.fail('the name of a template');
}

function readOptions(field: JsonField): RecordedOptions {
	const schema = field.get('schema');
	return {
		overwrite: field.get('overwrite').flag(),
		arrays: field.get('arrays').oneOf('merge', 'replace'),
		expand: field.get('expand').flag(),
		secret: field.get('secret').texts(),
		validator: readWorkspacePaths(field.get('validator')),
		schema: schema.isPresent ? readWorkspacePath(schema) : undefined,
	};
}

function readAnswers(field: JsonField, notes: ReadonlyMap<string, AnswerNote>, file: string): Answer[] {
	// Whatever JSON can hold is a valid answer.
	const answers = field.toMap(answer => answer.data as Plain);
	return restoreAnswers({answers: Object.fromEntries(answers), notes: Object.fromEntries(notes)}, {file});
}

function readNote(field: JsonField): AnswerNote {
	const shown = field.get('shown');
	return {
		is: field.get('is').oneOf('number', 'untyped', 'secret'),
		shown: shown.data === false ? false : shown.optionalText(),
		literal: field.get('literal').oneOf(true),
		whole: field.get('whole').oneOf(true),
		order: field.get('order').texts(),
	};
}

/** The file that holds the template's side of a conflict: the file itself, or one beside it that ends in `.new`. */
function readConflictFile(field: JsonField, name: string): string {
	checkPackagePath(name, field);
	const conflictFile = field.text();
	const isValid = conflictFile.startsWith(name) && /^(?:\.new\d*)?$/.test(conflictFile.slice(name.length));
	return isValid ? conflictFile : field.fail(`${name} or ${name}.new`);
}

function readSnapshot(field: JsonField, name: string): FileSnapshot {
	checkPackagePath(name, field);
	const identity = field.get('identity').optionalText();
	const isOnce = field.get('once').flag();
	const isExecutable = field.get('executable').flag();

	const lines = field.get('lines');
	if (lines.isPresent) {
		const text = readLines(lines);
		const encoding = field.get('encoding').optionalText();
		return {identity, isOnce, isExecutable, kind: 'text', text, encoding};
	}

	const hash = field.get('sha256');
	if (hash.isPresent) {
		return {identity, isOnce, isExecutable, kind: 'hash', hash: readHash(hash), isPrivate: field.get('private').flag()};
	}

	const link = field.get('link');
	if (link.isPresent) {
		return {identity, isOnce, isExecutable, kind: 'link', target: link.text()};
	}

	if (field.get('folder').flag()) {
		return {identity, isOnce, isExecutable, kind: 'folder'};
	}

	return field.fail('a file, a link or a folder');
}

function readLines(field: JsonField): string {
	const lines = field.texts();
	const text = lines.join('\n');
	// The placeholder for a secret starts and ends with a NUL, on one line.
	const hasBrokenPlaceholder = text.includes('\0') && lines.some(line => splitAtPlaceholders(line).length % 2 === 0);
	return lines.length === 0 || hasBrokenPlaceholder ? field.fail('the lines of a file') : text;
}

function readHash(field: JsonField): string {
	const hash = field.text();
	return /^[\da-f]{64}$/.test(hash) ? hash : field.fail('a hash');
}

function readWorkspacePaths(field: JsonField): string[] {
	return field.items().map(item => readWorkspacePath(item));
}

function readWorkspacePath(field: JsonField): string {
	const name = field.text();
	return isSafePath(name) ? name : field.fail(`a file inside the workspace, which ${name} is not`);
}

function checkPackagePath(name: string, field: JsonField): void {
	if (!isSafePath(name) || isRecordName(name)) {
		field.fail('the name of a file inside the package');
	}
}

function isSafePath(name: string): boolean {
	return whyUnsafeName(name) === undefined && !name.includes('\0');
}
