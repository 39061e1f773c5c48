import {isScalar} from '../../core/value.js';
import {Models, type EditedText} from './draft.js';
import {columnOf} from './layout.js';
import {blanksAt, matchAt, opensLine, startOfLine, startOfNextLine} from '../../text/lines.js';
import type {Member, Node} from './outline.js';
import {printBlockEntry} from './print-block.js';
import type {KeyedValue, MemberEdit} from './steps.js';

/** Adds and removes members of a YAML block that keeps or gains at least one. The text ends with a line end. */
export function editBlock(draft: EditedText, node: Node, steps: ReadonlyArray<MemberEdit<Member>>): void {
	const {text, splices} = draft;
	const indent = ' '.repeat(columnOf(text, node));
	const models = new Models(steps);
	const firstKept = steps.findIndex(({old, next}) => old && next);
	// In `- a: 1`, the first line is the dash's too, and whatever comes first must stand on it.
	const sharedCount = opensLine(text, node.start) ? 0 : firstKept === -1 ? steps.length : firstKept;
	if (sharedCount > 0) {
		const shared = steps.slice(0, sharedCount);
		const lastRemoved = shared.findLast(({old}) => old)?.old?.part;
		const end = lastRemoved ? endOfMember(text, lastRemoved, indent) : node.start;
		const rest = lastRemoved && firstKept !== -1 ? end + matchAt(text, end, /\s*/y).length : end;
		const lines = shared.flatMap(({next}) => (next ? [print(draft, next, {indent, models, offset: end})] : []));
		splices.replace(
			node.start,
			rest,
			firstKept === -1 ? `${lines.join(`\n${indent}`)}\n` : lines.map(line => `${line}\n${indent}`).join(''),
		);
	}

	let offset = startOfCommentsAbove(text, node.start);
	for (const {old, next} of steps.slice(sharedCount)) {
		models.pass(old);
		if (old) {
			offset = endOfMember(text, old.part, indent);
			if (!next) {
				splices.remove(startOfLine(text, old.part.start), offset);
			}
		} else if (next) {
			splices.insert(offset, `${indent}${print(draft, next, {indent, models, offset})}\n`);
		}
	}
}

/** Whether a block scalar that ended at this line start would swallow the comments or blanks that follow. */
export function isCrowded(text: string, offset: number, indent: string): boolean {
	return matchAt(text, offset, /(?:[ \t]*(?:#.*)?\r?\n)*/y)
		.split('\n')
		.some(line => blanksAt(line, 0).length > indent.length);
}

function print(
	{text, layout}: EditedText,
	entry: KeyedValue,
	{indent, models, offset}: {indent: string; models: Models; offset: number},
): string {
	// The items of a list look alike, which the entries of an object need not.
	const model = entry.key === undefined || entry.value.kind === 'list' ? models.for(entry.value)?.value : undefined;
	const isFlat = entry.value.kind !== 'list' || entry.value.items.every(item => isScalar(item));
	return printBlockEntry(entry, indent, layout, {
		quote: model && text[model.start],
		isFlow: model?.style === 'flow' && isFlat,
		avoidsBlockScalars: isCrowded(text, offset, indent),
	});
}

/** The start of the line after a member and after the comments that are indented under it. */
function endOfMember(text: string, {value}: Member, indent: string): number {
	let end = startOfNextLine(text, value.end);
	for (;;) {
		const lead = matchAt(text, end, /\s*#/y);
		if (lead === '' || columnOf(text, {start: end + lead.length - 1}) <= indent.length) {
			return end;
		}

		end = startOfNextLine(text, end + lead.length);
	}
}

/** Comments right above a block's first member are about that member, unless they open the file. */
function startOfCommentsAbove(text: string, offset: number): number {
	const lineStart = startOfLine(text, offset);
	let start = lineStart;
	while (start > 0 && matchAt(text, startOfLine(text, start - 1), /[ \t]*#/y) !== '') {
		start = startOfLine(text, start - 1);
	}

	return start === 0 ? lineStart : start;
}
