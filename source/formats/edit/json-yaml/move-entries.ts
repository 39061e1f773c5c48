import {childrenOf, type Value} from '../../../core/value.js';
import {matchAt, opensLine, startOfLine} from '../../../text/lines.js';
import {startOfCommentsAbove} from '../comment-lines.js';
import {membersByKey, type Member, type OutlineNode, type Outline} from '../outline.js';
import {Splices} from '../splices.js';

type TextRange = {readonly start: number; readonly end: number};

/** The parts of an entry that move with it. Commas, dashes and blank lines stay where they are. */
type EntryParts = Record<'commentsAbove' | 'content' | 'commentAfter', TextRange>;

const commentLine = /[ \t]*(?:#|\/\/|\/\*.*\*\/[ \t]*\r?\n)/y;
const commentAfterValue = /[ \t]*(?:#.*|\/\/.*|\/\*.*?\*\/)/y;

/**
 * Puts the entries of a JSON or YAML text in the order that they have in `wanted`, which holds the same data. Each
 * moves as it is written, with its comments. Objects inside one that changes are left to another call.
 */
export function moveEntries(text: string, outlines: readonly Outline[], wanted: readonly Value[]): string {
	const splices = new Splices(text);

	function visit(node: OutlineNode | undefined, value: Value): void {
		if (!node?.members) {
			return;
		}

		const {members} = node;
		const byKey = membersByKey(node);
		const children = [...childrenOf(value)];
		const inWantedOrder = children.flatMap(([key]) => byKey.get(key) ?? []);
		if (inWantedOrder.every((member, index) => member === members[index])) {
			for (const [key, child] of children) {
				visit(byKey.get(key)?.value, child);
			}

			return;
		}

		for (const [index, member] of inWantedOrder.entries()) {
			const from = partsOf(text, member);
			const to = partsOf(text, members[index] ?? member);
			for (const part of ['commentsAbove', 'content', 'commentAfter'] as const) {
				splices.replace(to[part].start, to[part].end, text.slice(from[part].start, from[part].end));
			}
		}
	}

	for (const [index, document] of wanted.entries()) {
		visit(outlines[index]?.root, document);
	}

	return splices.apply();
}

function partsOf(text: string, {start, value}: Member): EntryParts {
	const lineStart = startOfLine(text, start);
	const commentsStart = opensLine(text, start) ? startOfCommentsAbove(text, start, commentLine) : lineStart;
	const afterComma = value.end + matchAt(text, value.end, /[ \t]*,/y).length;
	return {
		commentsAbove: {start: commentsStart, end: lineStart},
		content: {start, end: value.end},
		commentAfter: {start: afterComma, end: afterComma + matchAt(text, afterComma, commentAfterValue).length},
	};
}
