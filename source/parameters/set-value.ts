import {childOf, flatKey, valueAtExactPath, listIndex, spellingOf, type KeyPath} from '../core/key-path.js';
import {limits} from '../core/limits.js';
import type {Place} from '../core/place.js';
import {inputError} from '../core/problem.js';
import {isScalar, listValue, mappingValue, type List, type Mapping, type Value} from '../core/value.js';
import {tooDeep} from '../formats/read-problems.js';
import type {Declaration} from './schema/declaration.js';

/** A place in a list or an object that holds a value, or can. */
export type Slot = {readonly parent: List | Mapping; readonly step: string | number};

export function fill({parent, step}: Slot, value: Value): void {
	if (parent.kind === 'list') {
		parent.items[Number(step)] = value;
	} else {
		parent.entries.set(String(step), value);
	}
}

/** Puts a value at exactly this path, and makes the parents that it lacks. */
export function put(root: Mapping, path: KeyPath, value: Value): void {
	const [first = '', ...rest] = path;
	let slot: Slot = {parent: root, step: first};
	for (const step of rest) {
		let parent = childOf(slot.parent, slot.step);
		if (!parent || isScalar(parent)) {
			parent = typeof step === 'number' ? listValue([], value.origin) : mappingValue([], value.origin);
			fill(slot, parent);
		}

		slot = {parent, step};
	}

	fill(slot, value);
}

/** The way to what `put` would replace: the value at the path, or a scalar where the path needs a parent. */
export function pathOfReplaced(root: Mapping, path: KeyPath): KeyPath {
	const blocked = path.findIndex((_step, index) => {
		const value = valueAtExactPath(root, path.slice(0, index + 1));
		return value && isScalar(value);
	});
	return blocked === -1 ? path : path.slice(0, blocked + 1);
}

/** The path that a flat key has or will have in `root`: spelled as it is there, with a number for each index and nothing else. */
export function pathFor(root: Mapping, key: KeyPath, declaration: Declaration, origin: Place): KeyPath {
	if (key.length > limits.nesting) {
		throw tooDeep(origin);
	}

	const path: Array<string | number> = [];
	let parent: Value | undefined = root;
	let declared = declaration;
	for (const written of respell(root, key)) {
		const holder: Value = parent && !isScalar(parent) ? parent : newParent(written, declared, origin);
		const step: string | number = holder.kind === 'list' ? indexIn(holder, written, key, origin) : String(written);
		path.push(step);
		parent = childOf(holder, step);
		declared = declared.child(step);
	}

	return path;
}

function respell(root: Mapping, path: KeyPath): KeyPath {
	for (let length = path.length; length > 0; length--) {
		const spelling = spellingOf(root, path.slice(0, length));
		if (spelling) {
			return [...spelling, ...path.slice(length)];
		}
	}

	return path;
}

/** `envs.[0]` starts a list and `pages.404` an object, unless a schema says otherwise. */
function newParent(step: string | number, {types}: Declaration, origin: Place): List | Mapping {
	const isList = types.has('array') ? listIndex(step) !== undefined : typeof step === 'number' && !types.has('object');
	return isList ? listValue([], origin) : mappingValue([], origin);
}

function indexIn({items}: List, step: string | number, key: KeyPath, origin: Place): number {
	const index = listIndex(step);
	if (index === undefined || index > items.length) {
		const cause = index === undefined ? `${step} is no index` : `its next index is ${items.length}`;
		throw inputError({
			code: 'bad-key',
			message: `Cannot set ${flatKey(key)}: that is inside a list, and ${cause}.`,
			...origin,
		});
	}

	return index;
}
