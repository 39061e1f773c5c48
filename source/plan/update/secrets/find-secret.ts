import {escapePattern} from '../../../core/regexp.js';
import {splitAtPlaceholders} from '../../../core/privacy.js';
import {hiddenText} from '../../../core/value.js';
import {literalsIn, privateLines, type PrivateLine} from './masked-lines.js';

export type Search = {
	/** The old output, with placeholders. */
	readonly base: string;
	readonly ours: string;
	/** The line with today's secrets, which shows what the old ones may have looked like. */
	readonly model: string | undefined;
};

/** The user's text for a private line, if it is there with nothing but its secrets in doubt. */
export function findWithAnySecret(line: PrivateLine, {base, ours, model = ''}: Search): string | undefined {
	const lines = base.split('\n');
	// Neighbours are all that tells where a secret ends that fills its line, or has several.
	const isBare = literalsIn(line.text).join('').trim() === '';
	const above = isBare ? plainLine(lines[line.index - 1]) : undefined;
	const below = isBare || model.includes('\n') ? plainLine(lines[line.index + 1]) : undefined;
	const before = above === undefined ? '^' : `(?<=^${escapePattern(above)}\\n)`;
	const after = below === undefined ? '$' : `(?=\\n${escapePattern(below)}$)`;

	for (const secret of shapesOfSecret(line.text, model)) {
		const pattern = patternOf(line.text, secret);
		const matches = ours.match(new RegExp(before + pattern + after, 'gm')) ?? [];
		const alike =
			above === undefined && below === undefined
				? privateLines(base).filter(({text}) => patternOf(text, secret) === pattern)
				: [line];
		if (matches.length === alike.length) {
			return matches[alike.findIndex(({key}) => key === line.key)];
		}
	}

	return undefined;
}

/** An old secret is taken to be like the new one: with spaces only if that has them, and with its last line or its number of lines. More would swallow the user's own text. */
function shapesOfSecret(line: string, model: string): string[] {
	const literals = literalsIn(line);
	const blanksIn = (text: string): number => text.split(/[ \t]/).length;
	const oneLine = blanksIn(model) > blanksIn(literals.join('')) ? '.*?' : String.raw`\S*?`;
	const breaks = model.split('\n').length - 1;
	if (breaks === 0) {
		return [oneLine];
	}

	const ending = /\n[ \t]*\S.*\s*$/.exec(model.slice(0, model.length - (literals.at(-1)?.length ?? 0)))?.[0];
	return [...(ending === undefined ? [] : [`[^]*?${escapePattern(ending)}`]), `(?:.*\\n){${breaks}}.*?`, oneLine];
}

function patternOf(line: string, secret: string): string {
	return splitAtPlaceholders(line)
		.map((part, index) => (index % 2 === 0 ? escapePattern(part) : patternOfValue(part, secret)))
		.join('');
}

/** A label shows what is public in a value such as a URL, and the user may have changed that. Quotes and escapes are in doubt. */
function patternOfValue(label: string, secret: string): string {
	const shown = / = (.+)$/.exec(label)?.[1];
	return shown?.includes(hiddenText)
		? `["']?${shown
				.split(hiddenText)
				.map(text => loosely(text))
				.join(secret)}["']?`
		: secret;
}

function loosely(text: string): string {
	return text.replaceAll(/\s+|[^\w:/@-]/g, part =>
		/\s/.test(part) ? String.raw`\s+` : /["&'<>\\]/.test(part) ? '.{1,6}?' : escapePattern(part),
	);
}

function plainLine(line: string | undefined): string | undefined {
	return line?.includes('\0') ? undefined : line;
}
