import {isScalar, mapChildren, mappingValue, type Mapping, type Value} from '../core/value.js';
import type {Run} from '../jobs/run.js';
import type {BuiltInOptions} from '../parameters/built-ins.js';
import {Parameters} from '../parameters/parameters.js';
import {Scope} from '../template/index.js';
import {LiveMembers} from './live-data.js';

/**
Makes another tool's data the run's parameters, so that its secrets are kept out of messages and diffs.
It is not layered: there, a name may start with `@`, and `a.b` may stand beside `a: {b}`.
*/
export async function adopt(data: Mapping, run: Run, options: BuiltInOptions = {}): Promise<Parameters> {
	const {problems} = run;
	const parameters = Parameters.of(mappingValue([], data.origin), options, problems);
	const {root, secrets} = parameters.store;
	for (const [key, value] of data.entries) {
		root.entries.set(key, copyOf(value));
	}

	secrets.mark(root, []);
	await run.finalizeParameters(parameters, undefined, {problems, isTrusted: true});
	return parameters;
}

/** These values, and no built-in ones. */
export function bareScope(values: Value): Scope {
	return new Scope(values, () => undefined);
}

/** What JavaScript's `String` makes of it, which is what the tools that are written in JavaScript print. */
export function javaScriptText(value: Value): string {
	if (isScalar(value)) {
		return value.text;
	}

	if (value.kind === 'list') {
		return value.items.map(item => javaScriptText(item)).join(',');
	}

	return (value.entries instanceof LiveMembers ? value.entries.text : undefined) ?? '[object Object]';
}

function copyOf(value: Value): Value {
	return isScalar(value) ? value : mapChildren(value, child => copyOf(child));
}
