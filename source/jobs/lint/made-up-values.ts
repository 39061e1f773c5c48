// Values for a parameter that has no default. They are only candidates: the parameter's own schema is the judge.
import {compilePattern, isTamePattern} from '../../core/regexp.js';
import {
	booleanValue,
	isEmpty,
	isSameValue,
	isScalar,
	listValue,
	mappingValue,
	nullValue,
	numberOf,
	numberValue,
	stringValue,
	type Value,
} from '../../core/value.js';
import {choicesFor} from '../../manifest/question.js';
import type {Declaration} from '../../parameters/schema/declaration.js';
import {sampleText} from './sample-text.js';

export const madeUpOrigin = {file: 'a made-up value'};
/** No template has a file of this name, with which `{{ name }}.ts` would collide. Many have one named `example`. */
export const madeUpText = 'lorem';

/** A schema may refer to itself, as that of a tree does. */
const deepestNesting = 5;
const longestMadeUp = 1000;

const textByFormat = new Map([
	['date', '2024-01-31'],
	['date-time', '2024-01-31T12:00:00Z'],
	['duration', 'P1D'],
	['email', 'user@example.com'],
	['hostname', 'example.com'],
	['ipv4', '192.0.2.1'],
	['ipv6', '2001:db8::1'],
	['json-pointer', '/example'],
	['time', '12:00:00Z'],
	['uri', 'https://example.com/'],
	['url', 'https://example.com/'],
	['uuid', '123e4567-e89b-42d3-a456-426614174000'],
]);

/** What the schema gives under `examples`. */
export function examplesOf(declaration: Declaration): Value[] {
	const examples = declaration.keyword('examples');
	return examples?.kind === 'list' ? examples.items : [];
}

/** Values that may fit a schema, the likeliest first. */
export function madeUpValues(declaration: Declaration, depth = 0): Value[] {
	const constant = declaration.keyword('const');
	const choices = declaration.types.has('array') ? [] : choicesFor(declaration).map(({value}) => value);
	if (constant ?? choices.length > 0) {
		return constant ? [constant] : choices;
	}

	return typesOf(declaration).flatMap(type => valuesOfType(type, declaration, depth));
}

/** Whether the schema leaves open what is inside a value, so that a made-up one may lack what the template reads. */
export function isVague(declaration: Declaration, depth = 0): boolean {
	if (depth > deepestNesting || (declaration.types.size === 0 && declaration.propertyNames.length === 0)) {
		return true;
	}

	const types = typesOf(declaration);
	if (types.includes('array')) {
		return isVague(declaration.child(0), depth + 1);
	}

	const keys = declaration.propertyNames;
	return (
		types.includes('object') && (keys.length === 0 || keys.some(key => isVague(declaration.child(key), depth + 1)))
	);
}

function typesOf(declaration: Declaration): string[] {
	if (declaration.types.size > 0) {
		// Null comes last, since it shows the least of a template.
		return [...declaration.types].sort((left, right) => Number(left === 'null') - Number(right === 'null'));
	}

	if (declaration.propertyNames.length > 0) {
		return ['object'];
	}

	if (declaration.keyword('items')) {
		return ['array'];
	}

	return (declaration.keyword('minimum') ?? declaration.keyword('maximum')) ? ['number'] : ['string'];
}

function valuesOfType(type: string, declaration: Declaration, depth: number): Value[] {
	switch (type) {
		case 'boolean':
			return [booleanValue(true, madeUpOrigin), booleanValue(false, madeUpOrigin)];
		case 'integer':
		case 'number':
			return numbersFor(declaration).map(number => numberValue(number, madeUpOrigin));
		case 'array':
			return listsFor(declaration, depth);
		case 'object':
			return objectsFor(declaration, depth);
		case 'null':
			return [nullValue(madeUpOrigin)];
		default:
			return textsFor(declaration).map(text => stringValue(text, madeUpOrigin));
	}
}

