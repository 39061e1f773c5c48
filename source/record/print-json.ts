import {compareNames} from '../core/paths.js';

/** A text that prints as the list of its lines. */
export class Lines {
	readonly text: string;

	constructor(text: string) {
		this.text = text;
	}
}

/** Control characters other than tab and line feed, and halves of surrogate pairs. */
const rareCharacterPattern = /[\0-\u0008\v-\u001F\uD800-\uDFFF]/;

/**
 * Prints JSON indented by two spaces. A `Map` keeps the order of its keys, and a plain object has them sorted.
 * `lineStart` is a line feed and the indentation of the line that the value starts on.
 */
export function printJson(data: unknown, lineStart = '\n'): string {
	if (typeof data !== 'object' || data === null) {
		return JSON.stringify(data);
	}

	const innerLineStart = `${lineStart}  `;
	if (data instanceof Lines) {
		const lines = printLines(data.text, `,${innerLineStart}`);
		return `[${innerLineStart}${lines}${lineStart}]`;
	}

	if (Array.isArray(data)) {
		const items = data.map(item => printJson(item, innerLineStart));
		return `[${joinMembers(items, lineStart)}]`;
	}

	const members = entriesOf(data)
		.filter(([, value]) => value !== undefined)
		.map(([key, value]) => `${JSON.stringify(key)}: ${printJson(value, innerLineStart)}`);
	return `{${joinMembers(members, lineStart)}}`;
}

function entriesOf(data: object): Array<[string, unknown]> {
	if (data instanceof Map) {
		return [...(data as Map<string, unknown>)];
	}

	return Object.entries(data).sort(([left], [right]) => compareNames(left, right));
}

function printLines(text: string, separator: string): string {
	if (rareCharacterPattern.test(text)) {
		const lines = text.split('\n').map(line => JSON.stringify(line));
		return lines.join(separator);
	}

	// Lines are nearly all of a record, and replacing is several times faster than JSON.stringify on each.
	const escaped = text.replaceAll('\\', '\\\\').replaceAll('"', '\\"').replaceAll('\t', '\\t');
	return `"${escaped.replaceAll('\n', `"${separator}"`)}"`;
}

/** This concatenates, because `join` would copy the whole text once for each level of nesting. */
function joinMembers(members: readonly string[], lineStart: string): string {
	let text = '';
	for (const member of members) {
		const comma = text === '' ? '' : ',';
		text += `${comma}${lineStart}  ${member}`;
	}

	return text === '' ? '' : text + lineStart;
}
