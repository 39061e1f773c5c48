import {listIndex, type KeyPath} from '../../core/key-path.js';
import {numberValue} from '../../core/value.js';
import {defaultDelimiters, dialect, type EngineSettings} from '../../template/index.js';
import {tagsBetween} from '../find-tags.js';
import {javaScriptText} from '../values.js';

/** One step of a key: quoted text, or all up to the next dot or bracket. */
const stepPattern = /"[^"]+"|'[^']+'|`[^`]+`|[^.[\]]+/g;

const listLength = dialect.valueFilter([0, 0], input =>
	input.kind === 'list' ? numberValue(input.items.length, input.origin) : undefined,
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
			return dialect.sectionTag(name, parseKey(name, isInSection));
		case '/':
			return dialect.closingTag(name);
		default:
			return dialect.printTag(inside, parseKey(inside, isInSection));
	}
}

function parseKey(key: string, isInSection: boolean): dialect.Expression {
	function reference(steps: KeyPath): dialect.Expression {
		// Outside a section, `this` is a key like any other.
		const isLocal = isInSection && steps[0] === 'this';
		return dialect.referenceTo(key, isLocal ? steps.slice(1) : steps, isLocal);
	}

	const writtenSteps = key.match(stepPattern) ?? [key];
	const path = writtenSteps.map(step => listIndex(step) ?? step.replace(/^(["'`])(.+)\1$/, '$2'));
	if (path.length < 2 || path.at(-1) !== 'length') {
		return reference(path);
	}

	// As in JavaScript, `items.length` is an object's key of that name, or the length of a list.
	const parent = reference(path.slice(0, -1));
	return dialect.firstOf(reference(path), dialect.filtered(parent, 'length', listLength));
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
