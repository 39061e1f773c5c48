import {splitAtPlaceholders} from '../core/privacy.js';
import type {FileSnapshot} from '../core/snapshot.js';
import {intactTextOf, recordedLinesIn, unknownText} from './checked-lines.js';
import {checkOf} from './checks.js';
import type {JsonField} from './json-field.js';
import {checkPackagePath} from './recorded-paths.js';

type NamedSnapshot = {readonly name: string | undefined; readonly nameCheck: string; readonly snapshot: FileSnapshot};

/**
 * Reads an entry's `files`. What fails its check is noted in the snapshot's `damage`, and never taken as old output.
 */
export function readSnapshots(field: JsonField): Map<string, FileSnapshot> {
	const snapshots = new Map<string, FileSnapshot>();
	const misnamed: NamedSnapshot[] = [];
	for (const file of field.items().map(item => readFile(item))) {
		if (file.name === undefined || checkOf(file.name) !== file.nameCheck) {
			misnamed.push(file);
		} else if (snapshots.has(file.name)) {
			field.fail(`a list that has ${file.name} once`);
		} else {
			snapshots.set(file.name, file.snapshot);
		}
	}

	for (const {name, nameCheck, snapshot} of misnamed) {
		// The name may have been deleted, or replaced by that of another file.
		const isUsable = name !== undefined && !snapshots.has(name);
		const key = isUsable ? name : `unknown-name-${checkOf(nameCheck)}`;
		snapshots.set(key, {...snapshot, damage: {...snapshot.damage, nameCheck}});
	}

	return snapshots;
}

function readFile(field: JsonField): NamedSnapshot {
	const {head, texts} = field.headAndTexts();
	const name = head.get('path').optionalText();
	if (name !== undefined) {
		checkPackagePath(name, head.get('path'));
	}

	const content = texts.length > 0 ? readText(head, texts) : readOtherContent(head);
	return {name, nameCheck: head.get('pathCheck').text(), snapshot: {...readTraits(head), ...content}};
}

function readText(head: JsonField, checkedLines: readonly string[]): FileSnapshot {
	const encoding = head.get('encoding').optionalText();
	const isCrlf = head.get('crlf').flag();
	const text = intactTextOf(checkedLines);
	if (text !== undefined) {
		return {kind: 'text', text, encoding, isCrlf};
	}

	const lines = recordedLinesIn(checkedLines).map(line => (line.isIntact ? line.text : unknownText));
	return {kind: 'text', text: lines.join('\n'), encoding, isCrlf, damage: {checkedLines}};
}

function readOtherContent(field: JsonField): FileSnapshot {
	// A hash needs no check: once altered, it matches no file.
	const hash = field.get('sha256').optionalText();
	if (hash !== undefined) {
		return {kind: 'hash', hash, isPrivate: field.get('private').flag()};
	}

	const target = field.get('link').optionalText();
	const linkCheck = field.get('linkCheck').optionalText();
	if (target !== undefined && (linkCheck === undefined || linkCheck === checkOf(target))) {
		return {kind: 'link', target};
	}

	if (linkCheck !== undefined) {
		return {kind: 'link', target: unknownText, damage: {linkCheck}};
	}

	return field.get('folder').flag() ? {kind: 'folder'} : field.fail('a file, a link or a folder');
}

function readTraits(field: JsonField): Pick<FileSnapshot, 'identity' | 'isOnce' | 'isExecutable'> {
	return {
		identity: field.get('identity').optionalText(),
		isOnce: field.get('once').flag(),
		isExecutable: field.get('executable').flag(),
	};
}

/** Format 1 has an object of files by name, and no checks. */
export function readFormat1Snapshots(files: JsonField): Map<string, FileSnapshot> {
	return files.toMap((field, name) => {
		checkPackagePath(name, field);
		const content = field.get('lines').isPresent ? readFormat1Text(field) : readOtherContent(field);
		if (content.kind === 'hash' && !/^[\da-f]{64}$/.test(content.hash)) {
			field.get('sha256').fail('a hash');
		}

		return {...readTraits(field), ...content};
	});
}

function readFormat1Text(field: JsonField): FileSnapshot {
	const lines = field.get('lines').texts();
	const text = lines.join('\n');
	// The placeholder for a secret starts and ends with a NUL, on one line.
	const hasBrokenPlaceholder = text.includes('\0') && lines.some(line => splitAtPlaceholders(line).length % 2 === 0);
	if (lines.length === 0 || hasBrokenPlaceholder) {
		field.get('lines').fail('the lines of a file');
	}

	return {kind: 'text', text, encoding: field.get('encoding').optionalText(), isCrlf: false};
}
