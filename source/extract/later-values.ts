// Finds the values that do not stand right after their key: those on the next line, and those in a list.

export type LaterValue = {
	readonly key: string;
	/** As it is written, with any quotes, and with what follows it on its line. */
	readonly written: string;
	readonly isItem: boolean;
};

/** A key, and then what its list in brackets holds, or the lines below it that are indented or start with a dash. */
const keyAndRest =
	/(?<![\w.-])([\w.-]{1,100})["']?[ \t]*(?:=>|[:=>])(?=[ \t]*(?:\[([^\]{]{1,2000})|(?:\\|#.{0,200})?((?:\r?\n(?:[ \t]|- ).*){1,50})))/g;
/** A line that has a key of its own, and so is no value of the key above. */
const nestedKey = /^["']?[\w.$/-]+["']?(?:[ \t]*:(?:\s|$|["'[{])|[ \t]+=|=[^=]*[^=\s])/;

export function* laterValuesIn(text: string): Generator<LaterValue> {
	for (const [, key = '', inBrackets, below = ''] of text.matchAll(keyAndRest)) {
		const lines = below.split(/\r?\n/).filter(line => !/^\s*(?:#|$)/.test(line));
		const [firstLine = ''] = lines;
		const dash = /^\s*- /.exec(firstLine)?.[0];
		const values = inBrackets?.split(',') ?? (dash === undefined ? [firstLine] : itemsOf(lines, dash));
		for (const written of values.map(value => value.trim()).filter(value => !nestedKey.test(value))) {
			yield {key, written, isItem: inBrackets !== undefined || dash !== undefined};
		}
	}
}

/** `dash` is what each item of the list starts with, indentation included. */
function itemsOf(lines: readonly string[], dash: string): string[] {
	const end = lines.findIndex(line => !line.startsWith(dash));
	return lines.slice(0, end === -1 ? undefined : end).map(line => line.slice(dash.length));
}
