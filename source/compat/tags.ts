import type {KeyPath} from '../core/key-path.js';
import {limits} from '../core/limits.js';
import {
	faultOf,
	Findings,
	type Expression,
	type Delimiters,
	type Node,
	type Print,
	type Reference,
	type Span,
	type SyntaxTree,
} from '../template/index.js';

/** A tag of another tool, with what stands between its marks. */
export type FoundTag = Span & {readonly inside: string};

/** The tree of a text whose tags all print. `read` gives nothing for a tag that is text after all, and throws for a malformed one. */
export function flatTree(
	text: string,
	tags: Iterable<FoundTag>,
	read: (inside: string) => Print | undefined,
): SyntaxTree {
	const nodes: Node[] = [];
	const findings = new Findings();
	let position = 0;
	for (const {start, end, inside} of tags) {
		try {
			const print = read(inside);
			if (print) {
				nodes.push(text.slice(position, start), {kind: 'print', print, start, end});
				position = end;
			}
		} catch (error) {
			findings.add('malformed', start, faultOf(error));
		}
	}

	nodes.push(text.slice(position));
	return {nodes: nodes.filter(node => node !== ''), findings: findings.inOrder};
}

/** Tags that end at the first end mark. Line breaks may stand around what one holds, but not within it. Any other mark is text. */
export function* tagsBetween(text: string, [startMark, endMark]: Delimiters): Generator<FoundTag> {
	let close = 0;
	let start = text.indexOf(startMark);
	while (start !== -1) {
		const from = start + startMark.length;
		close = close < from ? text.indexOf(endMark, from) : close;
		if (close === -1) {
			return;
		}

		const inside = close - from <= limits.tagCharacters ? text.slice(from, close).trim() : undefined;
		if (inside === undefined || inside.includes('\n')) {
			start = text.indexOf(startMark, start + 1);
		} else {
			const end = close + endMark.length;
			yield {start, end, inside};
			start = text.indexOf(startMark, end);
		}
	}
}

/** Tags that a pattern finds, whose first group is what they hold. */
export function* tagsMatching(text: string, pattern: RegExp): Generator<FoundTag> {
	for (const {0: whole, 1: inside = '', index: start} of text.matchAll(pattern)) {
		yield {start, end: start + whole.length, inside};
	}
}

/** The same tag stands in many places, so each is read once. */
export function remembering<Read>(read: (inside: string) => Read): (inside: string) => Read {
	const known = new Map<string, Read>();
	return inside => {
		const result = known.get(inside) ?? read(inside);
		known.set(inside, result);
		return result;
	};
}

export function printOf(text: string, expression: Expression, isRequired = false): Print {
	return {kind: 'print', text, expression, isRequired, isRaw: true};
}

export function referenceTo(text: string, path: KeyPath, isLocal = false): Reference {
	return {kind: 'reference', text, outward: 0, isLocal, path};
}
