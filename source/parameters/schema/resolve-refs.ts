import {unescape} from 'node:querystring';
import {fileURLToPath, pathToFileURL} from 'node:url';
import {valueAtExactPath} from '../../core/key-path.js';
import {isInside} from '../../core/paths.js';
import {ParamplateError, inputError} from '../../core/problem.js';
import {isScalar, type Mapping, type Scalar, type Value} from '../../core/value.js';
import {realPath} from '../../files/real-path.js';
import {resolveDynamicRef} from './dynamic-refs.js';
import {parsePointer, subschemasOf, keywordText} from './keywords.js';

/** What each reference leads to, by the schema that holds it. */
export type RefTargets = ReadonlyMap<Value, Value>;

/** A schema with every `$ref` in it resolved. */
export type ResolvedSchema = {
	readonly root: Value;
	/** The root, and every schema that can be reached from it. */
	readonly subschemas: readonly Mapping[];
	readonly refTargets: RefTargets;
};

/** The file that a schema is in, and the URL that its references are relative to, which `$id` may change. */
type SchemaLocation = {readonly file: URL; readonly base: URL};

/** The content of the file that holds a schema. */
export type SchemaDocument = {
	readonly value: Value;
	/** Absolute. */
	readonly file: string;
	/** No reference may lead out of this folder. */
	readonly confinedTo?: string;
};

export type ReadSchema = (file: string) => Promise<Value | undefined>;

/** Follows references within files and to other local ones. Nothing is ever fetched. */
export async function resolveRefs(root: Value, document: SchemaDocument, read: ReadSchema): Promise<ResolvedSchema> {
	return new RefResolver(document, read).resolveAll(root);
}

class RefResolver {
	readonly #document: SchemaDocument;
	readonly #read: ReadSchema;
	readonly #locations = new Map<Mapping, SchemaLocation>();
	readonly #schemasByUrl = new Map<string, Value>();

	constructor(document: SchemaDocument, read: ReadSchema) {
		this.#document = document;
		this.#read = read;
	}

	async resolveAll(root: Value): Promise<ResolvedSchema> {
		const url = pathToFileURL(this.#document.file);
		this.#schemasByUrl.set(url.href, this.#document.value);
		this.#register(root, {file: url, base: url});

		const refTargets = new Map<Value, Value>();
		// A Map's iterator also visits the schemas that are registered meanwhile.
		for (const [schema, location] of this.#locations) {
			const {entries} = schema;
			const reference = entries.get('$ref') ?? entries.get('$dynamicRef') ?? entries.get('$recursiveRef');
			if (reference && isScalar(reference)) {
				refTargets.set(schema, await this.#resolve(reference, location));
			}
		}

		const subschemas = [...this.#locations.keys()];
		const baseOf = (schema: Value): string | undefined =>
			schema.kind === 'object' ? this.#locations.get(schema)?.base.href : undefined;
		for (const schema of subschemas) {
			const target = refTargets.get(schema);
			if (target) {
				refTargets.set(
					schema,
					resolveDynamicRef(schema, target, subschemas, other => baseOf(other) === baseOf(root)),
				);
			}
		}

		return {root, subschemas, refTargets};
	}

	/** Notes where a schema and those inside it are, and the URLs that their `$id` and `$anchor` give them. */
	#register(schema: Value, outer: SchemaLocation): void {
		if (schema.kind !== 'object' || this.#locations.has(schema)) {
			return;
		}

		// In draft 7, an `$id` with a fragment is an anchor, and leaves the base as it is.
		const id = parseUrl(keywordText(schema, '$id'), outer.base);
		const location = id && !id.hash ? {...outer, base: id} : outer;
		const anchor = keywordText(schema, '$anchor') ?? keywordText(schema, '$dynamicAnchor');
		const anchorUrl = anchor === undefined ? undefined : parseUrl(`#${anchor}`, location.base);
		for (const url of [id, anchorUrl]) {
			if (url) {
				this.#schemasByUrl.set(url.href.replace(/#$/, ''), schema);
			}
		}

		this.#locations.set(schema, location);
		for (const subschema of subschemasOf(schema)) {
			this.#register(subschema, location);
		}
	}

	async #resolve(reference: Scalar, from: SchemaLocation): Promise<Value> {
		const url = parseUrl(reference.text, from.base);
		const known = url && this.#schemasByUrl.get(withoutFragment(url.href));
		const resource = known ? {schema: known, location: from} : await this.#loadFile(reference, from);
		const ownLocation = resource.schema.kind === 'object' ? this.#locations.get(resource.schema) : undefined;
		const location = ownLocation ?? resource.location;

		const fragment = unescape(url?.hash.slice(1) ?? '');
		const target = this.#findFragment(fragment, resource.schema, location);
		if (target?.kind !== 'object' && target?.kind !== 'boolean') {
			throw badReference(reference, 'leads to no schema');
		}

		this.#register(target, location);
		return target;
	}

	/** A fragment is a JSON Pointer or the name of an anchor. */
	#findFragment(fragment: string, schema: Value, {base}: SchemaLocation): Value | undefined {
		if (fragment === '' || fragment.startsWith('/')) {
			return valueAtExactPath(schema, parsePointer(fragment));
		}

		const anchorUrl = parseUrl(`#${fragment}`, base);
		return anchorUrl && this.#schemasByUrl.get(anchorUrl.href);
	}

	async #loadFile(reference: Scalar, from: SchemaLocation): Promise<{schema: Value; location: SchemaLocation}> {
		// Under an `$id` on the web, a relative reference still means the file beside this one.
		const url = parseUrl(withoutFragment(reference.text), from.file);
		if (!url || !isLocalFile(url)) {
			throw badReference(
				reference,
				'is no local file, and schemas are never fetched',
				'Save a copy beside this schema, and refer to it by its path.',
			);
		}

		const file = fileURLToPath(url);
		const {confinedTo} = this.#document;
		if (confinedTo !== undefined && !isInside(realPath(file), realPath(confinedTo))) {
			throw badReference(reference, 'leads out of the template');
		}

		const schema = await this.#readFile(reference, file);
		if (!schema) {
			throw badReference(reference, 'is an empty file');
		}

		const location = {file: url, base: url};
		this.#register(schema, location);
		return {schema, location};
	}

	/** A file that cannot be read is reported at the reference, since that is what the user has to mend. */
	async #readFile(reference: Scalar, file: string): Promise<Value | undefined> {
		try {
			return await this.#read(file);
		} catch (error) {
			const problem = error instanceof ParamplateError ? error.problems[0] : undefined;
			if (problem?.code !== 'unreadable') {
				throw error;
			}

			const causeAfterColon = problem.message.replace(/^.*?: |\.$/g, '');
			throw badReference(reference, `cannot be followed to ${problem.file}: ${causeAfterColon}`);
		}
	}
}

function parseUrl(reference: string | undefined, base: URL): URL | undefined {
	return reference !== undefined && URL.canParse(reference, base.href) ? new URL(reference, base) : undefined;
}

function withoutFragment(url: string): string {
	return url.replace(/#.*/s, '');
}

/** A host would mean a network share, and `fileURLToPath` throws on an encoded slash. */
function isLocalFile({protocol, host, pathname}: URL): boolean {
	return protocol === 'file:' && host === '' && !/%2f|%5c/i.test(pathname);
}

function badReference({text, origin}: Scalar, cause: string, hint?: string): Error {
	return inputError({code: 'bad-schema', message: `The $ref ${text} ${cause}.`, hint, ...origin});
}
