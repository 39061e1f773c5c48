import {unescape} from 'node:querystring';
import {fileURLToPath, pathToFileURL} from 'node:url';
import {valueAtExactPath} from '../../core/key-path.js';
import {isInside} from '../../core/paths.js';
import {ParamplateError, inputError} from '../../core/problem.js';
import {isScalar, type Mapping, type Scalar, type Value} from '../../core/value.js';
import {realPath} from '../../files/real-path.js';
import {stepsOf, subschemasOf, textOf} from './keywords.js';

/** A schema with every `$ref` in it resolved. */
export type LinkedSchema = {
	readonly root: Value;
	/** The root and all that can be reached from it. */
	readonly parts: readonly Mapping[];
	/** By the schema that holds the reference. For a dynamic one, this is where it leads unless a check says otherwise. */
	readonly targets: ReadonlyMap<Value, Value>;
};

/** Where a schema stands: the file that it is in, and the address that its references start from. */
type Home = {readonly file: URL; readonly base: URL};

export type SchemaDocument = {
	readonly value: Value;
	/** Absolute. */
	readonly file: string;
	/** No reference may lead out of this folder. */
	readonly confinedTo?: string;
};

export type ReadSchema = (file: string) => Promise<Value | undefined>;

/** Follows references within files and to other local ones. Nothing is ever fetched. */
export async function linkSchema(root: Value, document: SchemaDocument, read: ReadSchema): Promise<LinkedSchema> {
	const homes = new Map<Mapping, Home>();
	const byAddress = new Map<string, Value>();
	const targets = new Map<Value, Value>();

	function index(schema: Value, outer: Home): void {
		if (schema.kind !== 'object' || homes.has(schema)) {
			return;
		}

		const id = addressOf(textOf(schema, '$id'), outer.base);
		const home = id && !id.hash ? {...outer, base: id} : outer;
		const anchor = textOf(schema, '$anchor') ?? textOf(schema, '$dynamicAnchor');
		for (const address of [id, anchor === undefined ? undefined : addressOf(`#${anchor}`, home.base)]) {
			byAddress.set(address?.href.replace(/#$/, '') ?? '', schema);
		}

		homes.set(schema, home);
		for (const subschema of subschemasOf(schema)) {
			index(subschema, home);
		}
	}

	async function load(reference: Scalar, home: Home): Promise<[Value, Home]> {
		// Under an `$id` on the web, a relative reference still means the file beside this one.
		const url = addressOf(reference.text.replace(/#.*/s, ''), home.file);
		if (url?.protocol !== 'file:' || url.host !== '' || /%2f|%5c/i.test(url.pathname)) {
			throw badReference(
				reference,
				'is no local file, and schemas are never fetched',
				'Save a copy beside this schema, and refer to it by its path.',
			);
		}

		const file = fileURLToPath(url);
		if (document.confinedTo !== undefined && !isInside(realPath(file), realPath(document.confinedTo))) {
			throw badReference(reference, 'leads out of the template');
		}

		const value = await readReferred(reference, file, read);
		if (!value) {
			throw badReference(reference, 'is an empty file');
		}

		index(value, {file: url, base: url});
		return [value, {file: url, base: url}];
	}

	async function resolve(reference: Scalar, home: Home): Promise<Value> {
		const url = addressOf(reference.text, home.base);
		const fragment = unescape(url?.hash.slice(1) ?? '');
		const known = url && byAddress.get(url.href.replace(/#.*/s, ''));
		const [top, outer] = known ? [known, home] : await load(reference, home);
		const topHome = (top.kind === 'object' && homes.get(top)) || outer;
		const target = /^(?:\/|$)/.test(fragment)
			? valueAtExactPath(top, stepsOf(fragment))
			: byAddress.get(addressOf(`#${fragment}`, topHome.base)?.href ?? '#');
		if (target?.kind !== 'object' && target?.kind !== 'boolean') {
			throw badReference(reference, 'leads to no schema');
		}

		index(target, topHome);
		return target;
	}

	const url = pathToFileURL(document.file);
	byAddress.set(url.href, document.value);
	index(root, {file: url, base: url});
	// A Map's iterator also visits what is added meanwhile.
	for (const [schema, home] of homes) {
		const reference =
			schema.entries.get('$ref') ?? schema.entries.get('$dynamicRef') ?? schema.entries.get('$recursiveRef');
		if (reference && isScalar(reference)) {
			targets.set(schema, await resolve(reference, home));
		}
	}

	return {root, parts: [...homes.keys()], targets};
}

async function readReferred(reference: Scalar, file: string, read: ReadSchema): Promise<Value | undefined> {
	try {
		return await read(file);
	} catch (error) {
		const [problem] = error instanceof ParamplateError ? error.problems : [];
		throw problem?.code === 'unreadable'
			? badReference(reference, `cannot be followed to ${problem.file}: ${problem.message.replace(/^.*?: |\.$/g, '')}`)
			: error;
	}
}

function addressOf(reference: string | undefined, base: URL): URL | undefined {
	return reference !== undefined && URL.canParse(reference, base.href) ? new URL(reference, base) : undefined;
}

function badReference({text, origin}: Scalar, cause: string, hint?: string): Error {
	return inputError({code: 'bad-schema', message: `The $ref ${text} ${cause}.`, hint, ...origin});
}
