import {doubleQuoted, unprintable, wouldBeRetyped} from './quoting.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';
import type {Insertion, Unsafe} from '../escape/piece.js';
import {isSerialized, type Token} from '../escape/token.js';
import {addsNoEntries, spellSerialized} from './escape-serialized.js';
import {blank, documentMarker, isDocumentMarker, type Setting} from './escape-syntax.js';

type Line = {
	readonly start: number;
	readonly end: number;
	readonly isKey: boolean;
};

const lineEnds = {
	block: /[\r\n]|:(?![^ \t\r\n])|[ \t]#/g,
	flow: /[\r\n,[\]{}]|:(?![^ \t\r\n,[\]{}])|[ \t]#/g,
};
const indicators = {
	block: /^[ \t]*(?:[,[\]{}#&*!|>'"%@`]|[-?:](?![^ \t]))/,
	flow: /^[ \t]*(?:[,[\]{}#&*!|>'"%@`?:]|-(?![^ \t]))/,
};
// A tab is allowed, but PyYAML refuses it.
const breakers = {block: /[\t\n]|: | #/g, flow: /[\t\n,[\]{}]|: | #/g};
const space = /[ \t\r\n]*/y;
const longestKey = 1024;

const breaksPlain: Unsafe = {
	cause: 'it would break the unquoted YAML value that it is part of',
	hint: 'Put double quotes around the whole value.',
};
const retypesPlain: Unsafe = {
	cause: 'it is a string, but YAML would read the unquoted value that it is part of as another type',
	hint: 'Put double quotes around the whole value.',
};
const notAValue: Unsafe = {
	cause: 'no value is due at this place in the YAML',
	hint: 'Use | yaml for a list or an object, or | raw if the value is itself YAML syntax.',
};
const keyTooLong: Unsafe = {
	cause: `a YAML key may have at most ${longestKey} characters`,
	hint: 'Write it as an explicit key, after a question mark.',
};

/** Spells the values in the plain scalar at `start`. It is absent if it was only empty values, and a node on the next line takes its place. */
export function scanPlain(draft: UnescapedOutput, start: number, setting: Setting): {end: number; isAbsent: boolean} {
	let line = lineAt(draft, start, setting);
	const token = draft.take(start, line.end);
	if (token?.whole && isSerialized(token.whole)) {
		const isAbsent = !line.isKey && addsNoEntries(draft, token.whole, setting);
		token.spell((_text, hole) => (isAbsent ? '' : spellSerialized(draft, hole, setting)));
		return {end: line.end, isAbsent};
	}

	let next = line.isKey ? undefined : lineAfter(draft, line, setting);
	// A line that holds a key cannot continue a scalar, and a scalar cannot stand above it.
	const isMisplaced = !line.isKey && (!setting.isDue || (next?.isKey === true && !setting.isFlow));
	if (token && (isMisplaced || next) && isVacant(token)) {
		return {end: line.end, isAbsent: true};
	}

	// A kept tag, or one of Helm's, looks like a finished flow mapping but will become text.
	const followsTag = isMisplaced && draft.text.endsWith('}}', draft.trimEnd(0, start));
	if (token?.whole && isMisplaced && !followsTag) {
		token.refuse(notAValue);
	} else if (token) {
		spellFirstLine(token, setting, line.isKey, !next && !followsTag);
	}

	while (next && !isMisplaced) {
		line = next;
		const later = draft.take(line.start, line.end);
		if (later) {
			checkPart(later, setting, /^[ \t]*#/, draft.text[line.start - 1] === '\n');
		}

		next = line.isKey ? undefined : lineAfter(draft, line, setting);
	}

	return {end: line.end, isAbsent: false};
}

function lineAt(draft: UnescapedOutput, start: number, setting: Setting): Line {
	const stop = draft.find(lineEnds[contextOf(setting)], start + 1);
	return {start, end: draft.trimEnd(start, stop), isKey: draft.text[stop] === ':'};
}

/** The line that continues the scalar, if one does. */
function lineAfter(draft: UnescapedOutput, {end}: Line, setting: Setting): Line | undefined {
	const {text} = draft;
	const start = draft.skip(space, end);
	const lineStart = draft.trimEnd(end, start);
	if (lineStart === end || start === text.length || text[start] === '#' || isDocumentMarker(text, lineStart)) {
		return undefined;
	}

	const continues = setting.isFlow ? !',[]{}:'.includes(text.charAt(start)) : start - lineStart > setting.parent;
	// What a filter wrote is a node of its own.
	const isNode = draft.nextHole?.offset === start && draft.nextHole.kind === 'yaml';
	return continues && !isNode ? lineAt(draft, start, setting) : undefined;
}

function isVacant({text, holes}: Token): boolean {
	return /^ *$/.test(text) && holes.every(hole => hole.text === '');
}

/** `isComplete` says that the line is all there is of the scalar. */
function spellFirstLine(token: Token, setting: Setting, isKey: boolean, isComplete: boolean): void {
	if (token.whole && isComplete) {
		token.spell((_text, hole) => spellWhole(hole, setting, isKey));
	} else {
		checkPart(token, setting, indicators[contextOf(setting)], setting.column === 0);
		if (isComplete && !setting.isTagged && wouldBeRetyped(token.text.trim())) {
			token.refuse(
				retypesPlain,
				token.holes.filter(({kind, text}) => kind === 'string' && text !== ''),
			);
		}

		// An empty value would leave the key indented by the space after it, or leave no key.
		token.refuse(breaksPlain, isKey ? token.opening(/^(?: |$)/) : []);
	}

	if (isKey) {
		token.refuse(keyTooLong, token.spelledLength > longestKey ? token.holes : []);
	}
}

function spellWhole({kind, text}: Insertion, setting: Setting, isKey: boolean): string {
	if (kind === 'null' && !isKey) {
		// In a flow list, nothing would be no item.
		return setting.isFlow ? 'null' : '';
	}

	const context = contextOf(setting);
	const wouldBreak =
		indicators[context].test(text) ||
		text.search(breakers[context]) !== -1 ||
		unprintable.test(text) ||
		// YAML 1.1 gives `<<` and `=` a meaning, and ends a scalar at any `?` inside brackets.
		/^(?: |$|<<$|=$)|[ :]$/.test(text) ||
		(setting.isFlow && text.includes('?')) ||
		(setting.column === 0 && documentMarker.test(text));
	return wouldBreak || (kind === 'string' && !setting.isTagged && wouldBeRetyped(text)) ? doubleQuoted(text) : text;
}

/** Only the template can put quotes around a scalar that is partly its own, so each value must be safe as it is. */
function checkPart(token: Token, setting: Setting, badStart: RegExp, startsLine: boolean): void {
	const content = token.text.trimEnd();
	token.refuseHolding(unprintable, breaksPlain);
	token.refuse(breaksPlain, [
		...token.matching(breakers[contextOf(setting)]),
		...token.trimmed(blank),
		...token.opening(badStart),
		...(startsLine ? token.opening(documentMarker) : []),
		...(content.endsWith(':') ? token.between(content.length - 1, Infinity) : []),
	]);
}

function contextOf({isFlow}: Setting): 'block' | 'flow' {
	return isFlow ? 'flow' : 'block';
}
