// A loop, a query or `| json` reads a key without naming it, so only the render itself can tell whether one is read.
import type {Mapping, Value} from '../../core/value.js';

/** The same value, which tells when it is used. Whatever uses a value first asks what kind it is. */
export function noticingReads(value: Value, onRead: () => void): Value {
	return new Proxy(value, {
		get(target, property): unknown {
			if (property === 'kind') {
				onRead();
			}

			return Reflect.get(target, property);
		},
	});
}

/** The same object, which tells when something goes through all of its entries. */
export function noticingLoops(object: Mapping, onLoop: () => void): Mapping {
	const entries = new Map(object.entries);
	entries[Symbol.iterator] = () => {
		onLoop();
		return entries.entries();
	};

	return {...object, entries};
}
