import {blanksAt} from '../../text/lines.js';

/** Gives a line without what a formatter may change in it, so that inserted lines are still found afterwards. */
export type WithoutStyle = (line: string) => string;

/** A word, or one sign. Commas and semicolons are left out, since formatters add and drop them. */
const token = /[\p{L}\p{N}_]+|[^\s,;]/gu;

const hasMeaningfulIndents = /\.(?:ya?ml|py|md)$/i;

/** For the lines of this file. Spaces and the kind of quotes do not count, nor do indents that are only layout. */
export function styleRemoverFor(file: string): WithoutStyle {
	const keepsIndent = hasMeaningfulIndents.test(file);
	const known = new Map<string, string>();
	return line => {
		let plain = known.get(line);
		if (plain === undefined) {
			const tokens = line.replaceAll("'", '"').match(token) ?? [];
			const indent = keepsIndent && tokens.length > 0 ? blanksAt(line, 0) : '';
			plain = indent + tokens.map(text => `${text} `).join('');
			known.set(line, plain);
		}

		return plain;
	};
}
