import type {Side, Versions} from './versions.js';

/** The user's order, with the template's new keys woven in. Keys that both keep sorted, such as dependencies, stay so. */
export function orderKeys({ours, theirs}: Versions<string[]>): string[] {
	const keys = weave(ours, theirs, 'last');
	return isSorted(ours) && isSorted(theirs) ? keys.sort() : keys;
}

/** The order of whichever side moved items. If both did, each outcome has its own. The user's additions come first. */
export function orderItems({base, ours, theirs}: Versions<string[]>): Record<Side, string[]> {
	const [inOurs, inTheirs] = [new Set(ours), new Set(theirs)];
	const kept = base.filter(id => inOurs.has(id) && inTheirs.has(id));
	const isKept = new Set(kept);
	const hasMoved = (ids: string[]): boolean => ids.filter(id => isKept.has(id)).some((id, index) => id !== kept[index]);
	const asOurs = weave(ours, theirs, 'last');
	if (!hasMoved(theirs)) {
		return {ours: asOurs, theirs: asOurs};
	}

	const asTheirs = weave(theirs, ours, 'first');
	return {ours: hasMoved(ours) ? asOurs : asTheirs, theirs: asTheirs};
}

/** Adds what only `other` has, after the shared member that it follows there: `first` or `last` of all that follow it. */
function weave(leading: string[], other: string[], turn: 'first' | 'last'): string[] {
	const otherRuns = runsOf(other, new Set(leading));
	return [...runsOf(leading, new Set(other))].flatMap(([shared, run]) => {
		const otherRun = otherRuns.get(shared) ?? [];
		return [shared ?? [], ...(turn === 'first' ? [otherRun, run] : [run, otherRun])].flat();
	});
}

/** The members that are not shared, under the shared one before them. */
function runsOf(members: string[], shared: Set<string>): Map<string | undefined, string[]> {
	let run: string[] = [];
	const runs = new Map<string | undefined, string[]>([[undefined, run]]);
	for (const member of members) {
		if (shared.has(member)) {
			run = [];
			runs.set(member, run);
		} else {
			run.push(member);
		}
	}

	return runs;
}

function isSorted(keys: string[]): boolean {
	return keys.every((key, index) => (keys[index - 1] ?? '') <= key);
}
