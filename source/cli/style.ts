export type Colour = 'bold' | 'dim' | 'red' | 'yellow' | 'green' | 'cyan';

export type Style = (colour: Colour, text: string) => string;

/** Colour for a terminal, unless `NO_COLOR` or `FORCE_COLOR` decides. Chalk is loaded only if there will be any. */
export async function styleFor(stream: NodeJS.WriteStream): Promise<Style> {
	const {FORCE_COLOR: forced, NO_COLOR: refused, TERM: terminal} = process.env;
	const isColoured =
		forced === undefined || (forced === '' && refused)
			? !refused && stream.isTTY && terminal !== 'dumb'
			: forced !== '0' && forced !== 'false';
	const chalk = isColoured ? new (await import('chalk')).Chalk({level: 1}) : undefined;
	return (colour, text) => chalk?.[colour](text) ?? text;
}

/** Users' text with nothing in it that a terminal would obey. */
export function printable(text: string): string {
	return text.replaceAll(/[\0-\u0008\n-\u001F\u007F-\u009F]/g, '\uFFFD');
}

export function counted(count: number, noun: string): string {
	return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
