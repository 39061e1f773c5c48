import {valueAt, type KeyPath} from '../../core/key-path.js';
import {childrenOf, isScalar, type Mapping, type Value} from '../../core/value.js';
import type {Assignment} from '../assignment.js';
import type {Declaration} from './declaration.js';
import {itemsOf} from './keywords.js';

/** The assignments that fill the gaps in the value at a path with defaults, also under objects that are absent. */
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

	if (value.kind === 'object') {
		for (const name of declaration.propertyNames) {
			yield* defaultsIfAbsent(root, declaration.child(name), [...path, name], []);
		}
	}
}

/** `ancestors` are the schemas of the absent objects around it. A recursive schema would otherwise never end. */
function defaultsIfAbsent(
	root: Mapping,
	declaration: Declaration,
	path: KeyPath,
	ancestors: readonly Value[],
): Assignment[] {
	const {defaultValue, certainSchemas} = declaration;
	if (valueAt(root, path) || declaration.refersBackTo(ancestors)) {
		return [];
	}

	const defaultsOfProperty = (name: string): Assignment[] =>
		defaultsIfAbsent(root, declaration.child(name), [...path, name], [...ancestors, ...certainSchemas]);

	if (defaultValue) {
		const absentNames =
			defaultValue.kind === 'object' ? declaration.propertyNames.filter(name => !defaultValue.entries.has(name)) : [];
		return [{path, value: defaultValue}, ...absentNames.flatMap(name => defaultsOfProperty(name))];
	}

	const defaultsByName = new Map(declaration.propertyNames.map(name => [name, defaultsOfProperty(name)]));
	const willHaveValue = (name: string): boolean =>
		Boolean(defaultsByName.get(name)?.length) || valueAt(root, [...path, name]) !== undefined;

	// An optional object that needs more than its defaults stays absent, or leaving it out would become an error.
	const requiredNames = certainSchemas.flatMap(schema => itemsOf(schema, 'required'));
	const isComplete = requiredNames.every(name => isScalar(name) && willHaveValue(name.text));
	return isComplete ? [...defaultsByName.values()].flat() : [];
}
