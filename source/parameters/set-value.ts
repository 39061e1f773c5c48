import {childOf, valueAtExactPath, type KeyPath} from '../core/key-path.js';
import {isScalar, listValue, mappingValue, type List, type Mapping, type Value} from '../core/value.js';

export function setChild(parent: List | Mapping, step: string | number, value: Value): void {
	if (parent.kind === 'list') {
		parent.items[Number(step)] = value;
	} else {
		parent.entries.set(String(step), value);
	}
}

/** Puts a value at exactly this path, and creates the lists and objects that are missing on the way. */
export function setValueAt(root: Mapping, path: KeyPath, value: Value): void {
	const [firstStep = '', ...laterSteps] = path;
	let parent: List | Mapping = root;
	let step = firstStep;
	for (const nextStep of laterSteps) {
		let child = childOf(parent, step);
		if (!child || isScalar(child)) {
			child = typeof nextStep === 'number' ? listValue([], value.origin) : mappingValue([], value.origin);
			setChild(parent, step, child);
		}

		parent = child;
		step = nextStep;
	}

	setChild(parent, step, value);
}

/** The path of what `setValueAt` would replace: the value at the path, or a scalar where the path needs a parent. */
export function pathOfReplaced(root: Mapping, path: KeyPath): KeyPath {
	for (let length = 1; length < path.length; length++) {
		const parentPath = path.slice(0, length);
		const parent = valueAtExactPath(root, parentPath);
		if (parent && isScalar(parent)) {
			return parentPath;
		}
	}

	return path;
}
