import {childOf, parseKeyPath, type KeyPath} from '../core/key-path.js';
import {someValue, isScalar, mappingValue, type List, type Scalar, type Value} from '../core/value.js';
import {Declaration} from '../parameters/schema/declaration.js';
import type {SchemaDocument} from '../parameters/schema/resolve-refs.js';
import {Schema} from '../parameters/schema/schema.js';
import type {ParameterFiles} from '../parameters/parameter-files.js';
import {defaultDelimiters} from '../template/index.js';
import {choicesTagOf, replaceChoicesTag} from './choices.js';
import {badManifest, scalarAt, sectionOf} from './document.js';
import {checkCondition, checkField, syntaxOf, type FieldSyntax} from './field-syntax.js';
import {pathsOverlap, type ParameterRule} from './manifest.js';

export type ManifestContext = {
	readonly syntax: FieldSyntax;
	readonly parameterFiles: ParameterFiles;
	readonly document: SchemaDocument;
};

/** The keys of a parameter that are no part of its JSON Schema. */
const manifestKeys = ['when', 'env', 'value', 'was'];

/** Reads a manifest's `params`, in the order in which they get their values. */
export async function readParameterRules(dest: Scalar | undefined, context: ManifestContext): Promise<ParameterRule[]> {
	const {document, syntax} = context;
	const rules = await syntax.problems.attemptAll(sectionOf(document.value, 'params'), async ([name, written]) =>
		readParameterRule(String(name), written, context),
	);
	return sortParameters(rules, dest, syntax);
}

/** What the parameters declare, together. */
export function declarationOf(parameters: readonly ParameterRule[]): Declaration {
	let declaration = Declaration.none;
	for (const parameter of parameters) {
		declaration = declaration.and(parameter.schema.declaration.nestedUnder(parameter.path));
	}

	return declaration;
}

/** Keeps the order, except that each parameter comes after those that it is built from. */
export function sortParameters(
	rules: readonly ParameterRule[],
	dest: Scalar | undefined,
	syntax: FieldSyntax,
): ParameterRule[] {
	const pathsInDest = checkField(dest, syntax);

	function pathsUsedBy({when, choices, defaultValue, derived}: ParameterRule): KeyPath[] {
		const paths = [
			...checkCondition(when, syntax),
			...checkField(choices, syntax),
			...checkField(derived ?? defaultValue, syntax),
		];
		// What uses `@dest` needs the parameters that `dest` is built from.
		return paths.flatMap(path => (path[0] === '@dest' ? pathsInDest : [path]));
	}

	return sortByDependency(rules, pathsUsedBy);
}

function sortByDependency(
	rules: readonly ParameterRule[],
	pathsUsedBy: (rule: ParameterRule) => KeyPath[],
): ParameterRule[] {
	const sorted: ParameterRule[] = [];
	const visited = new Set<ParameterRule>();

	function visit(rule: ParameterRule): void {
		// A cycle is cut here. It shows as a missing value, unless the user gives one of its parameters.
		if (visited.has(rule)) {
			return;
		}

		visited.add(rule);
		const usedPaths = pathsUsedBy(rule);
		const dependencies = rules.filter(({path}) => usedPaths.some(used => pathsOverlap(used, path)));
		for (const dependency of dependencies) {
			visit(dependency);
		}

		sorted.push(rule);
	}

	for (const rule of rules) {
		visit(rule);
	}

	return sorted;
}

export async function readParameterRule(
	name: string,
	written: Value,
	context: ManifestContext,
): Promise<ParameterRule> {
	const path = parameterPath(name, written);
	const formerName = scalarAt(written, 'was');
	const was = formerName && parameterPath(formerName.text, formerName);
	const defaultValue = childOf(written, 'default');
	const derived = childOf(written, 'value');
	const env = scalarAt(written, 'env');
	if (derived && (defaultValue ?? env)) {
		throw badManifest(written, `${name} has a value, so it cannot also have ${defaultValue ? 'a default' : 'an env'}.`);
	}

	const choices = choicesTagOf(written);
	if (choices && !holdsTag(choices, context.syntax)) {
		throw badManifest(choices, 'enum takes a list, or one tag that gives a list.', 'Write enum: [one, two].');
	}

	const schemaWith = async (list?: List): Promise<Schema> =>
		compileSchema(choices ? replaceChoicesTag(written, choices, list) : written, context);
	const schema = await schemaWith();
	const description = (scalarAt(written, 'description') ?? scalarAt(written, 'title'))?.text.trim();
	return {
		name,
		path,
		written,
		schema,
		description,
		when: scalarAt(written, 'when'),
		env,
		was,
		choices,
		schemaWith,
		defaultValue,
		derived,
	};
}

function parameterPath(name: string, written: Value): KeyPath {
	const path = parseKeyPath(name);
	if (!path || name.startsWith('@') || path.some(step => typeof step === 'number')) {
		throw badManifest(written, `${name} cannot be the name of a parameter.`);
	}

	return path;
}

async function compileSchema(written: Value, {syntax, parameterFiles, document}: ManifestContext): Promise<Schema> {
	const keywords = mappingValue(written.kind === 'object' ? written.entries : [], written.origin);
	for (const key of manifestKeys) {
		keywords.entries.delete(key);
	}

	// A default that holds a tag says nothing about the type of what it gives.
	const defaultValue = keywords.entries.get('default');
	if (defaultValue && holdsTag(defaultValue, syntax)) {
		keywords.entries.delete('default');
	}

	return Schema.compile(keywords, document, parameterFiles.readReferencedSchema);
}

/** The strings of a manifest may use the usual delimiters even if its files have others. */
function holdsTag(value: Value, syntax: FieldSyntax): boolean {
	const {delimiters = defaultDelimiters} = syntaxOf(value, syntax);
	const openers = [delimiters[0], defaultDelimiters[0]];
	return someValue(value, inner => isScalar(inner) && openers.some(opener => inner.text.includes(opener)));
}
