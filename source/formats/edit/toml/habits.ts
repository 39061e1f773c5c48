import {blanksAt, indentAt, matchAt, opensLine, startOfBlanks} from '../../../text/lines.js';
import {isMultiline, type Layout} from '../json-yaml/layout.js';
import type {InlineMember, InlineNode, Table} from './outline.js';

/** How a TOML file is spaced and quoted, for new text to follow. */
export type Habits = Omit<Layout, 'syntax'> & {
	/** The `=` with the blanks around it. */
	readonly equals: string;
	readonly quote: string;
};

type Observed = {-readonly [Name in keyof Habits]?: Habits[Name]};

/** As Cargo and most Python tools write it. */
const defaults: Habits = {
	equals: ' = ',
	quote: '"',
	indentUnit: '    ',
	dashIndent: '',
	colonGap: ' ',
	commaGap: ' ',
	objectPadding: ' ',
	listPadding: '',
	hasTrailingCommas: true,
	hasOneLineLists: true,
};

/** Reads the habits off a text. The first example of each decides it. */
export function detectHabits(text: string, root: Table): Habits {
	const observed: Observed = {};
	for (const assignment of root.sections.flatMap(section => section.assignments)) {
		observeMember(observed, text, assignment);
	}

	return {...defaults, ...observed};
}

function observeMember(observed: Observed, text: string, {key, indicatorEnd, value}: InlineMember): void {
	if (key) {
		observed.equals ??= value.start > indicatorEnd ? ' = ' : '=';
	}

	// Single quotes around a backslash or a double quote are there to save an escape, and show no habit.
	const [quote] = value.style === 'scalar' ? matchAt(text, value.start, /"|'(?=[^'"\\\n]+')/y) : '';
	if (quote !== undefined) {
		observed.quote ??= quote;
	}

	observeBrackets(observed, text, value);
	for (const member of value.members ?? []) {
		observeMember(observed, text, member);
	}
}

function observeBrackets(observed: Observed, text: string, collection: InlineNode): void {
	const members = collection.members ?? [];
	const [first, second] = members;
	if (!first) {
		return;
	}

	if (isMultiline(text, collection)) {
		const lastEnd = members.at(-1)?.value.end ?? 0;
		observed.indentUnit ??= indentAt(text, first.start).slice(indentAt(text, collection.start).length);
		observed.hasTrailingCommas ??= matchAt(text, lastEnd, /\s*,/y) !== '';
		return;
	}

	const padding = first.key ? 'objectPadding' : 'listPadding';
	observed[padding] ??= blanksAt(text, collection.start + 1).slice(0, 1);
	if (second && !opensLine(text, second.start)) {
		observed.commaGap ??= startOfBlanks(text, second.start) < second.start ? ' ' : '';
	}
}
