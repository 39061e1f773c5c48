// A masked text is an output with a placeholder in the place of each secret. A placeholder is a label between two NULs:
// the output `token=abc123` is masked as `token=\0token\0`. What stands around the placeholders is called literal text.

import {splitAtPlaceholders} from '../../../core/privacy.js';

/** A line that has a placeholder. */
export type MaskedLine = {
	readonly text: string;
	/** Tells it from the other masked lines, and stays the same for as long as the template leaves the line alone. */
	readonly key: string;
	/** Its position among all lines of the text. */
	readonly index: number;
};

/** What the placeholders of a masked text stand for. */
export type RevealedSecrets = {
	/** Each masked line as it is in the output, by its key. A secret may have turned it into several lines. */
	readonly lines: ReadonlyMap<string, string>;
	/** Each secret as it is written in the output, by its label. */
	readonly values: ReadonlyMap<string, string>;
};

const placeholders = /\0([^\0]*)\0/g;

export function hasPlaceholder(text: string): boolean {
	return text.includes('\0');
}

export function maskedLinesIn(masked: string): MaskedLine[] {
	const maskedLines: MaskedLine[] = [];
	const timesSeen = new Map<string, number>();
	for (const [index, text] of masked.split('\n').entries()) {
		if (hasPlaceholder(text)) {
			const occurrence = timesSeen.get(text) ?? 0;
			timesSeen.set(text, occurrence + 1);
			maskedLines.push({text, key: `${occurrence} ${text}`, index});
		}
	}

	return maskedLines;
}

/** Replaces each masked line by what `textFor` gives for its key. Where that is nothing, the placeholders stay. */
export function replaceMaskedLines(masked: string, textFor: (key: string) => string | undefined): string {
	const lines = masked.split('\n');
	for (const {key, index, text} of maskedLinesIn(masked)) {
		lines[index] = textFor(key) ?? text;
	}

	return lines.join('\n');
}

export function labelsIn(masked: string): string[] {
	return splitAtPlaceholders(masked).filter((_part, index) => index % 2 === 1);
}

export function literalsIn(masked: string): string[] {
	return splitAtPlaceholders(masked).filter((_part, index) => index % 2 === 0);
}

/** A masked line with a value in the place of each placeholder, or `undefined` if one of them is not known. */
export function fillPlaceholders(line: string, values: ReadonlyMap<string, string>): string | undefined {
	if (!labelsIn(line).every(label => values.has(label))) {
		return undefined;
	}

	return line.replaceAll(placeholders, (_placeholder, label: string) => values.get(label) ?? '');
}

/** Reads the secrets out of an output by lining it up with its masked text. Gives nothing if the two do not fit. */
export function revealSecrets(masked: string, output: string): RevealedSecrets | undefined {
	const secrets = textsBetween(literalsIn(masked), output);
	const values = new Map(labelsIn(masked).map((label, index) => [label, secrets[index] ?? '']));

	const remainingSecrets = secrets.values();
	const lines = new Map<string, string>();
	for (const {key, text} of maskedLinesIn(masked)) {
		const filled = text.replaceAll(placeholders, () => remainingSecrets.next().value ?? '');
		lines.set(key, filled);
	}

	const rebuiltOutput = replaceMaskedLines(masked, key => lines.get(key));
	return rebuiltOutput === output ? {lines, values} : undefined;
}

/** What the output has between each literal and the next. The first literal starts it, and the last one ends it. */
function textsBetween([firstLiteral = '', ...literals]: readonly string[], output: string): string[] {
	const texts: string[] = [];
	let start = firstLiteral.length;
	for (const [index, literal] of literals.entries()) {
		const isLast = index === literals.length - 1;
		const end = isLast ? output.length - literal.length : output.indexOf(literal, start);
		texts.push(output.slice(start, Math.max(start, end)));
		start = end + literal.length;
	}

	return texts;
}
