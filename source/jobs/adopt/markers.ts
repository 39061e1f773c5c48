// A marker is a made-up value that no file holds. Where a template prints it, a package has the real value.
import {numberValue, type Scalar} from '../../core/value.js';
import {withoutStyle} from '../package/fit/file-parts.js';

/** The text that a package has in the place of a marker. */
export type Capture = {
	readonly id: number;
	readonly text: string;
	/** A filter has changed the marker's letter case, and so that of the real value. */
	readonly isRespelled: boolean;
	/** The text between it and the next marker, if its line or name has one. */
	readonly separator?: string;
};

export const markerOrigin = {file: 'a trial'};

const firstNumber = 739_100_000;
/**
 * A text marker has two words in mixed case, so that every filter for letter case changes it, and leaves it readable.
 */
const markerPattern = /zqx(\d+)a[-_ ]?zqx\1z|7391(\d{5})/gi;

export function textMarker(id: number): Scalar {
	return {kind: 'string', text: markerText(id), untyped: true, literal: true, origin: markerOrigin};
}

export function numberMarker(id: number): Scalar {
	return numberValue(firstNumber + id, markerOrigin);
}

/** The id of a text or number marker. */
export function markerIdOf({text}: Scalar): number | undefined {
	return captureMarkers(text, '')[0]?.id;
}

export function hasMarker(text: string): boolean {
	return text.search(markerPattern) !== -1;
}

/** Whether a text has more to it than markers, and so cannot match just anything. */
export function hasFixedText(marked: string): boolean {
	return /\S/.test(marked.replaceAll(markerPattern, ''));
}

/**
 * What stands in `actual` where `marked` has its markers. Gives nothing if the text around them differs. Where the text
 * between two markers occurs more than once, the first marker gets as little as it can.
 */
export function captureMarkers(marked: string, actual: string): Capture[] {
	const markers = [...marked.matchAll(markerPattern)];
	const fixedTexts = marked.replaceAll(markerPattern, '\0').split('\0');
	const ending = withoutStyle(fixedTexts.pop() ?? '');
	const [opening = '', ...separators] = fixedTexts.map(text => text.replaceAll("'", '"'));
	// After a marker that ends its text, a comma is part of the value.
	const comparable = ending === '' && !/[,;]$/.test(marked) ? actual.replaceAll("'", '"') : withoutStyle(actual);
	if (!comparable.startsWith(opening) || !comparable.endsWith(ending)) {
		return [];
	}

	const captures: Capture[] = [];
	const lastEnd = comparable.length - ending.length;
	let start = opening.length;
	for (const [index, [spelling, textId, numberId]] of markers.entries()) {
		const separator = separators[index];
		const end = separator === undefined ? lastEnd : comparable.indexOf(separator, start);
		if (end < start || end > lastEnd) {
			return [];
		}

		const id = Number(textId ?? numberId);
		captures.push({
			id,
			text: actual.slice(start, end),
			isRespelled: textId !== undefined && spelling !== markerText(id),
			separator: separator && actual.slice(end, end + separator.length),
		});
		start = end + (separator?.length ?? 0);
	}

	return captures;
}

function markerText(id: number): string {
	return `zqx${id}a-Zqx${id}z`;
}
