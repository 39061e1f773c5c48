import {listIndex, type KeyPath} from '../../core/key-path.js';
import {numberValue} from '../../core/value.js';
import {defaultDelimiters, dialect, type EngineSettings} from '../../template/index.js';
import {tagsBetween} from '../find-tags.js';
import {LiveMembers} from '../live-data.js';
import {javaScriptText} from '../values.js';

/** One step of a key: quoted text, or all up to the next dot or bracket. */
const stepPattern = /"[^"]+"|'[^']+'|`[^`]+`|[^.[\]]+/g;

const listLength = dialect.valueFilter([0, 0], input =>
	input.kind === 'list' ? numberValue(input.items.length, input.origin) : undefined,
);

/** Lets a section repeat for a caller's collection that is no array. */
const asList = dialect.valueFilter([0, 0], input =>
	input.kind === 'object' && input.entries instanceof LiveMembers ? (input.entries.items ?? input) : input,
);

/** The language of the `template-file` package: a tag is a key of any characters, or opens or closes a section. */
export function templateFileSettings(): EngineSettings {
	return {
		missing: 'empty',
		escape: 'none',
		dialect: {
			findTags: text => tagsBetween(text, defaultDelimiters),
			readTag: (inside, {isInSection}) => readTag(inside, isInSection),
			sectionLayout,
			printCollection: javaScriptText,
		},
	};
}

function readTag(inside: string, isInSection: boolean): dialect.DialectTag {
	const name = inside.slice(1).trim();
	switch (inside[0]) {
		case '#':
			return dialect.sectionTag(name, dialect.filtered(parseKey(name, isInSection), 'list', asList));
		case '/':
			return dialect.closingTag(name);
		default:
			return dialect.printTag(inside, parseKey(inside, isInSection));
	}
}

function parseKey(key: string, isInSection: boolean): dialect.Expression {
	const writtenSteps = key.match(stepPattern) ?? [key];
	const path = writtenSteps.map(step => listIndex(step) ?? step.replace(/^(["'`])(.+)\1$/, '$2'));
	const value = lookUp(key, path, isInSection);
	if (path.length < 2 || path.at(-1) !== 'length') {
		return value;
	}

	// As in JavaScript, `items.length` is an object's key of that name, or the length of a list.
	const parent = lookUp(key, path.slice(0, -1), isInSection);
	return dialect.firstOf(value, dialect.filtered(parent, 'length', listLength));
}

function lookUp(key: string, path: KeyPath, isInSection: boolean): dialect.Expression {
	const [first] = path;
	// Outside a section, `this` and `.` are keys like any other.
	if (isInSection && (first === 'this' || first === '.')) {
		return dialect.referenceTo(key, path.slice(1), true);
	}

	const inItem = dialect.referenceTo(key, path, true);
	// The engine would take a missing `$` for all the data.
	if (key === '$') {
		return inItem;
	}

	// The engine's loop variables would hide an item's own `@key` or `@index`, which data made from XML often has.
	const anywhere = dialect.referenceTo(key, path);
	return isInSection && String(first).startsWith('@') ? dialect.firstOf(inItem, anywhere) : anywhere;
}

/** A section loses the indent before it, the line breaks that it starts with, and the white space that it ends in. */
function sectionLayout(text: string): dialect.SectionLayout {
	const hasOnlyCrLf = text.includes('\r\n') && !/(?<!\r)\n/.test(text);
	return {
		separator: hasOnlyCrLf ? '\r\n' : '\n',
		openingSpan: ({start, end}) => ({start: dialect.startOfBlankRun(text, start), end: skipLineBreaks(text, end)}),
		closingSpan: ({start, end}) => ({start: text.slice(0, start).trimEnd().length, end}),
	};
}

function skipLineBreaks(text: string, from: number): number {
	let index = from;
	while (text[index] === '\n' || text.startsWith('\r\n', index)) {
		index++;
	}

	return index;
}
