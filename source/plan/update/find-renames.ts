import {groupBy} from '../../core/group-by.js';
import {foldName, lastPartOf} from '../../core/paths.js';
import type {FileSnapshot} from '../../core/snapshot.js';
import {pairSimilarFiles, type NamedText} from './similar-files.js';
import {contentOf, type OutputWithSnapshot} from './snapshots.js';

type NamedFile = {readonly name: string; readonly snapshot: FileSnapshot};

type Pair = [oldFile: NamedFile, newFile: NamedFile];

/** Gives what an old and a new file must have in common to be taken for the same one. */
type KeyOf = (file: NamedFile) => string | undefined;

/** The ways to recognise a dropped file in an added one, the surest first. */
const pairings: ReadonlyArray<(dropped: NamedFile[], added: NamedFile[]) => Pair[]> = [
	(dropped, added) => pairBy(nameInAnyCase, dropped, added),
	(dropped, added) => pairBy(baseNameAndContent, dropped, added),
	(dropped, added) => pairBy(content, dropped, added),
	pairBySimilarity,
];

/** The bars between the parts of an identity. A bar inside a tag belongs to a filter. */
const identitySeparator = / \| (?![^{]*\}\})/;

/** Finds the files that the template renamed, and gives the old name of each by its new name. */
export function findRenamesInTree(
	oldOutputs: ReadonlyMap<string, FileSnapshot>,
	tree: ReadonlyMap<string, OutputWithSnapshot>,
): Map<string, string> {
	const newOutputs = new Map<string, FileSnapshot>();
	const declared = new Map<string, string>();
	for (const [name, {output, snapshot}] of tree) {
		newOutputs.set(name, snapshot);
		if (output.was !== undefined) {
			declared.set(name, output.was);
		}
	}

	return findRenames(oldOutputs, newOutputs, declared);
}

/** `declared` has the old name of each file whose rule says `was`. */
export function findRenames(
	oldOutputs: ReadonlyMap<string, FileSnapshot>,
	newOutputs: ReadonlyMap<string, FileSnapshot>,
	declared: ReadonlyMap<string, string> = new Map(),
): Map<string, string> {
	const oldFiles = listFiles(oldOutputs);
	const newFiles = listFiles(newOutputs);
	const renames = new Map<string, string>();

	// An identity holds even where the old name is still in use, as when two answers trade places.
	for (const [oldFile, newFile] of pairBy(({snapshot}) => snapshot.identity, oldFiles, newFiles)) {
		if (oldFile.name !== newFile.name) {
			renames.set(newFile.name, oldFile.name);
		}
	}

	// A package that has the new name already has been through this rename, or was made after it.
	const isAdded = ({name}: NamedFile): boolean => !oldOutputs.has(name) && !renames.has(name);
	const takenOldNames = new Set(renames.values());
	const addedFiles = newFiles.filter(file => isAdded(file));
	for (const [oldName, newFile] of indexByUniqueKey(({name}) => declared.get(name), addedFiles)) {
		if (oldOutputs.has(oldName) && !takenOldNames.has(oldName)) {
			renames.set(newFile.name, oldName);
		}
	}

	for (const pair of pairings) {
		const pairedOldNames = new Set(renames.values());
		const dropped = oldFiles.filter(({name}) => !newOutputs.has(name) && !pairedOldNames.has(name));
		if (dropped.length === 0) {
			break;
		}

		const added = addedFiles.filter(file => isAdded(file));
		for (const [oldFile, newFile] of pair(dropped, added)) {
			const differsOnlyInCase = nameInAnyCase(oldFile) === nameInAnyCase(newFile);
			if (differsOnlyInCase || !areForDifferentItems(oldFile.snapshot, newFile.snapshot)) {
				renames.set(newFile.name, oldFile.name);
			}
		}
	}

	return renames;
}

function pairBySimilarity(dropped: NamedFile[], added: NamedFile[]): Pair[] {
	const newNames = pairSimilarFiles(textsOf(dropped), textsOf(added));
	const addedByName = new Map<string | undefined, NamedFile>(added.map(file => [file.name, file]));
	return dropped.flatMap<Pair>(oldFile => {
		const newFile = addedByName.get(newNames.get(oldFile.name));
		return newFile ? [[oldFile, newFile]] : [];
	});
}

function textsOf(files: readonly NamedFile[]): NamedText[] {
	return files.flatMap(({name, snapshot}) => (snapshot.kind === 'text' ? {name, text: snapshot.text} : []));
}

function listFiles(snapshots: ReadonlyMap<string, FileSnapshot>): NamedFile[] {
	return Array.from(snapshots, ([name, snapshot]) => ({name, snapshot}));
}

/** Pairs the old and new files that have the same key. A key that several files of one side have pairs none. */
function pairBy(keyOf: KeyOf, oldFiles: NamedFile[], newFiles: NamedFile[]): Pair[] {
	const oldFilesByKey = indexByUniqueKey(keyOf, oldFiles);
	const pairs: Pair[] = [];
	for (const [key, newFile] of indexByUniqueKey(keyOf, newFiles)) {
		const oldFile = oldFilesByKey.get(key);
		if (oldFile) {
			pairs.push([oldFile, newFile]);
		}
	}

	return pairs;
}

/** A key that several files have is left out. */
function indexByUniqueKey(keyOf: KeyOf, files: NamedFile[]): Map<string, NamedFile> {
	const groups = [...groupBy(files, keyOf)];
	return new Map(groups.flatMap(([key, [file, rival]]) => (file && !rival ? [[key, file]] : [])));
}

function nameInAnyCase({name}: NamedFile): string {
	return foldName(name);
}

function baseNameAndContent(file: NamedFile): string | undefined {
	const key = content(file);
	return key && `${lastPartOf(file.name)}/${key}`;
}

/** Empty files and folders are all alike, so their content tells nothing. */
function content({snapshot}: NamedFile): string | undefined {
	const text = contentOf(snapshot);
	return text === '' ? undefined : `${snapshot.kind} ${text}`;
}

/** Files that one source file gave for different `each` items are different files, however alike they are. */
function areForDifferentItems({identity: one}: FileSnapshot, {identity: other}: FileSnapshot): boolean {
	if (one === undefined || other === undefined || one === other) {
		return false;
	}

	return sourceNameIn(one) === sourceNameIn(other);
}

/** An identity is the source file's name, followed by its `each` items. */
function sourceNameIn(identity: string): string | undefined {
	return identity.split(identitySeparator)[0];
}
