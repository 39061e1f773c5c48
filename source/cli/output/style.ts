export type Colour = 'bold' | 'dim' | 'red' | 'yellow' | 'green' | 'cyan';

export type Style = (colour: Colour, text: string) => string;

/** How to colour the text for a stream. Chalk is loaded only if there will be any colour. */
export async function styleFor(stream: NodeJS.WriteStream): Promise<Style> {
	if (!wantsColour(stream)) {
		return (_colour, text) => text;
	}

	const {Chalk} = await import('chalk');
	const chalk = new Chalk({level: 1});
	return (colour, text) => chalk[colour](text);
}

/**
 * A terminal does, unless `NO_COLOR` is set. `FORCE_COLOR` overrules both, but an empty one gives way to `NO_COLOR`.
 */
function wantsColour(stream: NodeJS.WriteStream): boolean {
	const {FORCE_COLOR: forced, NO_COLOR: refused, TERM: terminal} = process.env;
	if (refused && !forced) {
		return false;
	}

	if (forced !== undefined) {
		return forced !== '0' && forced !== 'false';
	}

	return stream.isTTY && terminal !== 'dumb';
}

/** Users' text with nothing in it that a terminal would obey. */
export function printable(text: string): string {
	return text.replaceAll(/[\0-\u0008\n-\u001F\u007F-\u009F]/g, '\uFFFD');
}

export function counted(count: number, noun: string): string {
	return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
