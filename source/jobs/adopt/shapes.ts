import {camelCase, capitalCase, kebabCase, snakeCase} from 'change-case';
import type {Place} from '../../core/place.js';
import {listValue, mappingValue, type Scalar, type Value} from '../../core/value.js';
import {coerceType} from '../../parameters/coerce-type.js';
import type {Declaration} from '../../parameters/schema/declaration.js';
import type {Site} from './find-captures.js';
import {markerOrigin, numberMarker, textMarker, type Capture} from './markers.js';

/** A kind of value that can be read out of a package's files: text, a number, a list or an object. */
export type Shape = {
	/** The value to render with, so that the output shows where the real one goes. */
	readonly marker: Value;
	/** The values that the captures suggest, the likeliest first. None is certain until a render confirms it. */
	readonly candidates: (sites: readonly Site[], origin: Place) => Value[];
};

const entities: Readonly<Record<string, string>> = {amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", '#39': "'"};

/** `nextId` gives each marker of a template a number of its own. */
export function shapeOf(declaration: Declaration, nextId: () => number): Shape {
	if (hasType(declaration, 'array', 'list')) {
		const item = declaration.child(0);
		return item.propertyNames.length > 0 ? listOfObjects(item, nextId) : listOfScalars(item, nextId());
	}

	return hasType(declaration, 'object', 'object')
		? freeObject(declaration, nextId(), nextId())
		: scalar(declaration, nextId());
}

/** Without a declared type, that of the default counts. */
export function hasType({types, defaultValue}: Declaration, type: string, kind: Value['kind']): boolean {
	return types.size > 0 ? types.has(type) : defaultValue?.kind === kind;
}

function scalar(declaration: Declaration, id: number): Shape {
	return {
		marker: markerFor(declaration, id),
		candidates(sites, origin) {
			// Empty text leaves no trace of its own, where a condition hides its line.
			return [...byVotes(columnsOf(sites, id)), ''].map(text => untyped(text, origin));
		},
	};
}

function listOfScalars(item: Declaration, id: number): Shape {
	return {
		marker: listValue([markerFor(item, id)], markerOrigin),
		candidates(sites, origin) {
			const lists = columnsOf(sites, id).flatMap(column => {
				const texts = likeliestValues(column);
				const [joined = ''] = texts;
				return texts.length === 1 ? [joined.split(/["']?,\s*["']?/), joined.split(' '), texts] : [texts];
			});
			return [...lists, []].map(texts =>
				listValue(
					texts.map(text => coerceType(untyped(text, origin), item)),
					origin,
				),
			);
		},
	};
}

function listOfObjects(item: Declaration, nextId: () => number): Shape {
	const members = item.propertyNames.map(name => ({name, id: nextId()}));
	const markedItem = members.map(({name, id}) => [name, markerFor(item.child(name), id)] as const);
	return {
		marker: listValue([mappingValue(markedItem, markerOrigin)], markerOrigin),
		candidates(sites, origin) {
			const columns = members.map(({name, id}) => ({name, texts: longestColumn(sites, id)}));
			const length = Math.max(...columns.map(({texts}) => texts.length));
			// A key that only some items have cannot be given to the right ones.
			const fullColumns = columns.filter(({texts}) => texts.length === length);
			const items = Array.from({length}, (_item, index) =>
				mappingValue(
					fullColumns.map(({name, texts}) => [name, coerceType(untyped(texts[index] ?? '', origin), item.child(name))]),
					origin,
				),
			);
			return [listValue(items, origin), listValue([], origin)];
		},
	};
}

/** An object whose keys are the user's own, such as labels. */
function freeObject(declaration: Declaration, keyId: number, valueId: number): Shape {
	return {
		marker: mappingValue([[textMarker(keyId).text, textMarker(valueId)]], markerOrigin),
		candidates(sites, origin) {
			const texts = longestColumn(sites, valueId);
			const entries = longestColumn(sites, keyId).map(
				(key, index) => [key, coerceType(untyped(texts[index] ?? '', origin), declaration.child(key))] as const,
			);
			return [mappingValue(entries, origin), mappingValue([], origin)];
		},
	};
}

function markerFor(declaration: Declaration, id: number): Scalar {
	const isNumber = hasType(declaration, 'integer', 'number') || declaration.types.has('number');
	return isNumber && !declaration.types.has('string') ? numberMarker(id) : textMarker(id);
}

/** One marker's captures, for each site that has any. */
function columnsOf(sites: readonly Site[], id: number): Capture[][] {
	const columns = sites.map(site => site.filter(capture => capture.id === id));
	return columns.filter(column => column.length > 0);
}

function longestColumn(sites: readonly Site[], id: number): string[] {
	const [longest = []] = columnsOf(sites, id).toSorted((left, right) => right.length - left.length);
	return likeliestValues(longest);
}

function likeliestValues(column: readonly Capture[]): string[] {
	return column.map(capture => valuesBehind(capture)[0] ?? '');
}

/** The values that a filter or the file's escaping may have turned into this text. */
function valuesBehind({text, isRespelled}: Capture): string[] {
	const unescaped = text
		.replace(/^(["'])(.*)\1$/, '$2')
		.replaceAll(/\\(["'`$\\])/g, '$1')
		.replaceAll(/&(amp|lt|gt|quot|apos|#39);/g, (entity, name: string) => entities[name] ?? entity);
	const cases = isRespelled ? [kebabCase(text), snakeCase(text), camelCase(text), capitalCase(text)] : [];
	return [...new Set([...cases, unescaped, text])];
}

/**
 * The texts that the captures suggest, the likeliest first. Each site has one vote, which its captures share. Otherwise
 * a line such as `{{ name }},`, which matches half of a source file, would outvote the folder's name.
 */
function byVotes(columns: readonly Capture[][]): string[] {
	const votes = new Map<string, number>();
	for (const column of columns) {
		for (const text of column.flatMap(capture => valuesBehind(capture))) {
			votes.set(text, (votes.get(text) ?? 0) + 1 / column.length);
		}
	}

	return [...votes].sort(([, left], [, right]) => right - left).map(([text]) => text);
}

/** Like the text of `--set`, it gets its type from the manifest. */
function untyped(text: string, origin: Place): Scalar {
	return {kind: 'string', text, untyped: true, literal: true, origin};
}
