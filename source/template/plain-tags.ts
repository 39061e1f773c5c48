import {limits} from '../core/limits.js';
import {isPrivate} from '../core/privacy.js';
import {isScalar} from '../core/value.js';
import type {Scope} from './evaluate/scope.js';
import {defaultDelimiters} from './syntax/delimiters.js';

/** What each tag prints, by its inside. Not a Map, whose key would be a slice that keeps its whole template alive. */
type PrintedTags = Record<string, string | undefined>;

const [startDelimiter, endDelimiter] = defaultDelimiters;
const plainName = /^ *(?!(?:this|else)\b)([A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*) *$/;
/** For each scope, by the special characters of the output's format. */
const printedByScope = new WeakMap<Scope, Map<RegExp | undefined, PrintedTags>>();

/**
 * The fast path for the commonest template: one whose tags are all bare names, such as `{{ app.name }}`, of public
 * scalars. It builds no tree, which makes it several times faster. At anything else it gives `undefined`, and the
 * template is parsed as usual. So it is if a value has one of `specialCharacters`, and may need escaping.
 */
export function renderPlainTags(text: string, scope: Scope, specialCharacters?: RegExp): string | undefined {
	const printedTags = printedTagsOf(scope, specialCharacters);
	let output = '';
	let position = 0;
	for (let start = text.indexOf(startDelimiter); start !== -1; start = text.indexOf(startDelimiter, position)) {
		const end = text.indexOf(endDelimiter, start + startDelimiter.length);
		if (end === -1) {
			return undefined;
		}

		const inside = text.slice(start + startDelimiter.length, end);
		const printed = printedTags[inside] ?? printAndRemember(inside, scope, printedTags, specialCharacters);
		if (printed === undefined || output.length + printed.length + text.length - position > limits.outputCharacters) {
			return undefined;
		}

		output += text.slice(position, start) + printed;
		position = end + endDelimiter.length;
	}

	return output + text.slice(position);
}

function printedTagsOf(scope: Scope, specialCharacters: RegExp | undefined): PrintedTags {
	let printedByFormat = printedByScope.get(scope);
	if (!printedByFormat) {
		printedByFormat = new Map();
		printedByScope.set(scope, printedByFormat);
	}

	let printedTags = printedByFormat.get(specialCharacters);
	if (!printedTags) {
		printedTags = Object.create(null) as PrintedTags;
		printedByFormat.set(specialCharacters, printedTags);
	}

	return printedTags;
}

function printAndRemember(
	inside: string,
	scope: Scope,
	printedTags: PrintedTags,
	specialCharacters: RegExp | undefined,
): string | undefined {
	const name = inside.length < limits.tagCharacters ? plainName.exec(inside)?.[1] : undefined;
	const value = name === undefined ? undefined : scope.get(name.split('.'));
	if (!value || !isScalar(value) || isPrivate(value) || specialCharacters?.test(value.text)) {
		return undefined;
	}

	printedTags[inside] = value.text;
	return value.text;
}
