import vm from 'node:vm';
import {limits} from './limits.js';

/** Each value adds this to the limit, so that a large input is not taken for a runaway pattern. */
const millisecondsPerValue = 0.025;

let sandbox: {script: vm.Script; context: vm.Context} | undefined;

/**
 * Runs work that involves a user's regular expression, and tells whether it ended in time.
 * A script's timeout is the only thing that can stop a match once it has started.
 */
export function endsInTime(work: () => void, valueCount = 0): boolean {
	sandbox ??= {script: new vm.Script('work()'), context: vm.createContext()};
	sandbox.context.work = work;
	try {
		sandbox.script.runInContext(sandbox.context, {
			timeout: limits.patternMilliseconds + Math.ceil(valueCount * millisecondsPerValue),
		});
		return true;
	} catch (error) {
		if (isTimeout(error)) {
			return false;
		}

		throw error;
	}
}

/** The timeout's error belongs to the sandbox's context, so it is no `instanceof Error`. */
function isTimeout(error: unknown): boolean {
	return (
		typeof error === 'object' && error !== null && 'code' in error && error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT'
	);
}

/** Does the work for each item under one shared limit, and gives the item at which time ran out, if it did. */
export function findTooSlow<Item>(items: readonly Item[], work: (item: Item) => void): Item | undefined {
	let current: Item | undefined;
	const workOnAll = (): void => {
		for (current of items) {
			work(current);
		}
	};

	return items.length === 0 || endsInTime(workOnAll, items.length) ? undefined : current;
}
