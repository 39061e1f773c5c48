import {valueAt, type KeyPath} from '../../core/key-path.js';
import {childrenOf, isScalar, type Mapping, type Value} from '../../core/value.js';
import type {Assignment} from '../assignment.js';
import type {Declaration} from './declaration.js';
import {itemsOf} from './keywords.js';

/** The defaults that fill gaps, also under objects that are absent. */
export function* defaultsFor(root: Mapping, declaration: Declaration, path: KeyPath = []): Generator<Assignment> {
	const value = declaration.isEmpty ? undefined : valueAt(root, path);
	if (!value || isScalar(value)) {
		return;
	}

	for (const [step, child] of childrenOf(value)) {
		if (!isScalar(child)) {
			yield* defaultsFor(root, declaration.child(step), [...path, step]);
		}
	}

	for (const name of value.kind === 'object' ? declaration.names : []) {
		yield* defaultsOfAbsent(root, declaration.child(name), [...path, name], []);
	}
}

/** `outer` are the schemas of the absent objects around it. */
function defaultsOfAbsent(
	root: Mapping,
	declaration: Declaration,
	path: KeyPath,
	outer: readonly Value[],
): Assignment[] {
	const {defaultValue: fallback, schemas} = declaration;
	if (valueAt(root, path) || declaration.leadsBackTo(outer)) {
		return [];
	}

	const inner = (name: string): Assignment[] =>
		defaultsOfAbsent(root, declaration.child(name), [...path, name], [...outer, ...schemas]);
	if (fallback) {
		const lacking = fallback.kind === 'object' ? declaration.names.filter(name => !fallback.entries.has(name)) : [];
		return [{path, value: fallback}, ...lacking.flatMap(name => inner(name))];
	}

	// An optional block that needs more than its defaults stays absent, or leaving it out would become an error.
	const found = new Map(declaration.names.map(name => [name, inner(name)]));
	const isComplete = schemas
		.flatMap(schema => itemsOf(schema, 'required'))
		.every(name => isScalar(name) && (Boolean(found.get(name.text)?.length) || valueAt(root, [...path, name.text])));
	return isComplete ? [...found.values()].flat() : [];
}
