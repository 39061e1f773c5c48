import {isScalar, mapChildren, mappingValue, type Mapping, type Value} from '../core/value.js';
import type {JobRun} from '../jobs/job-run.js';
import type {BuiltInOptions} from '../parameters/built-ins.js';
import {Parameters} from '../parameters/parameters.js';
import {Scope} from '../template/index.js';
import {LiveMembers} from './live-data.js';

/**
 * Makes another tool's data the run's parameters, so that its secrets are kept out of messages and diffs.
 * It is not layered as our files are: in those tools a name may start with `@`, and `a.b` may stand beside `a: {b}`.
 */
export async function useAsParameters(data: Mapping, run: JobRun, options: BuiltInOptions = {}): Promise<Parameters> {
	const {problems} = run;
	const parameters = Parameters.of(mappingValue([], data.origin), options, problems);
	const {root, secrets} = parameters.store;
	// Marking secrets changes values in place, and a file's data is shared with its other readers.
	for (const [key, value] of data.entries) {
		root.entries.set(key, deepCopy(value));
	}

	secrets.mark(root, []);
	await run.finalizeParameters(parameters, undefined, {problems, isTrusted: true});
	return parameters;
}

/** A scope with these values, and without built-in ones such as `@date`. */
export function bareScope(values: Value): Scope {
	return new Scope(values, () => undefined);
}

/** What JavaScript's `String` makes of a value, since that is what the tools written in JavaScript print. */
export function javaScriptText(value: Value): string {
	if (isScalar(value)) {
		return value.text;
	}

	if (value.kind === 'list') {
		return value.items.map(item => javaScriptText(item)).join(',');
	}

	const ownText = value.entries instanceof LiveMembers ? value.entries.text : undefined;
	return ownText ?? '[object Object]';
}

function deepCopy(value: Value): Value {
	return isScalar(value) ? value : mapChildren(value, child => deepCopy(child));
}
