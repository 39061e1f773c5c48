import {camelCase} from 'change-case';
import {lastPartOf} from '../core/paths.js';
import type {Scalar} from '../core/value.js';
import {hasSensitiveName} from '../parameters/secret-names.js';
import {hasMarks, replaceMarks} from './marked-text.js';
import type {Parameter} from './packages.js';
import {commonestScalars, isCustomary, isDependency, type VaryingKey} from './shared-data.js';
import {Siblings} from './siblings.js';
import {largestGroup} from './votes.js';

/** A varying key, and the marked name of its file. */
export type Candidate = VaryingKey & {readonly file: string};

/** The share of the packages that must have a key, and the share of those that must have a value of their own. */
const nearlyAll = 0.75;
const shortestTellingLength = 3;

/** The template language gives these a meaning. */
export const reservedNames = new Set(['this', 'else', 'true', 'false', 'null', 'and', 'or', 'not', 'in', 'is']);

/**
 * Makes a parameter of each key that nearly all packages have, each with its own value. Short values go first, since a
 * URL that differs only by its port needs no parameter once the port has one.
 */
export function findParameters(
	candidates: readonly Candidate[],
	known: readonly Parameter[],
	count: number,
): Parameter[] {
	const suitable = candidates.filter(candidate => isSuitable(candidate, count));
	const accepted = new Map<Candidate, Parameter>();
	let siblings = new Siblings(count, known);
	for (const candidate of suitable.toSorted((left, right) => meanLength(left) - meanLength(right))) {
		if (hasOwnValues(candidate, siblings)) {
			accepted.set(candidate, parameterFor(candidate, [...known, ...accepted.values()], count));
			siblings = new Siblings(count, [...known, ...accepted.values()]);
		}
	}

	return suitable.flatMap(candidate => accepted.get(candidate) ?? []);
}

function isSuitable({path, copies}: Candidate, count: number): boolean {
	const key = path.at(-1);
	if (key === undefined || hasSensitiveName(key) || isDependency(path)) {
		return false;
	}

	const values = largestGroup(copies, ({item}) => item.kind).map(({item}) => item);
	const isTextOrNumber = values.every(({kind, untyped}) => (kind === 'string' && !untyped) || kind === 'number');
	return isTextOrNumber && values.length >= count * nearlyAll;
}

/** Values that differ only by another parameter, as a link to each package's page does, are one value. */
function hasOwnValues({path, copies}: Candidate, siblings: Siblings): boolean {
	const commonest = commonestScalars(copies, siblings);
	if (siblings.isMajority(commonest.length)) {
		return false;
	}

	// Many packages may be at the same version by chance, and it is still each one's own.
	if (isOwnVersion(path) || !isCustomary(commonest.length, copies.length)) {
		return true;
	}

	const distinctCount = new Set(copies.map(({item}) => item.text)).size;
	return !commonest.some(({text}) => hasMarks(text)) && distinctCount >= copies.length * nearlyAll;
}

function isOwnVersion(path: readonly string[]): boolean {
	return /^(?:(?:package|project|tool\.poetry)\.)?version$/.test(path.join('.'));
}

function meanLength({copies}: Candidate): number {
	return copies.reduce((sum, {item}) => sum + item.text.length, 0) / copies.length;
}

function parameterFor(candidate: Candidate, others: readonly Parameter[], count: number): Parameter {
	const {path, file} = candidate;
	const copies = largestGroup(candidate.copies, ({item}) => item.kind);
	const byOwner = new Map(copies.map(({owner, item}) => [owner, item]));
	const type = typeOf([...byOwner.values()]);
	return {
		name: freeName(candidate, new Set(others.map(({name}) => name))),
		type,
		description: replaceMarks(`The ${path.join('.')} in ${file}`, () => 'NAME'),
		defaultValue: isOwnVersion(path) && type === 'string' ? '0.1.0' : undefined,
		hasSpellings: false,
		standsAlone: meanLength(candidate) < shortestTellingLength,
		values: Array.from({length: count}, (_, owner) => byOwner.get(owner)),
	};
}

function typeOf(values: readonly Scalar[]): Parameter['type'] {
	if (values.some(({kind}) => kind !== 'number')) {
		return 'string';
	}

	return values.every(({text}) => /^-?\d+$/.test(text)) ? 'integer' : 'number';
}

/** The key's own name if that is free. Otherwise the keys above it are added, then the file's name, then a number. */
function freeName({path, file}: Candidate, taken: ReadonlySet<string>): string {
	const fileStem = lastPartOf(file).replace(/(?<=.)\.[^.]*$/, '');
	const words = [fileStem, ...path].filter(word => !hasMarks(word));
	const names = words.map((_, index) => camelCase(words.slice(-index - 1).join(' '), {mergeAmbiguousCharacters: true}));
	const usable = names.filter(name => /^[a-z]\w*$/.test(name) && !reservedNames.has(name) && !hasSensitiveName(name));
	const stem = usable[0] ?? 'value';
	const numbered = Array.from({length: taken.size + 1}, (_, index) => `${stem}${index + 2}`);
	return [...usable, stem, ...numbered].find(name => !taken.has(name)) ?? stem;
}
