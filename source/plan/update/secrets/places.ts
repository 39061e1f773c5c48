// A place is where one placeholder stands in a masked text. Its label is the tag that printed the secret. For a value
// that is only partly secret, such as a URL with a password, ` = ` and the public part follow: `url = db://u:***@host`.

import {groupBy} from '../../../core/group-by.js';
import {splitAtPlaceholders} from '../../../core/privacy.js';
import {hiddenText} from '../../../core/value.js';
import {labelsIn, literalsIn, maskedLinesIn, type MaskedLine} from './masked-lines.js';

export type SecretPlace = {
	readonly label: string;
	readonly line: MaskedLine;
	/** Which placeholder of its line it is. */
	readonly position: number;
};

type KeyOf = (place: SecretPlace, lines: readonly string[]) => string | undefined;

export function placesIn(masked: string): SecretPlace[] {
	return maskedLinesIn(masked).flatMap(line => labelsIn(line.text).map((label, position) => ({label, line, position})));
}

/** The public part of a value that is only partly secret. In a structured file, that is all of the label. */
export function publicPartIn(label: string): string | undefined {
	const publicPart = / = (.+)$/.exec(label)?.[1] ?? label;
	return publicPart !== hiddenText && publicPart.includes(hiddenText) ? publicPart : undefined;
}

export function tagIn(label: string): string {
	return publicPartIn(label) === label ? hiddenText : label.replace(/ = .+$/, '');
}

/**
 * Finds the old place that each new one continues. `namesParameter` tells the labels that mean one secret wherever they
 * stand. Any other, such as `this` in a loop, may mean another secret on another line.
 */
export function pairPlaces(
	old: {readonly masked: string; readonly places: readonly SecretPlace[]},
	current: {readonly masked: string; readonly places: readonly SecretPlace[]},
	namesParameter: (label: string) => boolean,
): Map<SecretPlace, SecretPlace> {
	// The surest way to recognise a place comes first.
	const waysToRecognise: KeyOf[] = [
		lineWithContext(3),
		lineWithContext(1),
		lineWithContext(0),
		({label}) => (namesParameter(label) ? tagIn(label) : undefined),
	];
	const oldLines = old.masked.split('\n');
	const newLines = current.masked.split('\n');
	const oldByNew = new Map<SecretPlace, SecretPlace>();
	for (const keyOf of waysToRecognise) {
		const paired = new Set(oldByNew.values());
		const oldGroups = groupBy(old.places, place => (paired.has(place) ? undefined : keyOf(place, oldLines)));
		const newGroups = groupBy(current.places, place => (oldByNew.has(place) ? undefined : keyOf(place, newLines)));
		for (const [key, newGroup] of newGroups) {
			// Places that look alike pair in order, but only if none was added or removed.
			const oldGroup = oldGroups.get(key) ?? [];
			for (const [index, place] of newGroup.entries()) {
				const oldPlace = oldGroup[index];
				if (oldPlace && oldGroup.length === newGroup.length) {
					oldByNew.set(place, oldPlace);
				}
			}
		}
	}

	return oldByNew;
}

/** Whether a secret is spelled the same in both places: inside the same quotes, and with the same text after it. */
export function haveSameSurroundings(one: SecretPlace, other: SecretPlace): boolean {
	return surroundingsOf(one) === surroundingsOf(other);
}

function surroundingsOf({line, position}: SecretPlace): string {
	const literals = literalsIn(line.text);
	const textBefore = literals.slice(0, position + 1).join('');
	const openQuotes = textBefore.replaceAll(/"[^"]*"|'[^']*'|[^"'<]/g, '');
	return `${openQuotes}\0${withoutLastComma(literals[position + 1] ?? '')}`;
}

/**
 * Compares the line of a place and some lines above it. Indentation and the comma that a new neighbour brings do not
 * count.
 */
function lineWithContext(linesAbove: number): KeyOf {
	return ({line, position}, lines) => {
		const context = lines.slice(Math.max(0, line.index - linesAbove), line.index + 1);
		return [position, ...context.map(text => withoutLastComma(withTagsOnly(text).trim()))].join('\n');
	};
}

function withTagsOnly(line: string): string {
	return splitAtPlaceholders(line)
		.map((part, index) => (index % 2 === 0 ? part : tagIn(part)))
		.join('\0');
}

function withoutLastComma(text: string): string {
	return text.endsWith(',') ? text.slice(0, -1) : text;
}
