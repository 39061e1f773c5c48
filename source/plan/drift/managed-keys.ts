import type {Entry} from '../../core/change.js';
import {childOf, spellingOf, valueAt, type KeyPath} from '../../core/key-path.js';
import type {NamedFile} from '../../core/output.js';
import type {FileSnapshot} from '../../core/snapshot.js';
import {mappingValue, type Mapping, type Value} from '../../core/value.js';
import type {DataText} from '../../formats/edit/data-text.js';
import {reviseData} from '../../formats/edit/revise.js';
import {userTextOf} from './compare-file.js';
import {pairDocuments, pairWithTags, readGeneratedData, readUserData} from './data-versions.js';
import {differingKeys} from './differing-keys.js';
import {withWildcards} from './generated-text.js';

/**
 * Those of the keys at which the user's file is not as it was generated. A key that the generated file lacks must be
 * absent. A file that is gone or does not parse has no keys.
 */
export function departedKeys(
	file: NamedFile,
	generated: FileSnapshot,
	userFile: Entry | undefined,
	keys: readonly KeyPath[],
): KeyPath[] {
	const userText = userTextOf(userFile) ?? '';
	const mayDiffer = keys.length > 0 && generated.kind === 'text' && generated.text !== userText;
	const generatedData = mayDiffer ? readManagedData(file, withWildcards(generated.text)) : undefined;
	if (!generatedData) {
		return [];
	}

	const userData = readUserData(userText, generatedData) ?? {...generatedData, text: '', documents: []};
	// A document that the user has added is their own.
	const pairs = pairWithTags(generatedData, userData).filter(pair => pair.generated);
	const differsAt = (key: KeyPath): boolean =>
		pairs.some(pair => differingKeys(valueIn(pair.generated, key), valueIn(pair.user, key)).length > 0);
	return keys.filter(key => differsAt(key));
}

/**
 * The user's text with the generated values at these keys, and every other byte as it is. Gives nothing if either text
 * is no data, and throws if the user's cannot be edited.
 */
export function withKeysRestored(
	file: NamedFile,
	generatedText: string,
	userText: string,
	keys: readonly KeyPath[],
): string | undefined {
	const generatedData = readManagedData(file, generatedText);
	const userData = generatedData && readUserData(userText, generatedData);
	if (!generatedData || !userData) {
		return undefined;
	}

	const pairs = pairDocuments(generatedData.documents, userData.documents);
	return reviseData(userData, document => {
		const generated = pairs.find(({user}) => user === document)?.generated;
		return generated ? keys.reduce((restored, key) => restoreKey(restored, generated, key), document) : document;
	});
}

/** A rule that manages keys says that the file has some. So `format: text` does not switch that rule off unseen. */
function readManagedData({name, format}: NamedFile, text: string): DataText | undefined {
	return readGeneratedData({name, format: format === 'text' ? undefined : format}, text);
}

function valueIn(document: Value | undefined, key: KeyPath): Value | undefined {
	return document && valueAt(document, key);
}

function restoreKey(user: Value | undefined, generated: Value, key: KeyPath): Value | undefined {
	const path = spellingOf(generated, key) ?? (user && spellingOf(user, key));
	return path ? copyAt(path, generated, user) : user;
}

/** A copy of `user` that has at this path what `generated` has there, which may be nothing. */
function copyAt(path: KeyPath, generated: Value | undefined, user: Value | undefined): Value | undefined {
	const [step, ...laterSteps] = path;
	if (step === undefined) {
		return generated;
	}

	const child = copyAt(laterSteps, generated && childOf(generated, step), user && childOf(user, step));
	if (typeof step === 'number') {
		return user?.kind === 'list'
			? {...user, items: user.items.toSpliced(step, 1, ...(child ? [child] : []))}
			: generated;
	}

	const parent = user?.kind === 'object' ? user : mappingValue([], generated?.origin ?? {file: ''});
	const generatedKeys = generated?.kind === 'object' ? [...generated.entries.keys()] : [];
	return withEntry(parent, step, child, generatedKeys);
}

/** A key that comes back goes after the one that it follows in the generated file. */
function withEntry(parent: Mapping, key: string, child: Value | undefined, generatedKeys: readonly string[]): Mapping {
	const entries = [...parent.entries];
	if (!child) {
		return {...parent, entries: new Map(entries.filter(([name]) => name !== key))};
	}

	if (parent.entries.has(key)) {
		return {...parent, entries: new Map([...entries, [key, child]])};
	}

	const keyBefore = generatedKeys.slice(0, generatedKeys.indexOf(key)).findLast(name => parent.entries.has(name));
	const position = entries.findIndex(([name]) => name === keyBefore) + 1;
	return {...parent, entries: new Map(entries.toSpliced(position, 0, [key, child]))};
}
