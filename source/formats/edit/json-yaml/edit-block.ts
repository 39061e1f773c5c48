import {startOfCommentsAbove} from '../comment-lines.js';
import {isScalar} from '../../../core/value.js';
import {blanksAt, matchAt, opensLine, startOfLine, startOfNextLine} from '../../../text/lines.js';
import type {KeyedValue, MemberEdit} from '../member-edits.js';
import type {Member, OutlineNode} from '../outline.js';
import type {EditedText} from './edited-text.js';
import {columnOf} from './layout.js';
import {printBlockEntry} from './print-block.js';
import {StyleExamples} from './style-examples.js';

/** A block collection while it is being edited. */
type Block = {
	readonly node: OutlineNode;
	/** The indentation of its members. */
	readonly indent: string;
	readonly examples: StyleExamples;
};

const commentAndBlankLines = /(?:[ \t]*(?:#.*)?\r?\n)*/y;

/** Adds and removes members of a YAML block collection, as whole lines. It must keep or gain at least one member. */
export function editBlock(edited: EditedText, node: OutlineNode, edits: ReadonlyArray<MemberEdit<Member>>): void {
	const {text, splices} = edited;
	const indent = ' '.repeat(columnOf(text, node.start));
	const block = {node, indent, examples: new StyleExamples(edits)};
	const startsAfterDash = !opensLine(text, node.start);
	const remainingEdits = startsAfterDash ? editStartAfterDash(edited, block, edits) : edits;

	let offset = startOfCommentsAbove(text, node.start);
	for (const {before, after} of remainingEdits) {
		block.examples.note(before);
		if (before) {
			offset = endOfMember(text, before.location, indent);
			if (!after) {
				splices.remove(startOfLine(text, before.location.start), offset);
			}
		} else if (after) {
			splices.insert(offset, `${indent}${printNewMember(edited, block, after, offset)}\n`);
		}
	}
}

/** Whether a block scalar that ended at this line start would swallow the indented comments or blanks that follow. */
export function wouldJoinBlockScalar(text: string, offset: number, indent: string): boolean {
	const followingLines = matchAt(text, offset, commentAndBlankLines).split('\n');
	return followingLines.some(line => blanksAt(line, 0).length > indent.length);
}

/**
 * In `- a: 1`, the block's first line is the dash's too, so it cannot be added or removed whole, and whatever comes
 * first must stand on it. This makes the edits before the first member that stays, and returns the others.
 */
function editStartAfterDash(
	edited: EditedText,
	block: Block,
	edits: ReadonlyArray<MemberEdit<Member>>,
): ReadonlyArray<MemberEdit<Member>> {
	const {text, splices} = edited;
	const {node, indent} = block;
	const firstKept = edits.findIndex(({before, after}) => before && after);
	if (firstKept === 0) {
		return edits;
	}

	const keepsNone = firstKept === -1;
	const leadingEdits = keepsNone ? edits : edits.slice(0, firstKept);
	const lastRemoved = leadingEdits.findLast(({before}) => before)?.before?.location;
	const endOfRemoved = lastRemoved ? endOfMember(text, lastRemoved, indent) : node.start;
	const additions = leadingEdits.flatMap(({after}) => after ?? []);
	const printed = additions.map(addition => printNewMember(edited, block, addition, endOfRemoved));
	if (keepsNone) {
		splices.replace(node.start, endOfRemoved, printed.join(`\n${indent}`) + '\n');
		return [];
	}

	// What follows moves up to the dash, or gets its indentation from the last addition.
	const startOfRest = lastRemoved ? endOfRemoved + matchAt(text, endOfRemoved, /\s*/y).length : node.start;
	splices.replace(node.start, startOfRest, printed.map(member => `${member}\n${indent}`).join(''));
	return edits.slice(firstKept);
}

function printNewMember({text, layout}: EditedText, block: Block, member: KeyedValue, offset: number): string {
	const {key, value} = member;
	// The items of a list look alike, and so do the lists in an object. An object's other entries need not.
	const followsExample = key === undefined || value.kind === 'list';
	const example = followsExample ? block.examples.exampleFor(value) : undefined;
	const isNestedList = value.kind === 'list' && !value.items.every(item => isScalar(item));
	return printBlockEntry(member, block.indent, layout, {
		quote: example && text[example.start],
		isFlow: example?.style === 'flow' && !isNestedList,
		avoidsBlockScalars: wouldJoinBlockScalar(text, offset, block.indent),
	});
}

/** The start of the line after a member and after the comments that are indented under it. */
function endOfMember(text: string, {value}: Member, indent: string): number {
	let end = startOfNextLine(text, value.end);
	for (;;) {
		const upToComment = matchAt(text, end, /\s*#/y);
		const commentStart = end + upToComment.length - 1;
		const hasIndentedComment = upToComment !== '' && columnOf(text, commentStart) > indent.length;
		if (!hasIndentedComment) {
			return end;
		}

		end = startOfNextLine(text, commentStart);
	}
}
