// Compares the names that a template uses with the parameters that it declares.
import {didYouMean} from '../../core/did-you-mean.js';
import {childOf, flatKey, levelsOf, valueAt, type KeyPath} from '../../core/key-path.js';
import type {Problem} from '../../core/problem.js';
import {pathsOverlap, type Manifest, type ParameterRule} from '../../manifest/manifest.js';
import type {Declaration} from '../../parameters/schema/declaration.js';
import type {FoundName, Scope} from '../../template/index.js';
import type {Uses} from './find-uses.js';

/** The built-in values that a scope has only in a loop, in a package, or on some machines. */
const situationalBuiltIns = ['@cwd', '@dest', '@env', '@first', '@git', '@index', '@key', '@last', '@packages'];

/** A template that declares no parameters takes any. */
export function declaresParameters(manifest: Manifest | undefined): boolean {
	return Boolean(manifest?.parameters.length);
}

/** The names that no parameter declares, that the `given` values lack, and that cannot be a key of an item. */
export function findUndeclaredNames(
	names: readonly FoundName[],
	manifest: Manifest | undefined,
	given: Scope,
): FoundName[] {
	const rules = manifest?.parameters ?? [];
	return names.filter(({path, role, sections}) => {
		const isKnown = situationalBuiltIns.includes(String(path[0])) || given.get(path) !== undefined;
		const mayBeInItem = sections.some(
			({subject}) => !subject || !manifest || mayHaveKey(subject, path, manifest, given),
		);
		// `{{#if false}}` tests a name that has no value, and so does what it says.
		const isLiteralFalse = role === 'condition' && flatKey(path) === 'false';
		return !isKnown && !isLiteralFalse && !mayBeInItem && !rules.some(rule => declares(rule, path));
	});
}

/** A name that the template can do without may be meant for a parameter file, so only a likely typo is told. */
export function undeclaredName(
	{path, place, isOptional}: FoundName,
	manifest: Manifest | undefined,
	given: Scope,
): Problem | undefined {
	const name = flatKey(path);
	const typoHint = didYouMean(name, [...candidatesFor(path, manifest), given.suggest(path) ?? '']);
	if (isOptional && typoHint === undefined) {
		return undefined;
	}

	const isBuiltIn = name.startsWith('@');
	const howToSupply = isBuiltIn ? undefined : 'Declare it under params, or pass the file that has it with --params.';
	return {
		severity: isOptional ? 'warning' : 'error',
		code: 'undeclared-name',
		message: isBuiltIn ? `There is no built-in value ${name}.` : `No parameter declares ${name}.`,
		hint: typoHint ?? howToSupply,
		...place,
	};
}

export function isParameterUsed(rule: ParameterRule, {names, readsUnnamed}: Uses): boolean {
	return readsUnnamed || names.some(({path}) => pathsOverlap(path, rule.path));
}

/** An object that lists its `properties`, and says nothing of others, declares only those and what its default has. */
function declares({path: declaredPath, schema, defaultValue, derived}: ParameterRule, path: KeyPath): boolean {
	if (!pathsOverlap(declaredPath, path)) {
		return false;
	}

	const pathInside = levelsOf(path).slice(levelsOf(declaredPath).length);
	if (derived ?? (defaultValue && valueAt(defaultValue, pathInside))) {
		return true;
	}

	return pathInside.every((step, depth) => {
		return allowsKey(schema.declaration.at(pathInside.slice(0, depth)), step);
	});
}

function allowsKey(object: Declaration, key: string | number): boolean {
	const allowsOthers = object.propertyNames.length === 0 || object.keyword('additionalProperties')?.kind === 'object';
	return allowsOthers || !object.child(key).isEmpty;
}

/** Whether a name inside a section on `subject` may be a key of what the section has entered. */
function mayHaveKey(subject: KeyPath, [key = '']: KeyPath, {declaration}: Manifest, given: Scope): boolean {
	const entered = declaration.at(subject);
	if (!entered.types.has('array')) {
		return !isScalarType(entered);
	}

	// The items of a default or of a given list may have more keys than the schema lists.
	const lists = [entered.defaultValue, given.get(subject)];
	const isInSomeItem = lists.some(list => list?.kind === 'list' && list.items.some(item => childOf(item, String(key))));
	const item = entered.child(0);
	return isInSomeItem || (!isScalarType(item) && allowsKey(item, key));
}

function isScalarType({types, defaultValue}: Declaration): boolean {
	return types.size > 0 ? !types.has('object') && !types.has('array') : defaultValue?.kind === 'boolean';
}

function candidatesFor(path: KeyPath, manifest: Manifest | undefined): string[] {
	const parent = path.slice(0, -1);
	const siblings = manifest?.declaration.at(parent).propertyNames.map(key => flatKey([...parent, key])) ?? [];
	const declared = manifest?.parameters.map(({name}) => name) ?? [];
	return String(path[0]).startsWith('@') ? [...situationalBuiltIns, '@date', '@year'] : [...declared, ...siblings];
}
