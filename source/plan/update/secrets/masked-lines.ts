import {splitAtPlaceholders} from '../../../core/privacy.js';

/** A line with a placeholder. `key` tells it from other such lines, and stays the same while the template leaves it alone. */
export type PrivateLine = {readonly text: string; readonly key: string; readonly index: number};

/** What the placeholders of an output stand for. */
export type Filling = {
	/** Each private line as it is in the output, by its key. It may have become several lines. */
	readonly lines: ReadonlyMap<string, string>;
	/** Each value as it is in the output, by its label. */
	readonly values: ReadonlyMap<string, string>;
};

const placeholders = /\0([^\0]*)\0/g;

export function privateLines(masked: string): PrivateLine[] {
	const turns = new Map<string, number>();
	return masked.split('\n').flatMap((text, index) => {
		if (!text.includes('\0')) {
			return [];
		}

		const turn = turns.get(text) ?? 0;
		turns.set(text, turn + 1);
		return [{text, key: `${turn} ${text}`, index}];
	});
}

/** A line for which `fill` gives nothing keeps its placeholders. */
export function fillLines(masked: string, fill: (key: string) => string | undefined): string {
	const lines = masked.split('\n');
	for (const {key, index, text} of privateLines(masked)) {
		lines[index] = fill(key) ?? text;
	}

	return lines.join('\n');
}

export function labelsIn(masked: string): string[] {
	return splitAtPlaceholders(masked).filter((_part, index) => index % 2 === 1);
}

export function literalsIn(masked: string): string[] {
	return splitAtPlaceholders(masked).filter((_part, index) => index % 2 === 0);
}

/** A line with the value of each label, if all are known. */
export function withValues(line: string, values: ReadonlyMap<string, string>): string | undefined {
	return labelsIn(line).every(label => values.has(label))
		? line.replaceAll(placeholders, (_placeholder, label: string) => values.get(label) ?? '')
		: undefined;
}

/** Lines an output up with its masked text. Gives nothing if the two do not fit. */
export function fillingOf(masked: string, output: string): Filling | undefined {
	const texts = valueTexts(literalsIn(masked), output);
	let next = 0;
	const lines = new Map(
		privateLines(masked).map(({key, text}) => [key, text.replaceAll(placeholders, () => texts[next++] ?? '')]),
	);
	const values = new Map(labelsIn(masked).map((label, index) => [label, texts[index] ?? '']));
	return fillLines(masked, key => lines.get(key)) === output ? {lines, values} : undefined;
}

function valueTexts([first = '', ...literals]: readonly string[], output: string): string[] {
	let offset = first.length;
	return literals.map((literal, index) => {
		const start = offset;
		const end = index === literals.length - 1 ? output.length - literal.length : output.indexOf(literal, start);
		offset = end + literal.length;
		return output.slice(start, Math.max(start, end));
	});
}
