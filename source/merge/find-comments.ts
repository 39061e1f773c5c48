import {SourceText} from '../core/place.js';
import {dataFormats, type DataFormat} from '../formats/edit/data-formats.js';
import {opensLine} from '../text/lines.js';

export type Comment = {
	/** Without white space, since a comment may have been indented anew. */
	readonly text: string;
	/**
	 * The number of the line that it is about: its own, or else the first one below it that is no comment. Comments that
	 * open the file are about no line.
	 */
	readonly subjectLine: number | undefined;
};

export function findComments(text: string, format: DataFormat): Comment[] {
	const source = new SourceText('', text);
	const matches = [...text.matchAll(dataFormats[format].commentPattern)].filter(([, comment]) => comment !== undefined);
	const headerEnd = endOfHeader(text);
	// Going upwards, a comment on a line of its own takes over the subject of the one right below it.
	const subjectsByLine = new Map<number, number>();
	return matches.toReversed().map(({0: comment, index}) => {
		const {line} = source.placeAt(index);
		const lineBelow = source.placeAt(index + comment.length).line + 1;
		const subjectLine = opensLine(text, index) ? (subjectsByLine.get(lineBelow) ?? lineBelow) : line;
		subjectsByLine.set(line, subjectLine);
		return {text: withoutWhiteSpace(comment), subjectLine: index < headerEnd ? undefined : subjectLine};
	});
}

/** Every line keeps its number. */
export function withoutComments(text: string, format: DataFormat): string {
	return text.replaceAll(dataFormats[format].commentPattern, (match, comment: string | undefined) =>
		comment === undefined ? match : comment.replaceAll(/[^\n]/g, ''),
	);
}

export function withoutWhiteSpace(text: string): string {
	return text.replaceAll(/\s+/g, '');
}

/** The start of the first line that is no comment. */
function endOfHeader(text: string): number {
	const offset = text.search(/^(?![ \t]*(?:#|\/\/))(?<!\r)/m);
	return offset === -1 ? text.length : offset;
}
