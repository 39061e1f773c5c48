import {limits} from '../../core/limits.js';
import {forUnicodeMode} from '../../core/regexp.js';
import type {RenderBudget} from '../evaluate/budget.js';
import {TagError} from '../tag-error.js';
import {refusingStandIns, textFilter, textTest, type FilterTable} from './filter.js';
import {notingChange} from './text.js';

/** Filters that take a regular expression. */
export const patternFilters: FilterTable = {
	matches: textTest(matches),
	replace_pattern: refusingStandIns(notingChange(textFilter(replacePattern, 2))),
};

function matches(text: string, source: string, budget: RenderBudget): boolean {
	return budget.spendOnPattern(() => compile(source, 'u').test(text), tooSlow);
}

function replacePattern(
	text: string,
	[source = '', replacement = '']: readonly string[],
	budget: RenderBudget,
): string {
	if (/\\\d/.test(replacement)) {
		const hint = 'Write $1 for the first group.';
		throw new TagError('bad-argument', String.raw`The filter replace_pattern does not read \1 as a group.`, hint);
	}

	return budget.spendOnPattern(() => {
		const pattern = compile(source, 'gu');
		budget.spendOnText(longestResult(text, pattern, replacement));
		return text.replaceAll(pattern, replacement);
	}, tooSlow);
}

/** A bound, so that a result beyond the limit is never built. Each `$` may stand for the match's longest group. */
function longestResult(text: string, pattern: RegExp, replacement: string): number {
	const groupCount = replacement.split('$').length - 1;
	const usesSurroundings = /\$[`']/.test(replacement);
	let length = text.length;
	for (const match of text.matchAll(pattern)) {
		// A group that took no part in the match is undefined.
		const longestGroup = Math.max(...match.map((group: string | undefined) => group?.length ?? 0));
		length += replacement.length + groupCount * (usesSurroundings ? text.length : longestGroup);
	}

	return length;
}

function compile(source: string, flags: string): RegExp {
	try {
		return new RegExp(forUnicodeMode(source), flags);
	} catch (error) {
		// The message quotes the pattern, which may be a secret, and ends with the cause.
		const cause = String(error).split(': ').at(-1) ?? '';
		throw new TagError('bad-pattern', `This pattern is not a regular expression: ${cause.toLowerCase()}.`);
	}
}

function tooSlow(): TagError {
	return new TagError('limit', `This pattern runs longer than the limit of ${limits.patternMilliseconds} ms.`);
}
