import {flatKey, type KeyPath} from '../../core/key-path.js';
import type {Place} from '../../core/place.js';
import {Problems} from '../../core/problem.js';
import {booleanValue, isSameValue, listValue, type Value} from '../../core/value.js';
import {choicesFor} from '../../manifest/question.js';
import {Declaration} from '../../parameters/schema/declaration.js';
import type {ParameterStore} from '../../parameters/store.js';
import {findUses} from '../lint/find-uses.js';
import type {LoadedTemplate} from '../templates/load-template.js';
import {markerOrigin} from './markers.js';
import {hasType, shapeOf, type Shape} from './shapes.js';

/** A value that nobody gave, and that is to be worked out from a package's files. */
export type Unknown = {
	readonly path: KeyPath;
	/** The value that the search starts with. */
	readonly start: Value;
	readonly isSecret: boolean;
	/** The manifest reads it from the environment, so no record may hold it. */
	readonly isFromEnvironment: boolean;
} & (
	| {readonly kind: 'printed'; readonly shape: Shape}
	| {readonly kind: 'chosen'; readonly alternatives: (current: Value, origin: Place) => Value[]}
);

type Declared = {
	readonly path: KeyPath;
	readonly declaration: Declaration;
	readonly isCondition?: boolean;
	readonly isFromEnvironment?: boolean;
};

/** The template's parameters that `given` lacks. An object with declared keys is worked out key by key. */
export function findUnknowns(template: LoadedTemplate, given: ParameterStore): Unknown[] {
	const rules = template.manifest?.parameters ?? [];
	const settableRules = rules.filter(({derived}) => !derived);
	const declared = settableRules.flatMap(({path, schema, env}) =>
		leavesOf({path, declaration: schema.declaration, isFromEnvironment: env !== undefined}, []),
	);
	const parameters = rules.length > 0 ? declared : namesUsedIn(template);

	let markerCount = 0;
	const nextId = (): number => markerCount++;
	return parameters
		.filter(({path}) => given.get(path) === undefined)
		.map(parameter => {
			const {path, declaration, isFromEnvironment = false} = parameter;
			const common = {path, isFromEnvironment, isSecret: given.secrets.isSecretAt(path)};
			const choices = choicesOf(parameter);
			if (!choices[0]) {
				const shape = shapeOf(declaration, nextId);
				return {...common, kind: 'printed', start: shape.marker, shape};
			}

			return declaration.types.has('array')
				? {...common, kind: 'chosen', start: listValue([], markerOrigin), alternatives: togglingOneOf(choices)}
				: {...common, kind: 'chosen', start: choices[0], alternatives: replacingWith(choices)};
		});
}

/** `ancestors` keeps a schema that refers to itself from being followed for ever. */
function leavesOf(parameter: Declared, ancestors: readonly Value[]): Declared[] {
	const {path, declaration} = parameter;
	if (declaration.refersBackTo(ancestors)) {
		return [];
	}

	const inside = [...ancestors, ...declaration.certainSchemas];
	const children = declaration.propertyNames.map(name => ({
		...parameter,
		path: [...path, name],
		declaration: declaration.child(name),
	}));
	return children.length > 0 ? children.flatMap(child => leavesOf(child, inside)) : [parameter];
}

function choicesOf({declaration, isCondition}: Declared): Value[] {
	if (isCondition || hasType(declaration, 'boolean', 'boolean')) {
		return [booleanValue(false, markerOrigin), booleanValue(true, markerOrigin)];
	}

	return choicesFor(declaration).map(({value}) => value);
}

function replacingWith(choices: readonly Value[]): (current: Value, origin: Place) => Value[] {
	return (current, origin) =>
		choices.filter(choice => !isSameValue(choice, current)).map(choice => ({...choice, origin}));
}

/** For a list of choices, each alternative has one item more or less. */
function togglingOneOf(choices: readonly Value[]): (current: Value, origin: Place) => Value[] {
	return (current, origin) => {
		const isChosen = (choice: Value): boolean =>
			current.kind === 'list' && current.items.some(item => isSameValue(item, choice));
		return choices.map(toggled => {
			const items = choices.filter(choice => isChosen(choice) !== (choice === toggled));
			return listValue(
				items.map(item => ({...item, origin})),
				origin,
			);
		});
	};
}

/** A template that declares no parameters has those that its tags name. One that is never printed is a condition. */
function namesUsedIn(template: LoadedTemplate): Declared[] {
	const {names} = findUses(template, Problems.ignored()).all;
	const uses = names.filter(({path}) => path.length > 0 && !String(path[0]).startsWith('@'));
	const printedKeys = new Set(uses.filter(({role}) => role === 'value').map(({path}) => flatKey(path)));
	const paths = new Map(uses.map(({path}) => [flatKey(path), path]));
	const keys = [...paths.keys()];
	const leaves = [...paths].filter(([key]) => !keys.some(other => other.startsWith(`${key}.`)));
	return leaves.map(([key, path]) => ({path, declaration: Declaration.none, isCondition: !printedKeys.has(key)}));
}
