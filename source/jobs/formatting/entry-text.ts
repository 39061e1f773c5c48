import type {Entry} from '../../core/change.js';
import {decodeContent} from '../../files/content.js';
import {encode} from '../../text/encoding.js';
import type {PlannedConfigs, WorkspaceFormatter} from './workspace-formatter.js';

/** The text of a file that can be formatted. Formatters read only UTF-8, and would garble any other encoding. */
export function formattableText(entry: Entry | undefined): string | undefined {
	const decoded = entry?.kind === 'file' ? decodeContent(entry.content) : undefined;
	return decoded?.encoding.name === 'utf8' ? decoded.text : undefined;
}

/** The same file with another text. It keeps its byte-order mark. */
export function withText(entry: Entry, text: string): Entry {
	const decoded = entry.kind === 'file' ? decodeContent(entry.content) : undefined;
	if (entry.kind !== 'file' || !decoded || decoded.text === text) {
		return entry;
	}

	return {...entry, content: encode(text, decoded.encoding)};
}

/** The formatter's own config files among those that are about to be written. */
export function configsAmong(
	files: ReadonlyArray<{readonly file: string; readonly entry: Entry | undefined}>,
	formatter: WorkspaceFormatter,
): PlannedConfigs {
	const configs = new Map<string, string>();
	for (const {file, entry} of files) {
		const text = formatter.isConfig(file) ? formattableText(entry) : undefined;
		if (text !== undefined && !/^<{7} /m.test(text)) {
			configs.set(file, text);
		}
	}

	return configs;
}
