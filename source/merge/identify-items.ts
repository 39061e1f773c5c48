import {isScalar, type Value} from '../core/value.js';
import type {DiffBudget} from '../text/diff.js';
import {fingerprint, pairItems, uniqueNames} from '../formats/edit/pair-items.js';
import {bySide, type Versions} from './versions.js';

/** An old item goes by its index in the base, and a new one by a label that it also gets if the other side added it. */
type Identity = number | string;

/** The items of three versions of a list, each under a key that it has in all of them. */
export function identifyItems(lists: Versions<readonly Value[]>, budget: DiffBudget): Versions<Map<string, Value>> {
	const {base} = lists;
	const found = bySide(side => identify(base, lists[side], budget));
	const keyed = (items: readonly Value[], identities: Identity[]): Map<string, Value> =>
		new Map(items.map((item, index) => [String(identities[index]), item]));
	return {
		base: keyed(base, [...base.keys()]),
		ours: keyed(lists.ours, withReplacements(base, lists.ours, found.ours, new Set(found.theirs))),
		theirs: keyed(lists.theirs, withReplacements(base, lists.theirs, found.theirs, new Set(found.ours))),
	};
}

function identify(base: readonly Value[], items: readonly Value[], budget: DiffBudget): Identity[] {
	const pairs = pairItems(base, items, budget);
	const names = uniqueNames(items);
	const prints = items.map(item => fingerprint(item));
	const totals = new Map<string, number>();
	for (const print of prints) {
		totals.set(print, (totals.get(print) ?? 0) + 1);
	}

	const identities: Identity[] = [];
	let lastOld = -1;
	let distance = 0;
	for (const [index, print] of prints.entries()) {
		const old = pairs.get(index);
		[lastOld, distance] = old === undefined ? [lastOld, distance + 1] : [old, 0];
		if (old !== undefined) {
			identities.push(old);
		} else if (isOption(items[index - 1]) && !isOption(items[index])) {
			// On a command line, two values for one option clash, and one value for two options is needed twice.
			identities.push(`value of ${identities[index - 1]}`);
		} else {
			// An item that repeats is the same as the other side's only if it is in the same place.
			identities.push(
				totals.get(print) === 1 ? `new ${names[index] ?? print}` : `${distance} after ${lastOld}: ${print}`,
			);
		}
	}

	return identities;
}

/** A scalar that stands where an old one went is that one, changed, unless the other side added it too. */
function withReplacements(
	base: readonly Value[],
	items: readonly Value[],
	identities: Identity[],
	others: Set<Identity>,
): Identity[] {
	const present = new Set(identities);
	let previous: Identity = -1;
	return identities.map((identity, index) => {
		const vacancy = typeof previous === 'number' && !present.has(previous + 1) ? previous + 1 : -1;
		const isReplacement =
			typeof identity === 'string' &&
			!others.has(identity) &&
			[base[vacancy], items[index]].every(item => item && isScalar(item));
		previous = isReplacement ? vacancy : identity;
		return previous;
	});
}

function isOption(item: Value | undefined): boolean {
	return item?.kind === 'string' && /^--?[a-z][^=\s]*$/i.test(item.text);
}
