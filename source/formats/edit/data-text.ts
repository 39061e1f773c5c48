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

/** Throws if the text does not parse. */
export function readDataText(text: string, file: string, format: DataFormat): DataText {
	return {text, file, format, documents: dataFormats[format].read(text, file)};
}

/** One for each document of a JSON or YAML text. Other formats have none. */
export function outlinesOf({text, format}: DataText): Outline[] {
	return dataFormats[format].outline?.(text) ?? [];
}
