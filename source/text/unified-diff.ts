import {findDifferences, fullBudget, type Hunk} from './diff.js';
import {splitLines} from './lines.js';

const contextLines = 3;

/** Hunks that are near enough to share their context, and the stretch that they cover together. */
type Section = Hunk & {readonly hunks: Hunk[]};

/**
 * A diff that `patch` and `git apply` accept, or nothing if the texts are equal. A change of line ends is a change.
 * `showLines` gives what to print for each line of a text, so that a changed secret can be hidden and still be listed.
 */
export function unifiedDiff(
	oldText: string,
	newText: string,
	oldName: string,
	newName: string,
	showLines: (lines: string[]) => string[] = lines => lines,
): string | undefined {
	if (oldText === newText) {
		return undefined;
	}

	const before = splitLines(oldText);
	const after = splitLines(newText);
	const hunks = findDifferences(before, after, fullBudget());
	const shownBefore = showLines(before);
	const shownAfter = showLines(after);
	const sections = groupHunks(hunks).map(section => printSection(section, shownBefore, shownAfter));
	return `--- ${printName(oldName)}\n+++ ${printName(newName)}\n${sections.join('')}`;
}

function groupHunks(hunks: readonly Hunk[]): Section[] {
	const sections: Section[] = [];
	for (const hunk of hunks) {
		const section = sections.at(-1);
		if (section && hunk.start - section.end <= 2 * contextLines) {
			section.end = hunk.end;
			section.to = hunk.to;
			section.hunks.push(hunk);
		} else {
			sections.push({...hunk, hunks: [hunk]});
		}
	}

	return sections;
}

function printSection({start, end, from, to, hunks}: Section, before: string[], after: string[]): string {
	const above = Math.min(contextLines, start);
	const below = Math.min(contextLines, before.length - end);
	let text = `@@ -${printRange(start - above, end + below)} +${printRange(from - above, to + below)} @@\n`;
	let done = start - above;
	for (const hunk of hunks) {
		text +=
			printLines(' ', before.slice(done, hunk.start)) +
			printLines('-', before.slice(hunk.start, hunk.end)) +
			printLines('+', after.slice(hunk.from, hunk.to));
		done = hunk.end;
	}

	return text + printLines(' ', before.slice(done, end + below));
}

/** A range as `first,count`. The format leaves out a count of 1, and numbers an empty range by the line before it. */
function printRange(start: number, end: number): string {
	const count = end - start;
	const firstLine = count === 0 ? start : start + 1;
	return count === 1 ? String(firstLine) : `${firstLine},${count}`;
}

function printLines(sign: string, lines: string[]): string {
	return lines.map(line => sign + line + (line.endsWith('\n') ? '' : '\n\\ No newline at end of file\n')).join('');
}

/** As git writes it: odd characters as in C, and a tab to show where a name with spaces ends. */
function printName(name: string): string {
	const escaped = name
		.replaceAll(/["\\]/g, '\\$&')
		.replaceAll(/[\0-\x1F]/g, character => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`);
	return (escaped === name ? name : `"${escaped}"`) + (name.includes(' ') ? '\t' : '');
}
