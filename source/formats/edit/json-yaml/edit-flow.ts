import type {Value} from '../../../core/value.js';
import {blanksAt, endOfLine, indentAt, matchAt, opensLine, startOfBlanks, startOfLine} from '../../../text/lines.js';
import type {KeyedValue, MemberEdit} from '../member-edits.js';
import type {Member, OutlineNode} from '../outline.js';
import type {EditedText} from './edited-text.js';
import {isMultiline, layoutInside} from './layout.js';
import {printFlowEntry} from './print-flow.js';
import {StyleExamples} from './style-examples.js';

/** What follows a member's value, or the opening bracket: the `, // one` of `"a": 1, // one`. */
type Tail = {
	readonly commaOffset: number | undefined;
	/** Past the comma, or else past the value. */
	readonly end: number;
	/** Past the comments that follow on the same line, too. */
	readonly commentsEnd: number;
	/** Nothing else follows on that line. */
	readonly endsLine: boolean;
};

/** Where a new member goes. */
type NewMemberPlace = {
	readonly collection: OutlineNode;
	/** The nearest old member above it that stays. */
	readonly previous: Member | undefined;
	/** A sibling's value that it should be written like. */
	readonly example: OutlineNode | undefined;
	readonly needsComma: boolean;
	readonly isLast: boolean;
};

