import type {Entry} from '../core/change.js';
import {compareNames, foldName} from '../core/paths.js';
import {decodeContent} from '../files/content.js';
import {sha256Of} from '../files/sha256.js';
import type {Encoding} from '../text/encoding.js';
import {alignFiles, withoutSecrets, type AlignOptions} from './align-files.js';
import {findParameters} from './find-parameters.js';
import {leadsOut} from './template-names.js';
import {expressionsIn, hasMarks, markFor, parameterOf} from './marked-text.js';
import {namePackages} from './name-packages.js';
import {mapCopies, type Copy, type SourcePackage, type Parameter} from './packages.js';
import {SharedFile} from './shared-file.js';
import {Siblings} from './siblings.js';
import {largestGroup, mostCommon} from './votes.js';

/** The text of a file, and the target of a link, have marks where the template will have tags. See marked-text.ts. */
export type DraftEntry =
	| Entry
	| {readonly kind: 'text'; readonly marked: string; readonly encoding: Encoding; readonly mode: number};

export type DraftFile = {
	/** The file's name in a package, as a marked text. */
	readonly name: string;
	readonly entry: DraftEntry;
	readonly isOnce?: boolean;
	/** The package names for which this file would get the name of another. */
	readonly clashesFor?: readonly string[];
};

/** A template, before it is put into the template language. */
export type Draft = {
	/** The folder of a new package, as a marked text. */
	readonly dest: string;
	readonly parameters: readonly Parameter[];
	readonly files: readonly DraftFile[];
};

export type DraftOptions = AlignOptions & {
	/** Called between files, so that the caller can hear Ctrl-C and draw progress. */
	readonly pause: () => Promise<void>;
};

type TextFile = {readonly name: string; readonly file: SharedFile; readonly encoding: Encoding; readonly mode: number};

/** Works out what more than half of the packages share. It reads their files, and writes nothing. */
export async function draftTemplate(packages: readonly SourcePackage[], options: DraftOptions): Promise<Draft> {
	const {known, dest} = knownParameters(packages, options.given);
	const byName = new Siblings(packages.length, known);

	const texts: TextFile[] = [];
	const files: DraftFile[] = [];
	for (const [name, named] of alignFiles(packages, byName, options)) {
		const copies = largestGroup(withoutSecrets(named, options), ({item}) => item.kind);
		const text = asTextFile(name, copies, byName);
		const entry = text ? undefined : sharedEntry(name, copies, byName);
		if (text) {
			texts.push(text);
		} else if (entry) {
			files.push({name, entry});
		}

		await options.pause();
	}

	// Files near the top come first, so that `package.json` gets the plain names for its keys.
	texts.sort((left, right) => left.name.split('/').length - right.name.split('/').length);
	const candidates = texts.flatMap(({name, file}) => file.varyingKeys(byName).map(key => ({...key, file: name})));
	const parameters = [...known, ...findParameters(candidates, known, packages.length)];
	const siblings = new Siblings(packages.length, parameters);
	for (const {name, file, encoding, mode} of texts) {
		const {marked, isOnce} = file.sharedText(siblings);
		files.push({name, entry: {kind: 'text', marked, encoding, mode}, isOnce});
		await options.pause();
	}

	files.sort((left, right) => compareNames(left.name, right.name));
	return {dest, parameters: usedParameters(parameters, dest, files), files: withClashes(files, siblings)};
}

function knownParameters(
	packages: readonly SourcePackage[],
	given: readonly Parameter[],
): {known: Parameter[]; dest: string} {
	const paths = packages.map(({path}) => path);
	const {parameter, dest} = namePackages(paths);
	const givenName = given.find(({name}) => name === 'name');
	if (!givenName) {
		return {known: [parameter, ...given], dest};
	}

	// With `--set name=cart`, the folder `plugin-cart` gives `plugin-{{ name }}`.
	const named = {...parameter, values: givenName.values};
	const [markedPath = ''] = new Siblings(1, [named]).mark([{owner: 0, item: paths[0] ?? ''}]);
	return {
		known: [named, ...given.filter(other => other !== givenName)],
		dest: hasMarks(markedPath) ? markedPath : dest,
	};
}

function asTextFile(name: string, copies: ReadonlyArray<Copy<Entry>>, siblings: Siblings): TextFile | undefined {
	const decoded = mapCopies(copies, entry => (entry.kind === 'file' ? decodeContent(entry.content) : undefined));
	const [typical] = largestGroup(decoded, ({item: {encoding}}) => `${encoding.name} ${encoding.hasMark}`);
	if (!typical || !siblings.isMajority(decoded.length)) {
		return undefined;
	}

	const texts = mapCopies(decoded, ({text}) => text);
	return {name, file: new SharedFile(name, texts), encoding: typical.item.encoding, mode: commonestMode(copies)};
}

/** A binary file, a link or a folder is shared only as a whole. */
function sharedEntry(name: string, copies: ReadonlyArray<Copy<Entry>>, siblings: Siblings): Entry | undefined {
	const targets = mapCopies(copies, entry => (entry.kind === 'link' ? entry.target : undefined));
	// A link out of the package ends at one place for all packages, so it can hold no tag.
	const isInnerLink = targets.length > 0 && !targets.some(({item}) => leadsOut(name, item));
	const entries = isInnerLink
		? siblings.mark(targets).map((target): Entry => ({kind: 'link', target}))
		: copies.map(({item}) => item);
	const alike = largestGroup(entries, entry => fingerprintOf(entry));
	const [entry] = alike;
	if (!entry || !siblings.isMajority(alike.length)) {
		return undefined;
	}

	return entry.kind === 'link' ? entry : {...entry, mode: commonestMode(copies)};
}

function fingerprintOf(entry: Entry): string {
	switch (entry.kind) {
		case 'file':
			return sha256Of(entry.content);
		case 'link':
			return entry.target;
		case 'folder':
			return '';
	}
}

function commonestMode(copies: ReadonlyArray<Copy<Entry>>): number {
	return mostCommon(copies.flatMap(({item}) => (item.kind === 'link' ? [] : item.mode))) ?? 0o666;
}

/** The template's `src/{{ name }}.ts` and its `src/utils.ts` are one file in the package `utils`. */
function withClashes(files: readonly DraftFile[], siblings: Siblings): DraftFile[] {
	const fixedNames = new Set(files.map(({name}) => foldName(name)));
	const owners = Array.from({length: siblings.count}, (_, owner) => owner);
	return files.map(file => {
		const clashes = (owner: number): boolean => fixedNames.has(foldName(siblings.fill(file.name, owner)));
		const clashing = hasMarks(file.name) ? owners.filter(owner => clashes(owner)) : [];
		return {...file, clashesFor: clashing.map(owner => siblings.fill(markFor('name'), owner))};
	});
}

function usedParameters(parameters: readonly Parameter[], dest: string, files: readonly DraftFile[]): Parameter[] {
	const marked = [dest, ...files.flatMap(({name, entry}) => (entry.kind === 'text' ? [name, entry.marked] : name))];
	const used = new Set(marked.flatMap(text => expressionsIn(text)).map(expression => parameterOf(expression)));
	return parameters.filter(({name}) => used.has(name));
}
