// Makes one manifest of those of a template and its bases.
import {pathToFileURL} from 'node:url';
import {childOf, flatKey} from '../core/key-path.js';
import {Problems} from '../core/problem.js';
import {isScalar, mapChildren, mappingValue, type Value} from '../core/value.js';
import type {ParameterFiles} from '../parameters/parameter-files.js';
import type {ManifestDocument} from './document.js';
import type {EditRule, Manifest, ParameterRule} from './manifest.js';
import {declarationOf, readParameterRule, sortParameters, type ManifestContext} from './read-parameter-rules.js';

/** The manifest of one folder, without what it inherits. */
export type OwnManifest = {readonly document: ManifestDocument; readonly manifest: Manifest};

/** When a refinement has one of these keys, the base's keys that would contradict it are dropped. */
const displacedKeys: Readonly<Record<string, readonly string[]>> = {
	value: ['default', 'env'],
	default: ['value'],
	env: ['value'],
	enum: ['oneOf'],
	oneOf: ['enum'],
};

/** The keys of a schema that hold data. A refinement replaces these whole. */
const dataKeys = new Set(['default', 'value', 'const', 'enum', 'examples']);

/** `bases` come in the order in which they apply, so a later one wins, and `own` over all of them. */
export async function inherit(
	bases: readonly OwnManifest[],
	own: OwnManifest,
	parameterFiles: ParameterFiles,
): Promise<Manifest> {
	const layers = [...bases, own];
	const manifests = layers.map(({manifest}) => manifest);
	const inherited = bases.map(({manifest}) => manifest);
	const problems = new Problems();
	const syntax = {...own.manifest, inherited, problems};

	// The references of each manifest have been checked against its own folder, so these need no confining.
	const rules = await inheritParameters(layers, {syntax, parameterFiles, document: own.document});
	const dest = manifests.findLast(manifest => manifest.dest)?.dest;
	const parameters = sortParameters(rules, dest, syntax);
	problems.throwIfErrors();

	const decidesRecord = layers.findLast(({document}) => childOf(document.value, 'record')) ?? own;
	return {
		...own.manifest,
		inherited,
		dest,
		message: manifests.findLast(manifest => manifest.message)?.message,
		isRecorded: decidesRecord.manifest.isRecorded,
		parameters,
		declaration: declarationOf(parameters),
		files: manifests.flatMap(({files}) => files),
		edits: inheritEdits(manifests),
		hooks: manifests.flatMap(({hooks}) => hooks),
	};
}

/** A parameter that is refined keeps its place among the questions. */
async function inheritParameters(layers: readonly OwnManifest[], context: ManifestContext): Promise<ParameterRule[]> {
	const found = new Map<string, {rule: ParameterRule; keywords: Value}>();
	for (const {document, manifest} of layers) {
		for (const rule of manifest.parameters) {
			const key = flatKey(rule.path);
			const base = found.get(key);
			const ownKeywords = withAbsoluteReferences(rule.written, document.file);
			const keywords = base ? refineParameter(base.keywords, ownKeywords) : ownKeywords;
			found.set(key, {rule: base ? await readParameterRule(rule.name, keywords, context) : rule, keywords});
		}
	}

	return Array.from(found.values(), ({rule}) => rule);
}

/** A parameter that is written as `name:` alone has no keywords. */
function refineParameter(base: Value, refinement: Value): Value {
	const empty = mappingValue([], refinement.origin);
	return refineSchema(isScalar(base) ? empty : base, isScalar(refinement) ? empty : refinement);
}

function refineSchema(base: Value | undefined, refinement: Value): Value {
	if (base?.kind !== 'object' || refinement.kind !== 'object') {
		return refinement;
	}

	const entries = new Map(base.entries);
	for (const [key, displaced] of Object.entries(displacedKeys)) {
		if (refinement.entries.has(key)) {
			displaced.forEach(other => entries.delete(other));
		}
	}

	for (const [key, child] of refinement.entries) {
		const refine = key === 'properties' ? refineProperties : refineSchema;
		entries.set(key, dataKeys.has(key) ? child : refine(entries.get(key), child));
	}

	return {...refinement, entries};
}

/** The keys of `properties` are names, even if one is called `default`. */
function refineProperties(base: Value | undefined, refinement: Value): Value {
	if (base?.kind !== 'object' || refinement.kind !== 'object') {
		return refinement;
	}

	const refined = [...refinement.entries].map(
		([name, schema]) => [name, refineSchema(base.entries.get(name), schema)] as const,
	);
	return mappingValue([...base.entries, ...refined], refinement.origin);
}

/** A `$ref` starts at the manifest that has it, and must go on doing so beside the keywords of another. */
function withAbsoluteReferences(schema: Value, file: string): Value {
	if (isScalar(schema)) {
		return schema;
	}

	const manifestUrl = pathToFileURL(file).href;
	return mapChildren(schema, (child, key) => {
		if (key === '$ref' && isScalar(child) && URL.canParse(child.text, manifestUrl)) {
			return {...child, text: new URL(child.text, manifestUrl).href};
		}

		return withAbsoluteReferences(child, file);
	});
}

/** An edit with the `id` of a base's takes its place. */
function inheritEdits(manifests: readonly Manifest[]): EditRule[] {
	const edits = new Map<string | EditRule, EditRule>();
	for (const edit of manifests.flatMap(manifest => manifest.edits)) {
		edits.set(edit.id ?? edit, edit);
	}

	return [...edits.values()];
}
