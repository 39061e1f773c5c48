// When a YAML scalar needs quotes, and how it gets them. Printing and escaping share these rules.
import {unicodeEscape} from '../escape/backslash.js';

/** What YAML 1.1 or 1.2 reads as something other than a string, each as widely as the most lenient parser does. */
const nonStringScalars = [
	// Empty text, null, booleans, infinity and the two operators of YAML 1.1.
	/^(?:~|=|<<|null|true|false|yes|no|on|off|y|n|\.nan|[-+]?\.inf)?$/i,
	// Binary, octal and hexadecimal numbers.
	/^[-+]?0(?:b[01_]+|o[0-7_]+|x[\da-f_]+)$/i,
	// Decimal numbers, without and with an exponent.
	/^[-+]?(?:\d[\d_]*(?:\.[\d_]*)?|\.[\d_]*)$/,
	/^[-+]?(?:\d[\d_]*)?(?:\.[\d_]*)?e[-+]?\d+$/i,
	// Numbers in base 60: `12:30` is 750.
	/^[-+]?\d[\d_]*(?::[0-5]?\d)+(?:\.[\d_]*)?$/,
	// Dates and timestamps.
	/^\d{4}-\d\d?-\d\d?(?:(?:[Tt]|[ \t]+)\d\d?:\d\d?:\d\d?(?:\.\d*)?(?:[ \t]*(?:Z|[-+]\d\d?(?::?\d\d)?))?)?$/,
];

/** Most text starts with a letter and is longer than `false`. Of those above, only an exponent such as `e12345` is. */
const mayBeNonString = /^(?![a-df-z].{5})/i;

/** YAML looks no further than this for the colon after a key. A longer key must be written as `? key`. */
export const longestImplicitKey = 1024;

/**
 * The characters that can only be written as escapes. Tabs and line feeds are not among them. U+0085, U+2028 and U+2029
 * are, since YAML 1.1 reads them as line breaks.
 */
export const unprintable = /[\0-\u0008\v-\u001F\u007F-\u009F\u2028\u2029\uFEFF\uFFFE\uFFFF\uD800-\uDFFF]/u;
const unprintableButValidInJson = /[\u007F-\u009F\u2028\u2029\uFEFF\uFFFE\uFFFF]/g;

/** Whether YAML 1.1 or 1.2 would read this plain scalar as anything but a string. */
export function wouldBeRetyped(text: string): boolean {
	return mayBeNonString.test(text) && nonStringScalars.some(pattern => pattern.test(text));
}

/** Any text as a double-quoted scalar on one line, quotes included. */
export function doubleQuoted(text: string): string {
	// Every escape of JSON is one of YAML too.
	return jsonForYaml(JSON.stringify(text));
}

/** The same JSON, with escapes for the characters that JSON allows in a string and YAML does not. */
export function jsonForYaml(json: string): string {
	return json.replaceAll(unprintableButValidInJson, unicodeEscape);
}
