/** The spellings of YAML 1.1 and 1.2 together, each as wide as the most lenient parser takes it. */
const typedScalars = [
	/^(?:~|=|<<|null|true|false|yes|no|on|off|y|n|\.nan|[-+]?\.inf)?$/i,
	/^[-+]?0(?:b[01_]+|o[0-7_]+|x[\da-f_]+)$/i,
	/^[-+]?(?:\d[\d_]*(?:\.[\d_]*)?|\.[\d_]*)$/,
	/^[-+]?(?:\d[\d_]*)?(?:\.[\d_]*)?e[-+]?\d+$/i,
	// Base 60, which makes 750 of `12:30`.
	/^[-+]?\d[\d_]*(?::[0-5]?\d)+(?:\.[\d_]*)?$/,
	/^\d{4}-\d\d?-\d\d?(?:(?:[Tt]|[ \t]+)\d\d?:\d\d?:\d\d?(?:\.\d*)?(?:[ \t]*(?:Z|[-+]\d\d?(?::?\d\d)?))?)?$/,
];

/** What only an escape can spell. Tabs and line feeds are not among them, and YAML 1.1 breaks lines at U+0085, U+2028 and U+2029. */
export const unprintable = /[\0-\u0008\v-\u001F\u007F-\u009F\u2028\u2029\uFEFF\uFFFE\uFFFF\uD800-\uDFFF]/u;

/** Whether YAML 1.1 or 1.2 would read this plain scalar as anything but a string. Empty text is null. */
export function wouldBeRetyped(text: string): boolean {
	return typedScalars.some(spelling => spelling.test(text));
}

/** Any text as a double-quoted scalar on one line, quotes included. */
export function doubleQuoted(text: string): string {
	// JSON's escapes are all YAML's too. YAML also forbids these characters, or reads them as line breaks.
	return JSON.stringify(text).replaceAll(
		/[\u007F-\u009F\u2028\u2029\uFEFF\uFFFE\uFFFF]/g,
		character => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
	);
}
