// Asks the table of formats about a file to which a manifest's rule may have given a format.
import type {NamedFile} from '../core/output.js';
import type {OutputCheck} from './check/output-check.js';
import {dataFormats, type DataFormat} from './edit/data-formats.js';
import {checkerFor, formatChoices, formatForMerge} from './table.js';

/** The format in which a file is merged and compared by keys, or nothing if it only has lines. */
export function dataFormatOf({name, format}: NamedFile, text: string): DataFormat | undefined {
	if (format === undefined) {
		return formatForMerge(name, text);
	}

	return isDataFormat(format) ? format : undefined;
}

export function checkerOf({name, format}: NamedFile): OutputCheck | undefined {
	const choice = formatChoices.find(candidate => candidate === format);
	return checkerFor(name, choice);
}

function isDataFormat(format: string): format is DataFormat {
	return Object.hasOwn(dataFormats, format);
}
