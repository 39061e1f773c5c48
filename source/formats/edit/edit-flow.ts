import type {Value} from '../../core/value.js';
import {Models, type EditedText} from './draft.js';
import {isSpread} from './layout.js';
import {blanksAt, endOfLine, indentAt, matchAt, opensLine, startOfBlanks, startOfLine} from '../../text/lines.js';
import type {Member, Node} from './outline.js';
import {printFlowEntry} from './print-flow.js';
import type {KeyedValue, MemberEdit} from './steps.js';

/** What follows a member. */
type Tail = {
	readonly comma: number | undefined;
	/** Past the comma, or else past the value. */
	readonly end: number;
	/** Past the comments that follow on the same line, too. */
	readonly commentsEnd: number;
	readonly endsLine: boolean;
};

const trivia = {
	json: {anywhere: /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y, onLine: /(?:[ \t]*(?:\/\/.*|\/\*[^]*?\*\/))*/y},
	yaml: {anywhere: /(?:\s|#.*)*/y, onLine: /[ \t]*#.*/y},
};

/** Adds and removes members of a collection in brackets that has some, and sees to the commas. */
export function editFlow(draft: EditedText, node: Node, steps: ReadonlyArray<MemberEdit<Member>>): void {
	const last = node.members?.at(-1);
	const hasTrailingComma = last !== undefined && tailOf(draft, last.value.end).comma !== undefined;
	const lastStep = steps.findLastIndex(({next}) => next);
	const models = new Models(steps);
	let previous: Member | undefined;
	for (const [index, {old, next}] of steps.entries()) {
		const needsComma = index < lastStep || hasTrailingComma;
		models.pass(old);
		if (old && next) {
			previous = old.part;
			setComma(draft, previous, needsComma);
		} else if (next) {
			add(draft, next, {node, previous, model: models.for(next.value), needsComma, isFollowed: index < lastStep});
		}
	}

	removeAll(draft, node, steps);
}

/** Whether a new value is spread over lines: if its model is, and without one if JSON gives it lines of its own. */
export function shouldSpread({text, layout}: EditedText, value: Value, model: Node | undefined): boolean {
	const isList = value.kind === 'list';
	const hasModel = model?.members?.[0] !== undefined && isList === (model.members[0].key === undefined);
	return hasModel ? isSpread(text, model) : layout.format === 'json';
}

/** Writes the first members of an empty collection after the comments that it holds. */
export function fillAfterComments(draft: EditedText, node: Node, entries: readonly KeyedValue[]): void {
	const {text, layout, splices} = draft;
	const closer = node.end - 1;
	const outer = indentAt(text, node.start);
	const indent = outer + layout.unit;
	const lines = entries.map(entry => `\n${indent}${printFlowEntry(entry, layout, {indent})}`).join(',');
	const commentsEnd = node.start + text.slice(node.start, closer).trimEnd().length;
	splices.insert(
		commentsEnd,
		lines + (layout.hasTrailingCommas ? ',' : '') + (opensLine(text, closer) ? '' : `\n${outer}`),
	);
}

function tailOf({text, layout}: EditedText, valueEnd: number): Tail {
	const {anywhere, onLine} = trivia[layout.format];
	const following = valueEnd + matchAt(text, valueEnd, anywhere).length;
	const comma = text[following] === ',' ? following : undefined;
	const end = comma === undefined ? valueEnd : comma + 1;
	const commentsEnd = end + matchAt(text, end, onLine).length;
	return {comma, end, commentsEnd, endsLine: matchAt(text, commentsEnd, /[ \t]*\r?\n/y) !== ''};
}

function setComma(draft: EditedText, {value}: Member, isNeeded: boolean): void {
	const {comma, commentsEnd, endsLine} = tailOf(draft, value.end);
	if (isNeeded && comma === undefined) {
		draft.splices.insert(endsLine ? value.end : commentsEnd, ',');
	} else if (!isNeeded && comma !== undefined) {
		draft.splices.remove(comma, comma + 1);
	}
}

type Position = {
	node: Node;
	previous: Member | undefined;
	model: Member | undefined;
	needsComma: boolean;
	isFollowed: boolean;
};

function add(draft: EditedText, entry: KeyedValue, {node, previous, model, needsComma, isFollowed}: Position): void {
	const {text, layout, splices} = draft;
	const neighbour = (previous ?? node.members?.[0] ?? node).start;
	const tail = previous ? tailOf(draft, previous.value.end) : tailOf(draft, node.start + 1);
	const quote = model && entry.key === undefined ? text[model.value.start] : undefined;
	const comma = needsComma ? ',' : '';
	const isAlone = opensLine(text, neighbour);
	if (tail.endsLine && (isAlone || tail.commentsEnd > tail.end)) {
		const indent =
			indentAt(text, neighbour) + (isAlone || startOfLine(text, neighbour) > node.start ? '' : layout.unit);
		const printed = printFlowEntry(entry, layout, {
			quote,
			indent: shouldSpread(draft, entry.value, model?.value) ? indent : undefined,
		});
		splices.insert(endOfLine(text, tail.commentsEnd), `\n${indent}${printed}${comma}`);
		return;
	}

	const printed = printFlowEntry(entry, layout, {quote}) + comma;
	if (previous) {
		splices.insert(tail.comma === undefined ? tail.commentsEnd : tail.end, layout.commaGap + printed);
	} else {
		splices.insert(neighbour, printed + (isFollowed ? layout.commaGap : ''));
	}
}

/** Members that share a line go together, so that the line goes with them if they are all it has. */
function removeAll(draft: EditedText, node: Node, steps: ReadonlyArray<MemberEdit<Member>>): void {
	const {text, splices} = draft;
	const written = steps.flatMap(({old, next}) => (old ? [{member: old.part, stays: next !== undefined}] : []));
	let runStart: number | undefined;
	let followsKept = false;
	for (const [index, {member, stays}] of written.entries()) {
		followsKept ||= stays;
		if (stays) {
			continue;
		}

		runStart ??= member.start;
		const {end, commentsEnd, endsLine} = tailOf(draft, member.value.end);
		if (!endsLine && written[index + 1]?.stays === false) {
			continue;
		}

		const isFirstOnLine = opensLine(text, runStart);
		if (isFirstOnLine && endsLine) {
			const lineStart = startOfLine(text, runStart);
			splices.remove(lineStart - (text[lineStart - 2] === '\r' ? 2 : 1), endOfLine(text, commentsEnd));
		} else if (followsKept && !isFirstOnLine) {
			splices.remove(startOfBlanks(text, runStart), end);
		} else {
			splices.remove(runStart, end + (member === node.members?.at(-1) || endsLine ? 0 : blanksAt(text, end).length));
		}

		runStart = undefined;
	}
}
