import type {Entry} from '../core/change.js';
import {escapePattern} from '../core/regexp.js';
import {decodeContent} from '../files/content.js';
import {guessInNames} from './likely-spelling.js';
import {mapCopies, type Copy, type SourcePackage, type Parameter} from './packages.js';
import {describeSecretIn, hasSecretFileName} from './secret-files.js';
import type {Siblings} from './siblings.js';
import {leadsOut, linkFromTemplate} from './template-names.js';
import {alignMembers} from './votes.js';

export type AlignOptions = {
	/** The template's path from the workspace root. */
	readonly source: string;
	/** The parameters that the user named. One called `name` takes the place of the folder's name. */
	readonly given: readonly Parameter[];
	/** Called for each file that is left out. `reason` completes "It may hold a secret, since…". */
	readonly onSecret: (file: Copy<string>, reason: string) => void;
};

type NamedEntry = {readonly name: string; readonly entry: Entry};

/** The files that most packages have, by their marked names. */
export function alignFiles(
	packages: readonly SourcePackage[],
	siblings: Siblings,
	{source, onSecret}: AlignOptions,
): Map<string, Array<Copy<NamedEntry>>> {
	const listed = packages.map(({path, entries}, owner) => {
		const named = [...entries].map(([name, entry]): NamedEntry => {
			if (entry.kind !== 'link' || !leadsOut(name, entry.target)) {
				return {name, entry};
			}

			return {name, entry: {...entry, target: linkFromTemplate({name, target: entry.target}, path, source)}};
		});
		const secret = new Set(named.filter(({name, entry}) => entry.kind === 'file' && hasSecretFileName(name)));
		secret.forEach(({name}) => onSecret({owner, item: name}, 'files of this name often do'));
		return {owner, item: named.filter(file => !secret.has(file))};
	});

	const names = mapCopies(listed, files => files.map(({name}) => name));
	const marked = siblings.markAll(names, guessInNames(names.flatMap(({item}) => item)));
	const keyed = listed.map(({owner, item}) => ({
		owner,
		item: new Map(item.map((file, index) => [marked[owner]?.item[index] ?? file.name, file])),
	}));
	return alignMembers(keyed, siblings.isMajority);
}

/** Only the files that most packages have are read, so this comes after `alignFiles`. */
export function withoutSecrets(copies: ReadonlyArray<Copy<NamedEntry>>, options: AlignOptions): Array<Copy<Entry>> {
	// A secret that the user has made a parameter of will be a tag, so its file is safe.
	const givenSecrets = options.given.flatMap(({isSecret, values}) => (isSecret ? (values[0]?.text ?? []) : []));
	return copies.flatMap(({owner, item: {name, entry}}) => {
		const text = (entry.kind === 'file' ? decodeContent(entry.content)?.text : undefined) ?? '';
		const rest = givenSecrets.reduce((left, secret) => left.replaceAll(wholeWord(secret), '{{ secret }}'), text);
		const secret = describeSecretIn(rest, name);
		if (secret !== undefined) {
			options.onSecret({owner, item: name}, `it has ${secret}`);
		}

		return secret === undefined ? [{owner, item: entry}] : [];
	});
}

function wholeWord(text: string): RegExp {
	return new RegExp(String.raw`(?<![\p{L}\p{N}])${escapePattern(text)}(?![\p{L}\p{N}])`, 'gu');
}
