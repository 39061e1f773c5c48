import {compareNames} from '../core/paths.js';
import {defaultLayout, type RecordLayout} from './layout.js';

/** An object whose keys print in the order given. */
export type OrderedObject = Map<string, unknown>;

export function ordered(members: Record<string, unknown>): OrderedObject {
	return new Map(Object.entries(members));
}

/** An object that prints with an empty line between its members, as do the objects in it if `isDeep`. */
export class Spaced {
	readonly object: object;
	readonly isDeep: boolean;

	constructor(object: object, {isDeep = false} = {}) {
		this.object = object;
		this.isDeep = isDeep;
	}
}

/** Texts that print as that many items of the list that they are in. */
export class Lines {
	readonly lines: readonly string[];

	constructor(lines: readonly string[]) {
		this.lines = lines;
	}
}

/**
 * Prints JSON. A `Map` keeps the order of its keys, and a plain object has them sorted. `lineStart` is a line end and
 * the indentation of the line that the value starts on.
 */
export function printRecordJson(
	data: unknown,
	layout: RecordLayout = defaultLayout,
	lineStart = layout.lineEnd,
): string {
	if (typeof data !== 'object' || data === null) {
		return JSON.stringify(data);
	}

	if (data instanceof Lines) {
		return printLines(data.lines, lineStart);
	}

	return Array.isArray(data) ? printList(data, layout, lineStart) : printObject(data, layout, lineStart);
}

function printList(list: readonly unknown[], layout: RecordLayout, lineStart: string): string {
	const mayBeOnOneLine = layout.oneLineLists.size > 0 && list.every(item => typeof item !== 'object' || item === null);
	const onOneLine = mayBeOnOneLine ? layout.oneLineLists.get(JSON.stringify(list)) : undefined;
	if (onOneLine !== undefined) {
		return onOneLine;
	}

	const innerLineStart = lineStart + layout.indent;
	const items = list.map(item => printRecordJson(item, layout, innerLineStart));
	return items.length === 0 ? '[]' : `[${innerLineStart}${concatenate(items, `,${innerLineStart}`)}${lineStart}]`;
}

function printObject(data: object, layout: RecordLayout, lineStart: string): string {
	const isSpaced = data instanceof Spaced;
	const innerLineStart = lineStart + layout.indent;
	const members = entriesOf(isSpaced ? data.object : data)
		.filter(([, value]) => value !== undefined)
		.map(([key, value]) => {
			const member = isSpaced && data.isDeep && isObject(value) ? new Spaced(value, data) : value;
			return `${JSON.stringify(key)}: ${printRecordJson(member, layout, innerLineStart)}`;
		});

	const emptyLine = isSpaced && layout.hasEmptyLines ? layout.lineEnd : '';
	const separator = `,${emptyLine}${innerLineStart}`;
	return members.length === 0 ? '{}' : `{${innerLineStart}${concatenate(members, separator)}${lineStart}}`;
}

function isObject(data: unknown): data is object {
	return typeof data === 'object' && data !== null && !Array.isArray(data);
}

function entriesOf(data: object): Array<[string, unknown]> {
	if (data instanceof Map) {
		return [...(data as Map<string, unknown>)];
	}

	return Object.entries(data).sort(([left], [right]) => compareNames(left, right));
}

/** Lines are nearly all of a record, and one call for all is several times faster than one for each. */
function printLines(lines: readonly string[], lineStart: string): string {
	const onePerLine = JSON.stringify(lines, undefined, 1).slice('[\n '.length, -'\n]'.length);
	return onePerLine.replaceAll('\n ', lineStart);
}

/** `join` would copy the whole text once for each level of nesting. */
function concatenate(parts: readonly string[], separator: string): string {
	return parts.reduce((text, part) => text + separator + part);
}
