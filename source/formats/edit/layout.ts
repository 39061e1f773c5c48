import type {DataFormat} from './data-text.js';
import {blanksAt, indentAt, matchAt, opensLine, startOfBlanks} from '../../text/lines.js';
import type {Member, Node, Outline} from './outline.js';

/** The habits of a file, for new text to follow. */
export type Layout = {
	readonly format: DataFormat;
	/** One level of indentation. */
	readonly unit: string;
	/** How far the dashes of a YAML list stand in from its key. */
	readonly dashIndent: string;
	/** The blanks after a colon and after a comma, inside brackets. */
	readonly colonGap: string;
	readonly commaGap: string;
	/** The blanks inside brackets that open and close on one line. */
	readonly objectPadding: string;
	readonly listPadding: string;
	readonly hasTrailingCommas: boolean;
	/** A list of scalars in brackets goes on one line, even where objects are spread out. */
	readonly hasOneLineLists: boolean;
};

type Habits = {-readonly [Name in keyof Layout]?: Layout[Name]};

/** The first example of each habit decides it. */
export function detectLayout(text: string, format: DataFormat, outlines: readonly Outline[]): Layout {
	const habits: Habits = {};

	function visit(node: Node, owner?: Member): void {
		const [first] = node.members ?? [];
		if (first && node.style === 'flow') {
			noteFlow(habits, text, node, first);
		} else if (first && owner?.key) {
			habits[first.key ? 'unit' : 'dashIndent'] ??= ' '.repeat(columnOf(text, first) - columnOf(text, owner));
		}

		for (const member of node.members ?? []) {
			visit(member.value, member);
		}
	}

	for (const {root} of outlines) {
		visit(root);
	}

	const unit = habits.unit ?? (habits.dashIndent || '  ');
	return {
		format,
		unit,
		dashIndent: habits.dashIndent ?? unit,
		colonGap: habits.colonGap ?? ' ',
		commaGap: habits.commaGap ?? habits.colonGap ?? ' ',
		objectPadding: habits.objectPadding ?? '',
		listPadding: habits.listPadding ?? '',
		hasTrailingCommas: habits.hasTrailingCommas ?? false,
		hasOneLineLists: habits.hasOneLineLists ?? false,
		// YAML cannot indent blocks with tabs, nor do without the blank after a colon.
		...(format === 'yaml' && {unit: unit.replaceAll('\t', '  '), colonGap: ' '}),
	};
}

/** Counted from 0. */
export function columnOf(text: string, {start}: Pick<Member, 'start'>): number {
	return start === 0 ? 0 : start - text.lastIndexOf('\n', start - 1) - 1;
}

/** Whether the members of a collection in brackets start on the line after the bracket. */
export function isSpread(text: string, {members: [first] = []}: Node): boolean {
	return first !== undefined && opensLine(text, first.start);
}

function noteFlow(habits: Habits, text: string, node: Node, first: Member): void {
	const members = node.members ?? [];
	if (first.key) {
		habits.colonGap ??= first.value.start > first.indicatorEnd ? ' ' : '';
	} else if (members.every(({value}) => value.style === 'scalar')) {
		habits.hasOneLineLists ??= !isSpread(text, node);
	}

	if (isSpread(text, node)) {
		habits.unit ??= indentAt(text, first.start).slice(indentAt(text, node.start).length) || undefined;
		habits.hasTrailingCommas ??= matchAt(text, members.at(-1)?.value.end ?? 0, /\s*,/y) !== '';
		return;
	}

	habits[first.key ? 'objectPadding' : 'listPadding'] ??= blanksAt(text, node.start + 1).slice(0, 1);
	const second = members[1]?.start;
	if (second !== undefined) {
		habits.commaGap ??= startOfBlanks(text, second) < second ? ' ' : '';
	}
}
