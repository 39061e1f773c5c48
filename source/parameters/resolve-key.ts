import {childOf, flatKey, listIndex, spellingOf, type KeyPath} from '../core/key-path.js';
import {limits} from '../core/limits.js';
import type {Place} from '../core/place.js';
import {inputError} from '../core/problem.js';
import {isScalar, listValue, mappingValue, type List, type Mapping, type Value} from '../core/value.js';
import {tooDeep} from '../formats/read-problems.js';
import type {Declaration} from './schema/declaration.js';

/**
 * The exact path that a key, such as that of `--set`, has or will have in `root`. It is spelled as `root` spells it,
 * and a step is a number only where it is the index of a list.
 */
export function resolveKey(root: Mapping, key: KeyPath, rootDeclaration: Declaration, origin: Place): KeyPath {
	if (key.length > limits.nesting) {
		throw tooDeep(origin);
	}

	const path: Array<string | number> = [];
	let existing: Value | undefined = root;
	let declaration = rootDeclaration;
	for (const written of withExistingSpelling(root, key)) {
		const parent: Value = existing && !isScalar(existing) ? existing : emptyParentFor(written, declaration, origin);
		const step: string | number = parent.kind === 'list' ? indexIn(parent, written, key, origin) : String(written);
		path.push(step);
		existing = childOf(parent, step);
		declaration = declaration.child(step);
	}

	return path;
}

/** Spells the longest start of the path that exists as `root` does, and leaves the rest as it is. */
function withExistingSpelling(root: Mapping, path: KeyPath): KeyPath {
	for (let length = path.length; length > 0; length--) {
		const spelling = spellingOf(root, path.slice(0, length));
		if (spelling) {
			return [...spelling, ...path.slice(length)];
		}
	}

	return path;
}

/** `envs.[0]` starts a list and `pages.404` an object, unless a schema says otherwise. */
function emptyParentFor(step: string | number, {types}: Declaration, origin: Place): List | Mapping {
	const isDeclaredList = types.has('array') && listIndex(step) !== undefined;
	const isWrittenAsList = typeof step === 'number' && !types.has('object');
	return isDeclaredList || isWrittenAsList ? listValue([], origin) : mappingValue([], origin);
}

/** A step may name an item that exists, or the next one. A later index would leave a gap. */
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