const blanksAndComments = {json: /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y, yaml: /(?:\s|#.*)*/y};
const commentsOnLine = {json: /(?:[ \t]*(?:\/\/.*|\/\*[^]*?\*\/))*/y, yaml: /[ \t]*#.*/y};

/** Adds and removes members of a collection in brackets that has some, and adds and removes commas to match. */
export function editFlow(edited: EditedText, collection: OutlineNode, edits: ReadonlyArray<MemberEdit<Member>>): void {
	const lastMember = collection.members?.at(-1);
	const hasTrailingComma = lastMember !== undefined && tailAt(edited, lastMember.value.end).commaOffset !== undefined;
	const lastIndex = edits.findLastIndex(({after}) => after);
	const examples = new StyleExamples(edits);
	const inside = {...edited, layout: layoutInside(edited.text, collection, edited.layout)};
	let previous: Member | undefined;
	for (const [index, {before, after}] of edits.entries()) {
		const isLast = index === lastIndex;
		const needsComma = !isLast || hasTrailingComma;
		examples.note(before);
		if (before && after) {
			setComma(edited, before.location, needsComma);
			previous = before.location;
		} else if (after) {
			addMember(inside, after, {collection, previous, example: examples.exampleFor(after.value), needsComma, isLast});
		}
	}

	removeMembers(edited, collection, edits);
}

/** Writes the first members of an empty collection in brackets, after the comments that it holds. */
export function fillEmptyFlow(edited: EditedText, collection: OutlineNode, members: readonly KeyedValue[]): void {
	const {text, layout, splices, printEntry = printFlowEntry} = edited;
	const closingBracket = collection.end - 1;
	const outerIndent = indentAt(text, collection.start);
	const indent = outerIndent + layout.indentUnit;
	const lines = members.map(member => `\n${indent}${printEntry(member, layout, {indent})}`);
	const trailingComma = layout.hasTrailingCommas ? ',' : '';
	const beforeBracket = opensLine(text, closingBracket) ? '' : `\n${outerIndent}`;
	const commentsEnd = collection.start + text.slice(collection.start, closingBracket).trimEnd().length;
	splices.insert(commentsEnd, lines.join(',') + trailingComma + beforeBracket);
}

/** Whether a new collection gets a line for each member: if its example does, and without one if it is JSON. */
export function shouldBeMultiline({text, layout}: EditedText, value: Value, example: OutlineNode | undefined): boolean {
	const firstMember = example?.members?.[0];
	if (example && firstMember) {
		const isExampleList = firstMember.key === undefined;
		if (isExampleList === (value.kind === 'list')) {
			return isMultiline(text, example);
		}
	}

	return layout.syntax === 'json';
}

function tailAt({text, layout}: EditedText, offset: number): Tail {
	const nextToken = offset + matchAt(text, offset, blanksAndComments[layout.syntax]).length;
	const commaOffset = text[nextToken] === ',' ? nextToken : undefined;
	const end = commaOffset === undefined ? offset : commaOffset + 1;
	const commentsEnd = end + matchAt(text, end, commentsOnLine[layout.syntax]).length;
	const endsLine = matchAt(text, commentsEnd, /[ \t]*\r?\n/y) !== '';
	return {commaOffset, end, commentsEnd, endsLine};
}

function setComma(edited: EditedText, {value}: Member, needsComma: boolean): void {
	const {commaOffset, commentsEnd, endsLine} = tailAt(edited, value.end);
	if (needsComma && commaOffset === undefined) {
		// A comment that ends the line would swallow a comma after it.
		edited.splices.insert(endsLine ? value.end : commentsEnd, ',');
	} else if (!needsComma && commaOffset !== undefined) {
		edited.splices.remove(commaOffset, commaOffset + 1);
	}
}

function addMember(edited: EditedText, member: KeyedValue, place: NewMemberPlace): void {
	const {text, layout, splices, printEntry = printFlowEntry} = edited;
	const {collection, previous, example, needsComma, isLast} = place;
	const neighbour = previous ?? collection.members?.[0] ?? collection;
	const tail = tailAt(edited, previous ? previous.value.end : collection.start + 1);
	const isListItem = member.key === undefined;
	const quote = example && isListItem ? text[example.start] : undefined;
	const comma = needsComma ? ',' : '';

	const followsComment = tail.commentsEnd > tail.end;
	const needsOwnLine = tail.endsLine && (opensLine(text, neighbour.start) || followsComment);
	if (needsOwnLine) {
		const sharesLineWithBracket = startOfLine(text, neighbour.start) <= collection.start;
		const isIndented = opensLine(text, neighbour.start) || !sharesLineWithBracket;
		const indent = indentAt(text, neighbour.start) + (isIndented ? '' : layout.indentUnit);
		const multilineIndent = shouldBeMultiline(edited, member.value, example) ? indent : undefined;
		const ownLine = indent + printEntry(member, layout, {quote, indent: multilineIndent}) + comma;
		splices.insert(endOfLine(text, tail.commentsEnd), `\n${ownLine}`);
		return;
	}

	const printed = printEntry(member, layout, {quote}) + comma;
	if (previous) {
		const offset = tail.commaOffset === undefined ? tail.commentsEnd : tail.end;
		splices.insert(offset, layout.commaGap + printed);
	} else {
		splices.insert(neighbour.start, isLast ? printed : printed + layout.commaGap);
	}
}

/** Neighbours on one line are removed as one run, so that the line goes with them if they are all that it has. */
function removeMembers(edited: EditedText, collection: OutlineNode, edits: ReadonlyArray<MemberEdit<Member>>): void {
	const {text, splices} = edited;
	const oldMembers = edits.flatMap(({before, after}) => (before ? [{member: before.location, isRemoved: !after}] : []));
	let runStart: number | undefined;
	let followsKeptMember = false;
	for (const [index, {member, isRemoved}] of oldMembers.entries()) {
		if (!isRemoved) {
			followsKeptMember = true;
			continue;
		}

		runStart ??= member.start;
		const {end, commentsEnd, endsLine} = tailAt(edited, member.value.end);
		const runGoesOn = !endsLine && oldMembers[index + 1]?.isRemoved;
		if (runGoesOn) {
			continue;
		}

		const startsLine = opensLine(text, runStart);
		if (startsLine && endsLine) {
			splices.remove(endOfLineAbove(text, runStart), endOfLine(text, commentsEnd));
		} else if (followsKeptMember && !startsLine) {
			splices.remove(startOfBlanks(text, runStart), end);
		} else {
			// The next member on the line moves up to where the run started.
			const isFollowedOnLine = !endsLine && member !== collection.members?.at(-1);
			splices.remove(runStart, isFollowedOnLine ? end + blanksAt(text, end).length : end);
		}

		runStart = undefined;
	}
}

function endOfLineAbove(text: string, offset: number): number {
	const lineStart = startOfLine(text, offset);
	const lineEndLength = text[lineStart - 2] === '\r' ? 2 : 1;
	return lineStart - lineEndLength;
}
