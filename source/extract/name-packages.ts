import {lastPartOf, parentOf} from '../core/paths.js';
import {stringValue} from '../core/value.js';
import {markFor} from './marked-text.js';
import type {Parameter} from './packages.js';
import {mostCommon} from './votes.js';

export type PackageNames = {
	readonly parameter: Parameter;
	/** The marked path of a new package. */
	readonly dest: string;
};

/** Each package is named after its folder, less the words that all folders start with. */
export function namePackages(paths: readonly string[]): PackageNames {
	const folderNames = paths.map(path => lastPartOf(path));
	const prefix = sharedPrefix(folderNames);
	const parent = mostCommon(paths.map(path => parentOf(path))) ?? '';
	const destStart = parent === '' ? prefix : `${parent}/${prefix}`;
	return {
		dest: destStart + markFor('name'),
		parameter: {
			name: 'name',
			type: 'string',
			description: prefix === '' ? "The package's name" : `The package's name, without ${prefix}`,
			hasSpellings: true,
			values: folderNames.map(name => stringValue(name.slice(prefix.length), {file: 'extract'})),
		},
	};
}

/** It ends with a separator, so `cart` and `catalog` have none, and it leaves something of every name. */
function sharedPrefix(names: readonly string[]): string {
	const [first = ''] = names;
	if (names.every(name => name === first)) {
		return '';
	}

	const candidates = Array.from(first.matchAll(/[-_.]+/g), match => first.slice(0, match.index + match[0].length));
	return candidates.findLast(prefix => names.every(name => name.startsWith(prefix) && name !== prefix)) ?? '';
}
