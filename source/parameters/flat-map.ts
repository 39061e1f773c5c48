import {flatStep} from '../core/key-path.js';
import {childrenOf, isEmpty, isScalar, type Value} from '../core/value.js';

/**
 * Every scalar, `{}` and `[]` by its flat key, in the order written. This is not a job for the `flat` package, which
 * takes and gives plain objects: those move a key such as `404` to the front, and lose `__proto__`.
 */
export function flatMapOf(root: Value): Map<string, Value> {
	const leaves = new Map<string, Value>();

	function addLeaves(parent: Value, prefix: string): void {
		for (const [step, child] of childrenOf(parent)) {
			const key = prefix + flatStep(step);
			if (isScalar(child) || isEmpty(child)) {
				leaves.set(key, child);
			} else {
				addLeaves(child, `${key}.`);
			}
		}
	}

	addLeaves(root, '');
	return leaves;
}
