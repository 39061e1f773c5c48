import {Problems} from '../core/problem.js';
import {isScalar, listValue, mapChildren, type Scalar, type Value} from '../core/value.js';
import {isJsonNumber, isYamlNumber} from '../formats/number-spelling.js';
import {readJson} from '../formats/json/read.js';
import type {Declaration} from './schema/declaration.js';

/** Text that came without a type takes the declared one, else that of the value it replaces, else is a boolean if it reads as one. */
export function typed(text: Scalar, declaration: Declaration, replaced?: Value): Value {
	const {types} = declaration;
	if (types.size > 0) {
		return asOneOf(types, text, declaration) ?? text;
	}

	const model = replaced ?? declaration.defaultValue;
	const hasType = model && model.kind !== 'null' && !(isScalar(model) && model.untyped);
	const kind = model?.kind === 'list' ? 'array' : model?.kind;
	return (
		(hasType && kind ? asOneOf(new Set([kind]), text) : undefined) ??
		(/^(?:true|false)$/.test(text.text) ? asOneOf(new Set(['boolean']), text) : undefined) ??
		text
	);
}

function asOneOf(
	types: ReadonlySet<string>,
	{untyped: _untyped, ...scalar}: Scalar,
	declaration?: Declaration,
): Value | undefined {
	const {text} = scalar;
	// Where a boolean is due, Python's `False` must not become text, which counts as true.
	const word = types.has('string') ? text : text.toLowerCase();
	if (types.has('boolean') && (word === 'true' || word === 'false')) {
		return {...scalar, kind: 'boolean', text: word};
	}

	// Where text would do as well, `007` is text, and where only whole numbers would, so is `1.10`.
	const isNumber = types.has('string')
		? isJsonNumber(text) && (types.has('number') || /^-?\d+$/.test(text))
		: isYamlNumber(text);
	if (isNumber && (types.has('number') || types.has('integer'))) {
		return {...scalar, kind: 'number'};
	}

	if (types.has('null') && (text === 'null' || (text === '' && !types.has('string')))) {
		return {...scalar, kind: 'null', text: ''};
	}

	if ((types.has('array') && /^\s*\[/.test(text)) || (types.has('object') && /^\s*\{/.test(text))) {
		const collection = new Problems().attempt(() => readJson(text, scalar.origin.file));
		return collection && withTraitsOf(scalar, collection);
	}

	if (types.has('string')) {
		return scalar;
	}

	return types.has('array') && declaration ? splitAtCommas(scalar, declaration) : undefined;
}

function splitAtCommas(scalar: Scalar, declaration: Declaration): Value {
	const texts = scalar.text.trim() === '' ? [] : scalar.text.split(',');
	return listValue(
		texts.map((text, index) => typed({...scalar, text: text.trim(), untyped: true}, declaration.child(index))),
		scalar.origin,
	);
}

function withTraitsOf(scalar: Scalar, value: Value): Value {
	return isScalar(value)
		? {...scalar, kind: value.kind, text: value.text}
		: {...mapChildren(value, child => withTraitsOf(scalar, child)), origin: scalar.origin};
}