function textsFor(declaration: Declaration): string[] {
	const leastLength = Math.min(numberAt(declaration, 'minLength') ?? 0, longestMadeUp);
	const mostLength = numberAt(declaration, 'maxLength');
	const plain = madeUpText.padEnd(leastLength, 'x').slice(0, mostLength);
	const pattern = textAt(declaration, 'pattern');
	const repeatCounts = [3, leastLength, 1, 0, Math.ceil(leastLength / 2)];
	const samples = pattern === undefined ? [] : repeatCounts.map(repeats => sampleText(pattern, repeats));
	const ofFormat = textByFormat.get(textAt(declaration, 'format') ?? '');
	const texts = ofFormat === undefined ? [plain, ...samples, 'another', 'Example-1'] : [ofFormat, ...samples];

	// Inside a list or an object not all are tried, so those that plainly do not fit are left out.
	const matcher = pattern !== undefined && isTamePattern(pattern) ? compilePattern(pattern) : undefined;
	const hasLength = ({length}: string): boolean => length >= leastLength && length <= (mostLength ?? length);
	return [...new Set(texts)].filter(text => hasLength(text) && (matcher?.test(text) ?? true));
}

function numbersFor(declaration: Declaration): number[] {
	const step = numberAt(declaration, 'multipleOf') ?? 1;
	const least = numberAt(declaration, 'minimum') ?? numberAt(declaration, 'exclusiveMinimum') ?? -Infinity;
	const most = numberAt(declaration, 'maximum') ?? numberAt(declaration, 'exclusiveMaximum') ?? Infinity;
	const aboveLeast = (Math.floor(least / step) + 1) * step;
	const belowMost = (Math.ceil(most / step) - 1) * step;
	const numbers = [step, aboveLeast, belowMost, (least + most) / 2].filter(number => number > least && number < most);
	return [...new Set([...numbers, least, most])].filter(number => Number.isFinite(number));
}

/** Two items show what goes between them, such as a comma that a loop forgets. */
function listsFor(declaration: Declaration, depth: number): Value[] {
	const leastCount = Math.min(numberAt(declaration, 'minItems') ?? 0, longestMadeUp);
	const wantedCount = Math.min(Math.max(leastCount, 2), numberAt(declaration, 'maxItems') ?? Infinity);
	const counts = depth < deepestNesting ? [wantedCount, 1, 0] : [0];
	return counts.map(count => {
		const items = Array.from({length: count}, (_, index) => innerValue(declaration.child(index), depth, index));
		// Equal items would give one file twice under an `each` rule, which is no fault of the template.
		const distinct = items.filter((item, index) => !items.slice(0, index).some(other => isSameValue(item, other)));
		return listValue(distinct.length >= leastCount ? distinct : items, madeUpOrigin);
	});
}

function objectsFor(declaration: Declaration, depth: number, variant = 0): Value[] {
	const required = declaration.keyword('required');
	const requiredKeys = required?.kind === 'list' ? required.items.filter(isScalar).map(({text}) => text) : [];
	const ownKeys = declaration.child(madeUpText).isEmpty ? [] : [madeUpText];
	const listedKeys = declaration.propertyNames.length > 0 ? declaration.propertyNames : ownKeys;
	const keySets = depth < deepestNesting ? [[...listedKeys, ...requiredKeys], requiredKeys] : [[]];
	return keySets.map(keys => {
		const entries = keys.map(key => [key, innerValue(declaration.child(key), depth, variant)] as const);
		return mappingValue(entries, madeUpOrigin);
	});
}

/** `variant` makes the items of a list differ, as far as their schema has more than one value. */
function innerValue(declaration: Declaration, depth: number, variant: number): Value {
	const {defaultValue} = declaration;
	const examples = defaultValue && !isEmpty(defaultValue) && variant === 0 ? [defaultValue] : examplesOf(declaration);
	const isObject = examples.length === 0 && typesOf(declaration)[0] === 'object';
	if (isObject) {
		return objectsFor(declaration, depth + 1, variant)[0] ?? nullValue(madeUpOrigin);
	}

	const candidates = examples.length > 0 ? examples : madeUpValues(declaration, depth + 1);
	return candidates[variant] ?? candidates[0] ?? nullValue(madeUpOrigin);
}

function textAt(declaration: Declaration, keyword: string): string | undefined {
	const value = declaration.keyword(keyword);
	return value && isScalar(value) ? value.text : undefined;
}

function numberAt(declaration: Declaration, keyword: string): number | undefined {
	const value = declaration.keyword(keyword);
	return value?.kind === 'number' ? numberOf(value) : undefined;
}
