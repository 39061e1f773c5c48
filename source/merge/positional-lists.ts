// In most lists each item stands for itself, and the list merges as a set. In a positional list an item means something
// only by its place among the others, so that two sides' changes add up to something that neither wrote:
//
//     base  [node, app.js]    ours  [node, --inspect, app.js]    theirs  [bun, start]    as a set  [bun, --inspect, start]

import type {KeyPath} from '../core/key-path.js';
import {isSameData, isSameValue, isScalar, type Value} from '../core/value.js';
import {mapVersions, type Versions} from './versions.js';

type Lists = Versions<readonly Value[]>;

/** The last word of a key that holds a command line: `command`, `runtimeArgs`, `extra_args`. */
const commandKey = /(?:^|[-_.])(?:command|cmd|entrypoint|entry_point|exec|args|arguments|argv|flags|\w*opts)$/;
/** Such a key may also hold a set of names, as `test` does among Python's extras, so it needs a program to lead it. */
const taskKey = /(?:^|[-_.:])(?:run|start|serve|dev|build|test|lint|script|shell)$/;
const commonProgram = /^(?:node|npm|npx|pnpm|yarn|bun|bunx|deno|python3?|sh|bash|go|cargo|make|java|dotnet)$/;
const scriptFile = /\.(?:[cm]?[jt]s|py|sh)$/;
/** Here `[node, next.js]` is no command. */
const topicsKey = /^(?:keywords|tags|topics)$/;
const commandLineOption = /^--?[a-z][\w-]*(?:=|$)/i;
/** How the command of a health check begins in Docker. */
const commandStart = /^(?:CMD|CMD-SHELL)$/;
const severity = /^(?:off|warn|error)$/;

/** Whether the lists are a command, its arguments, a rule with its options, or another tuple. */
export function isPositional(lists: Lists, path: KeyPath): boolean {
	const key = path.at(-1);
	const versions = Object.values(lists);
	const isListInList = typeof key === 'number';
	if (isListInList || isRule(lists, path)) {
		return versions.every(([first]) => !first || isScalar(first));
	}

	const items = versions.flat();
	if (!items.every(item => isScalar(item))) {
		return false;
	}

	if (items.some(({text}) => commandLineOption.test(text) || commandStart.test(text))) {
		return true;
	}

	// Docker's build `args` are variables, each of which stands for itself.
	const areAssignments = items.every(({text}) => /^\w+=/.test(text));
	const words = (key ?? '').replaceAll(/(?<=[a-z])(?=[A-Z])/g, '_').toLowerCase();
	const isTask = taskKey.test(words) && versions.every(([first]) => matches(first, commonProgram));
	const runsScript = versions.some(([first, second]) => matches(first, commonProgram) && matches(second, scriptFile));
	return isTask || (runsScript && !topicsKey.test(words)) || (commandKey.test(words) && !areAssignments);
}

/**
 * A list of numbers that keeps its length may be a set, such as ports, or a tuple, such as a size or a colour. This is
 * its merge as a tuple, if the sides changed different places. Where a set would merge otherwise, either is a guess:
 *
 * 	base  [800, 600]    ours  [1024, 600]    theirs  [800, 1024]    as a tuple  [1024, 1024]    as a set  [1024]
 */
export function mergeAsTuple({base, ours, theirs}: Lists): Value[] | undefined {
	const hasSameLength = ours.length === base.length && theirs.length === base.length;
	if (!hasSameLength || ![...base, ...ours, ...theirs].every(item => item.kind === 'number')) {
		return undefined;
	}

	const merged = base.map((item, index) => {
		if (isSameValue(item, ours[index])) {
			return theirs[index];
		}

		return isSameValue(item, theirs[index]) ? ours[index] : undefined;
	});
	return merged.every(item => item !== undefined) ? merged : undefined;
}

/**
 * Whether each item is surely the one at its index in the other versions. That holds in a positional list whose scalars
 * only one side replaced, and for the options of one plugin or rule: `[error, {max: 1}]`.
 */
export function canMergeByPosition(lists: Lists, path: KeyPath): boolean {
	const {base, ours, theirs} = lists;
	const hasSameKinds = (items: readonly Value[]): boolean =>
		items.length === base.length && items.every((item, index) => item.kind === base[index]?.kind);
	if (!hasSameKinds(ours) || !hasSameKinds(theirs)) {
		return false;
	}

	const scalars = mapVersions(lists, items => items.filter(item => isScalar(item)));
	const changedScalars = [scalars.ours, scalars.theirs].filter(side => !isSameData(side, scalars.base));
	const isOnlyScalars = scalars.base.length === base.length;
	if (isRule(lists, path) || isOnlyScalars) {
		const areCompatible = changedScalars.length < 2 || isSameData(scalars.ours, scalars.theirs);
		return areCompatible && isPositional(lists, path);
	}

	const isNameWithOptions = base.length === 2 && base[0]?.kind === 'string' && base[1]?.kind === 'object';
	return isNameWithOptions && changedScalars.length === 0 && keepsAnOption(lists);
}

/** A name and an object may also be two items of a set, and then an object with only other keys is another item. */
function keepsAnOption({base, ours, theirs}: Lists): boolean {
	const keysOf = ([, options]: readonly Value[]): string[] =>
		options?.kind === 'object' ? [...options.entries.keys()] : [];
	const oldKeys = new Set(keysOf(base));
	return oldKeys.size === 0 || [ours, theirs].every(side => keysOf(side).some(key => oldKeys.has(key)));
}

/** A linter's rule stands under `rules`, or starts with its severity. */
function isRule(lists: Lists, path: KeyPath): boolean {
	const firstItems = Object.values(lists).map(([first]) => first);
	if (path.at(-2) === 'rules' && typeof path.at(-1) === 'string') {
		return firstItems.every(first => !first || isScalar(first));
	}

	return firstItems.every(first => matches(first, severity));
}

function matches(item: Value | undefined, pattern: RegExp): boolean {
	return item?.kind === 'string' && pattern.test(item.text);
}
