/** How a record's JSON is laid out. A formatter may have chosen this, and keeping it keeps diffs small. */
export type RecordLayout = {
	readonly indent: string;
	readonly lineEnd: string;
	/** Git merges changes to two lines only if another stands between them, so answers have empty lines between them. */
	readonly hasEmptyLines: boolean;
	/** The lists that stand on one line, as they are written there, by their compact JSON. */
	readonly oneLineLists: ReadonlyMap<string, string>;
};

export const defaultLayout: RecordLayout = {indent: '  ', lineEnd: '\n', hasEmptyLines: true, oneLineLists: new Map()};

/** The layout of a record's text. One that is all on one line cannot be merged or reviewed, so that is not kept. */
export function layoutOf(text: string): RecordLayout {
	const [, lineEnd, indent] = /(\r?\n)([\t ]+)"/.exec(text) ?? [];
	if (lineEnd === undefined || indent === undefined) {
		return defaultLayout;
	}

	// Format 1 never had empty lines, so there it says nothing about the formatter that they are missing.
	const hasEmptyLines = text.includes(lineEnd + lineEnd) || /^\s*"format": 1\b/m.test(text);
	return {indent, lineEnd, hasEmptyLines, oneLineLists: oneLineListsIn(text)};
}

function oneLineListsIn(text: string): Map<string, string> {
	const lists = new Map<string, string>();
	for (const [, written = ''] of text.matchAll(/": (\[.+\]),?$/gm)) {
		try {
			lists.set(JSON.stringify(JSON.parse(written)), written);
		} catch {
			// It only looked like a list, so there is no spelling to keep.
		}
	}

	return lists;
}
