import type {Plain} from '../core/plain-data.js';
import type {AnswerNote} from './answer-notes.js';
import type {JsonField} from './json-field.js';
import {readFormat1Snapshots, readSnapshots} from './read-snapshots.js';
import type {Answer, RecordEntry, RecordedOptions} from './record.js';
import {checkPackagePath, isSafePath} from './recorded-paths.js';
import {restoreAnswers} from './restore-answers.js';
import {readEdits} from './stored-edits.js';

/**
 * Reads one item of a record's `templates`. People and merges can damage a record, and `update` reads and deletes the
 * files that it names, so every path in it is checked.
 */
export function readEntry(entry: JsonField, format: number, file: string): RecordEntry {
	const answers = entry.get('answers').required();
	const files = entry.get('files').required();
	const common = {
		source: readSource(entry.get('source')),
		commit: entry.get('commit').optionalText(),
		params: readWorkspacePaths(entry.get('params')),
		options: readOptions(entry.get('options')),
		builtIns: entry.get('builtIns').toMap(value => value.text()),
		variables: entry.get('variables').texts(),
		conflicts: entry.get('conflicts').toMap(readConflictFile),
	};
	if (format === 1) {
		return {
			...common,
			answers: readAnswers(answers, entry.get('notes').toMap(readNote), file),
			edits: entry.get('edits').texts(),
			snapshots: readFormat1Snapshots(files),
			rewriteReason: 'old-format',
		};
	}

	return {
		...common,
		...readEdits(entry.get('edits')),
		tag: entry.get('tag').optionalText(),
		answers: readAnswers(answers, readNotes(entry.get('notes')), file),
		skipped: entry.get('skipped').texts(),
		snapshots: readSnapshots(files),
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

/** A search that deleted every line with an answer's name has left a note that is about nothing. */
function readNotes(field: JsonField): Map<string, AnswerNote> {
	const notes = field.items().filter(note => note.get('at').isPresent);
	return new Map(notes.map(note => [note.get('at').text(), readNote(note)]));
}

function readNote(field: JsonField): AnswerNote {
	const shown = field.get('shown');
	return {
		from: field.get('from').oneOf('given', 'default'),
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

function readWorkspacePaths(field: JsonField): string[] {
	return field.items().map(item => readWorkspacePath(item));
}

function readWorkspacePath(field: JsonField): string {
	const name = field.text();
	return isSafePath(name) ? name : field.fail(`a file inside the workspace, which ${name} is not`);
}
