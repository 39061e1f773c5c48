import {blanksAt, indentAt, matchAt, opensLine, startOfBlanks, startOfLine} from '../../../text/lines.js';
import type {Member, OutlineNode, Outline} from '../outline.js';

export type Syntax = 'json' | 'yaml';

/** How a file is indented and spaced, for new text to follow. */
export type Layout = {
	readonly syntax: Syntax;
	/** One level of indentation. */
	readonly indentUnit: string;
	/** How far the dashes of a YAML list are indented from its key. */
	readonly dashIndent: string;
	/** The blanks after a colon, inside brackets. */
	readonly colonGap: string;
	/** The blanks after a comma, inside brackets. */
	readonly commaGap: string;
	/** The blanks inside `{ }` that open and close on one line. */
	readonly objectPadding: string;
	/** The blanks inside `[ ]` that open and close on one line. */
	readonly listPadding: string;
	readonly hasTrailingCommas: boolean;
	/** A list of scalars in brackets goes on one line, even where objects take several. */
	readonly hasOneLineLists: boolean;
};

/** The parts of a layout that the text has shown so far. */
type Observed = {-readonly [Name in keyof Layout]?: Layout[Name]};

const defaultIndent = '  ';

/** Reads the layout off a text. The first example of each habit decides it. */
export function detectLayout(text: string, syntax: Syntax, outlines: readonly Outline[]): Layout {
	const observed: Observed = {};
	for (const {root} of outlines) {
		observe(observed, text, root);
	}

	// Dashes may stand right under their key, and then say nothing about indentation.
	const indentUnit = observed.indentUnit ?? (observed.dashIndent || defaultIndent);
	const layout = {
		syntax,
		indentUnit,
		dashIndent: observed.dashIndent ?? indentUnit,
		colonGap: observed.colonGap ?? ' ',
		commaGap: observed.commaGap ?? observed.colonGap ?? ' ',
		objectPadding: observed.objectPadding ?? '',
		listPadding: observed.listPadding ?? '',
		hasTrailingCommas: observed.hasTrailingCommas ?? false,
		hasOneLineLists: observed.hasOneLineLists ?? false,
	};
	if (syntax === 'json') {
		return layout;
	}

	// YAML cannot indent blocks with tabs, nor do without the blank after a colon.
	return {...layout, indentUnit: indentUnit.replaceAll('\t', defaultIndent), colonGap: ' '};
}

/** The layout for a new member of a JSON collection, whose own gaps go before those of the rest of the file. */
export function layoutInside(text: string, collection: OutlineNode, layout: Layout): Layout {
	const firstMember = collection.members?.[0];
	if (!firstMember || layout.syntax !== 'json') {
		return layout;
	}

	const observed: Observed = {};
	observeFlow(observed, text, collection, firstMember);
	// In an object of one member, a blank after the colon speaks for one after a comma.
	const commaGap = observed.commaGap ?? (observed.colonGap || layout.commaGap);
	return {...layout, colonGap: observed.colonGap ?? layout.colonGap, commaGap};
}

/** The column of an offset, counted from 0. */
export function columnOf(text: string, offset: number): number {
	return offset - startOfLine(text, offset);
}

/** Whether the members of a collection in brackets start on the line after the bracket. */
export function isMultiline(text: string, collection: OutlineNode): boolean {
	const firstMember = collection.members?.[0];
	return firstMember !== undefined && opensLine(text, firstMember.start);
}

function observe(observed: Observed, text: string, node: OutlineNode, owner?: Member): void {
	const members = node.members ?? [];
	const [firstMember] = members;
	if (firstMember && node.style === 'flow') {
		observeFlow(observed, text, node, firstMember);
	} else if (firstMember && owner?.key) {
		const habit = firstMember.key ? 'indentUnit' : 'dashIndent';
		observed[habit] ??= ' '.repeat(columnOf(text, firstMember.start) - columnOf(text, owner.start));
	}

	for (const member of members) {
		observe(observed, text, member.value, member);
	}
}

function observeFlow(observed: Observed, text: string, collection: OutlineNode, firstMember: Member): void {
	const members = collection.members ?? [];
	const isObject = firstMember.key !== undefined;
	const hasSeveralLines = isMultiline(text, collection);
	if (isObject) {
		observed.colonGap ??= firstMember.value.start > firstMember.indicatorEnd ? ' ' : '';
	} else if (members.every(({value}) => value.style === 'scalar')) {
		observed.hasOneLineLists ??= !hasSeveralLines;
	}

	if (hasSeveralLines) {
		const outerIndent = indentAt(text, collection.start);
		const addedIndent = indentAt(text, firstMember.start).slice(outerIndent.length);
		if (addedIndent !== '') {
			observed.indentUnit ??= addedIndent;
		}

		const endOfLastMember = members.at(-1)?.value.end ?? 0;
		observed.hasTrailingCommas ??= matchAt(text, endOfLastMember, /\s*,/y) !== '';
		return;
	}

	const padding = isObject ? 'objectPadding' : 'listPadding';
	observed[padding] ??= blanksAt(text, collection.start + 1).slice(0, 1);
	const secondMember = members[1];
	if (secondMember) {
		observed.commaGap ??= startOfBlanks(text, secondMember.start) < secondMember.start ? ' ' : '';
	}
}
