import {flatten} from 'flat';
import {flatStep} from '../core/key-path.js';
import {childrenOf, isEmpty, isScalar, type Value} from '../core/value.js';

/** Every scalar, `{}` and `[]` by its flat key, in the order written. */
export function flatMapOf(root: Value): Map<string, Value> {
	// `flat` works on plain objects, which put `404` first and swallow `__proto__`. A mark before each key prevents both.
	const leaves: Value[] = [];
	const marked = (value: Value): unknown =>
		value !== root && (isScalar(value) || isEmpty(value))
			? leaves.push(value) - 1
			: Object.fromEntries(Array.from(childrenOf(value), ([step, child]) => [`#${flatStep(step)}`, marked(child)]));

	const flat = flatten<unknown, Record<string, number>>({'##': marked(root)}, {transformKey: key => key.slice(1)});
	return new Map(
		Object.entries(flat).flatMap(([key, index]) => {
			const leaf = leaves[index];
			return leaf ? [[key.slice('#.'.length), leaf] as const] : [];
		}),
	);
}
