// A masked text is an output with a placeholder in the place of each secret. A placeholder is a label between two NULs:
// the output `token=abc123` is masked as `token=\0token\0`. What stands around the placeholders is called literal text.

import {splitAtPlaceholders} from '../../../core/privacy.js';

/** A line that has a placeholder. */
export type MaskedLine = {
	readonly text: string;
	/** Its position among all lines of the text. */
	readonly index: number;
};

export function hasPlaceholder(text: string): boolean {
	return text.includes('\0');
}

export function maskedLinesIn(masked: string): MaskedLine[] {
	return masked.split('\n').flatMap((text, index) => (hasPlaceholder(text) ? [{text, index}] : []));
}

export function labelsIn(masked: string): string[] {
	return splitAtPlaceholders(masked).filter((_part, index) => index % 2 === 1);
}

export function literalsIn(masked: string): string[] {
	return splitAtPlaceholders(masked).filter((_part, index) => index % 2 === 0);
}

/** A masked text with these secrets in the place of its placeholders. */
export function fillPlaceholders(masked: string, secrets: readonly string[]): string {
	return interleave(literalsIn(masked), secrets);
}

/** Reads the secrets out of an output by lining it up with its masked text. Gives nothing if the two do not fit. */
export function revealSecrets(masked: string, output: string): string[] | undefined {
	return textsBetween(literalsIn(masked), output);
}

export function interleave(literals: readonly string[], texts: readonly string[]): string {
	return literals.map((literal, index) => literal + (texts[index] ?? '')).join('');
}

/** The shortest texts that give the output when they stand between the literals, if there are any. */
export function textsBetween(literals: readonly string[], output: string): string[] | undefined {
	const [firstLiteral = '', ...others] = literals;
	const texts: string[] = [];
	let start = firstLiteral.length;
	for (const [index, literal] of others.entries()) {
		const isLast = index === others.length - 1;
		const end = isLast ? output.length - literal.length : output.indexOf(literal, start);
		texts.push(output.slice(start, Math.max(start, end)));
		start = end + literal.length;
	}

	return interleave(literals, texts) === output ? texts : undefined;
}
