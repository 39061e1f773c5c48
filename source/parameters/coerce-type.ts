import {ignoringProblems} from '../core/problem.js';
import {isScalar, listValue, mapChildren, type Scalar, type Value} from '../core/value.js';
import {isJsonNumber, isYamlNumber} from '../formats/number-spelling.js';
import {readJson} from '../formats/json/read.js';
import type {Declaration} from './schema/declaration.js';

/**
 * Gives a type to text that came without one, as from `--set` or a .env file. It takes the declared type, else that of
 * the value that it replaces, else it is a boolean if it reads as one. Text that fits no type is returned as it is.
 */
export function coerceType(untyped: Scalar, declaration: Declaration, replaced?: Value): Value {
	const {types} = declaration;
	if (types.size > 0) {
		return readAs(types, untyped, declaration) ?? untyped;
	}

	const inheritedType = typeOf(replaced ?? declaration.defaultValue);
	const inherited = inheritedType === undefined ? undefined : readAs(new Set([inheritedType]), untyped);
	if (inherited) {
		return inherited;
	}

	const isBoolean = untyped.text === 'true' || untyped.text === 'false';
	return isBoolean ? {...withoutUntypedFlag(untyped), kind: 'boolean'} : untyped;
}

/** In JSON Schema's words. Null and untyped text have no type to pass on. */
function typeOf(value: Value | undefined): string | undefined {
	if (!value || value.kind === 'null' || (isScalar(value) && value.untyped)) {
		return undefined;
	}

	return value.kind === 'list' ? 'array' : value.kind;
}

/** Reads text as one of these types, if it can be. Only with a declaration is `a,b` read as a list. */
function readAs(types: ReadonlySet<string>, untyped: Scalar, declaration?: Declaration): Value | undefined {
	const scalar = withoutUntypedFlag(untyped);
	const {text} = scalar;
	// Where a boolean is due, Python's `False` must not become text, which counts as true.
	const word = types.has('string') ? text : text.toLowerCase();
	if (types.has('boolean') && (word === 'true' || word === 'false')) {
		return {...scalar, kind: 'boolean', text: word};
	}

	if (readsAsNumber(types, text)) {
		return {...scalar, kind: 'number'};
	}

	const readsAsNull = text === 'null' || (text === '' && !types.has('string'));
	if (types.has('null') && readsAsNull) {
		return {...scalar, kind: 'null', text: ''};
	}

	const readsAsJson = (types.has('array') && /^\s*\[/.test(text)) || (types.has('object') && /^\s*\{/.test(text));
	if (readsAsJson) {
		const collection = ignoringProblems(() => readJson(text, scalar.origin.file));
		return collection && withTraitsOf(scalar, collection);
	}

	if (types.has('string')) {
		return scalar;
	}

	return types.has('array') && declaration ? readCommaList(scalar, declaration) : undefined;
}

function readsAsNumber(types: ReadonlySet<string>, text: string): boolean {
	if (!types.has('number') && !types.has('integer')) {
		return false;
	}

	if (!types.has('string')) {
		return isYamlNumber(text);
	}

	// Text is allowed too, so `007` stays text. So does `1.10`, if the only numbers allowed are whole ones.
	return isJsonNumber(text) && (types.has('number') || /^-?\d+$/.test(text));
}

function readCommaList(scalar: Scalar, declaration: Declaration): Value {
	const texts = scalar.text.trim() === '' ? [] : scalar.text.split(',');
	const items = texts.map((text, index) =>
		coerceType({...scalar, text: text.trim(), untyped: true}, declaration.child(index)),
	);
	return listValue(items, scalar.origin);
}

/** What is parsed from a scalar has that scalar's origin, and is a secret if that is one. */
function withTraitsOf(scalar: Scalar, parsed: Value): Value {
	if (isScalar(parsed)) {
		return {...scalar, kind: parsed.kind, text: parsed.text};
	}

	return {...mapChildren(parsed, child => withTraitsOf(scalar, child)), origin: scalar.origin};
}

function withoutUntypedFlag({untyped: _untyped, ...scalar}: Scalar): Scalar {
	return scalar;
}
