import type {Value} from '../../core/value.js';
import {dataFormats, type DataFormat} from './data-formats.js';
import type {Outline} from './outline.js';

/** A text that parses, together with its data. */
export type DataText = {
	readonly text: string;
	readonly file: string;
	readonly format: DataFormat;
	/** The value of each document that has content. Only YAML can have more than one. */
	readonly documents: readonly Value[];
};

const recentTexts: DataText[] = [];
const mostRecentTexts = 16;
const longestTextKept = 64 * 1024;

/** Throws if the text does not parse. */
export function readDataText(text: string, file: string, format: DataFormat): DataText {
	return {text, file, format, documents: dataFormats[format].read(text, file)};
}

/**
 * `readDataText` for the steps that compare a package with its template. They read the same few texts, and YAML is slow
 * to parse. So they share what was read last, and must not alter it.
 */
export function readSharedDataText(text: string, file: string, format: DataFormat): DataText {
	const recent = recentTexts.find(one => one.file === file && one.format === format && one.text === text);
	if (recent) {
		return recent;
	}

	const data = readDataText(text, file, format);
	if (text.length <= longestTextKept) {
		recentTexts.unshift(data);
		recentTexts.splice(mostRecentTexts);
	}

	return data;
}

/** One for each document of a JSON or YAML text. Other formats have none. */
export function outlinesOf({text, format}: DataText): Outline[] {
	return dataFormats[format].outline?.(text) ?? [];
}
