import {isScalar, type List, type Mapping, type Scalar, type Value} from '../core/value.js';
import {isOneMark} from './marked-text.js';
import {mapCopies, type Copy} from './packages.js';
import type {Siblings} from './siblings.js';
import {alignMembers, largestGroup, numberRepeats} from './votes.js';

/** A key that most packages have, though no value of it is that of most. */
export type VaryingKey = {
	/** The marked keys that lead to it. Items of lists add nothing. */
	readonly path: readonly string[];
	readonly copies: ReadonlyArray<Copy<Scalar>>;
};

type Context = {
	readonly siblings: Siblings;
	readonly path: readonly string[];
	readonly onVarying?: (key: VaryingKey) => void;
};

/** The keys by which an object in a list is known, the most telling first. */
const identifyingKeys = ['name', 'id', 'key', 'path', 'uses', 'run'];

/** What most copies of a value have in common. Its keys and scalars are marked texts. */
export function sharedValue(copies: ReadonlyArray<Copy<Value>>, context: Context): Value | undefined {
	const alike = largestGroup(copies, ({item}) => (isScalar(item) ? 'scalar' : item.kind));
	const scalars = mapCopies(alike, value => (isScalar(value) ? value : undefined));
	if (scalars.length > 0) {
		return sharedScalar(scalars, context);
	}

	const typical = alike[0]?.item;
	if (!typical || !context.siblings.isMajority(alike.length)) {
		return undefined;
	}

	if (typical.kind === 'list') {
		const lists = mapCopies(alike, value => (value.kind === 'list' ? value : undefined));
		return {kind: 'list', items: sharedItems(lists, context), origin: typical.origin};
	}

	const objects = mapCopies(alike, value => (value.kind === 'object' ? value : undefined));
	return {kind: 'object', entries: sharedEntries(objects, context), origin: typical.origin};
}

/** The largest group of copies that read the same, each with that reading as its text. */
export function commonestScalars(copies: ReadonlyArray<Copy<Scalar>>, siblings: Siblings): Scalar[] {
	const readings = siblings.mark(mapCopies(copies, ({text}) => text));
	const marked = copies.map(({item}, index) => withReading(item, readings[index] ?? item.text));
	return largestGroup(marked, ({kind, text}) => `${kind} ${text}`);
}

/** Only all of a number can be a tag. The `500` in `1_500` or `0.500` is not some other key's value. */
function withReading(scalar: Scalar, reading: string): Scalar {
	return scalar.kind === 'string' || isOneMark(reading) ? {...scalar, text: reading} : scalar;
}

export function isDependency(path: readonly string[]): boolean {
	return path.slice(0, -1).some(key => /dependencies$|^require(?:-dev)?$|^engines$/i.test(key));
}

/** Whether a value without a majority is still a habit of the packages, and not one or two packages' own. */
export function isCustomary(count: number, holderCount: number): boolean {
	return count > 1 && count > holderCount / 3;
}

/** The key is shared, so without a majority for any value the customary one stands. */
function sharedScalar(copies: ReadonlyArray<Copy<Scalar>>, context: Context): Scalar | undefined {
	const {siblings, path} = context;
	// A new package should start with the latest version of a dependency, so that wins a tie.
	const ordered = isDependency(path) ? copies.toSorted((left, right) => latestFirst(left.item, right.item)) : copies;
	const commonest = commonestScalars(ordered, siblings);
	if (siblings.isMajority(commonest.length)) {
		return commonest[0];
	}

	context.onVarying?.({path, copies});
	return isCustomary(commonest.length, copies.length) || isDependency(path) ? commonest[0] : undefined;
}

function latestFirst(left: Scalar, right: Scalar): number {
	const numbersOf = ({text}: Scalar): string => text.replace(/^\D+/, '');
	return numbersOf(right).localeCompare(numbersOf(left), 'en', {numeric: true});
}

function sharedEntries(copies: ReadonlyArray<Copy<Mapping>>, context: Context): Map<string, Value> {
	const members = copies.map(({owner, item}) => ({owner, item: [...item.entries]}));
	const entries = new Map<string, Value>();
	for (const [key, group] of alignByMarkedKeys(members, context.siblings, {mayRepeat: false})) {
		const value = sharedValue(group, {...context, path: [...context.path, key]});
		if (value) {
			entries.set(key, value);
		}
	}

	return entries;
}

function sharedItems(copies: ReadonlyArray<Copy<List>>, context: Context): Value[] {
	const alignBy = (keyOf: (item: Value, index: number) => string): Array<Array<Copy<Value>>> => {
		const members = mapCopies(copies, ({items}) => items.map((item, index) => [keyOf(item, index), item] as const));
		return [...alignByMarkedKeys(members, context.siblings, {mayRepeat: true}).values()];
	};

	// The one container of a deployment is the same thing in each package, whatever each calls it.
	const byIdentity = alignBy(item => identityOf(item));
	const isOneThing = byIdentity.length === 0 && copies.every(({item}) => holdsOneRichObject(item));
	const groups = isOneThing ? alignBy((_item, index) => `[${index}]`) : byIdentity;
	const sharedSet = new Set(groups.flat().map(({item}) => item));
	const strandedFlags = new Set(copies.flatMap(({item}) => flagsWithOwnValues(item.items, sharedSet)));
	const isStranded = (group: ReadonlyArray<Copy<Value>>): boolean => group.every(({item}) => strandedFlags.has(item));
	return groups.filter(group => !isStranded(group)).flatMap(group => sharedValue(group, context) ?? []);
}

/** The flags of a command whose values are not shared. Without its value, `--port` would take the next word for one. */
function flagsWithOwnValues(words: readonly Value[], shared: ReadonlySet<Value>): Value[] {
	const isFlag = (word: Value): boolean => word.kind === 'string' && /^--?[a-z][\w-]*$/i.test(word.text);
	return words.filter((word, index) => {
		const next = words[index + 1];
		const hasValue = next !== undefined && isScalar(next) && !next.text.startsWith('-');
		return isFlag(word) && hasValue && !shared.has(next);
	});
}

/** The keys of an object never repeat, and stay as they are. Those of a list's items are numbered. */
function alignByMarkedKeys(
	copies: ReadonlyArray<Copy<ReadonlyArray<readonly [string, Value]>>>,
	siblings: Siblings,
	{mayRepeat}: {readonly mayRepeat: boolean},
): Map<string, Array<Copy<Value>>> {
	const markedKeys = siblings.markAll(mapCopies(copies, members => members.map(([key]) => key)));
	const keyed = copies.map(({owner, item: members}, copyIndex) => {
		const ownKeys = markedKeys[copyIndex]?.item ?? [];
		const keys = mayRepeat ? ownKeys.map(numberRepeats()) : ownKeys;
		return {owner, item: new Map(members.map(([key, value], index) => [keys[index] ?? key, value]))};
	});
	return alignMembers(keyed, siblings.isMajority);
}

function identityOf(item: Value): string {
	if (isScalar(item)) {
		return item.text;
	}

	if (item.kind === 'list') {
		return item.items[0] ? `[${identityOf(item.items[0])}` : '[';
	}

	const key = identifyingKeys.find(candidate => item.entries.has(candidate)) ?? [...item.entries.keys()][0] ?? '';
	const value = item.entries.get(key);
	return `{${key}: ${value && isScalar(value) ? value.text : ''}`;
}

function holdsOneRichObject({items}: List): boolean {
	return items.length === 1 && items[0]?.kind === 'object' && items[0].entries.size > 1;
}
