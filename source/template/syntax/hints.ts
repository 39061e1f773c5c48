// What other template languages would accept, and how it is written here.
import {didYouMean} from '../../core/did-you-mean.js';

export const trimHint =
	'White space is dropped with ~, as in {{~ name ~}}. A section tag alone on its line needs none.';

const conditionsHint = 'Conditions have ==, !=, <, <=, >, >=, in, is defined, and, or and not.';

const hintsByPattern: ReadonlyArray<readonly [RegExp, string]> = [
	[/^!\s*[^\s|]+\s+\w/, 'A comment is written {{!-- like this --}}.'],
	[/^-\s|\s-$/, trimHint],
	[/(?:^|[\s(])\$?\.Values\./, 'Parameters have no prefix: write image.tag for .Values.image.tag.'],
	[/^\.[A-Za-z]/, 'A name has no dot before it. A key of the current item is name or this.name.'],
	[/&&|\|\||===|\s!\w|^(?:#\s*(?:if|unless)|else\s+if)\b.*(?:\s=\s|[\s(](?:eq|ne|gt|ge|lt|le)\s)/, conditionsHint],
	[/^(?:#\s*(?:if|unless)|else\s+if)\b.*\s(?:=>|=<|<>|is\s(?!(?:not\s+)?defined\b))/, conditionsHint],
	[/^lookup\s+\S+\s+\S/, 'A key that a value holds goes in brackets: services[name].'],
	[/^(?:elif|elsif|elseif)\s/, 'Write else if.'],
	[/^#\s*each\s.*\s(?:as|in|of)\s+[^\s|]/, 'A loop names its item between bars: {{#each zones as |zone|}}.'],
	[/\|\s*\w+[(:]/, 'A filter takes its arguments after spaces: replace "a" "b".'],
	[/\sif\s.*\selse\s|\s\?\s[^:]*\S:/, 'A choice is written tls ? "https" : "http", with spaces around the colon.'],
	[/[\w)](?:\s*[+*%]|\s+[-/])[\w(]/, 'Arithmetic needs a space on each side of its operator: port + 1.'],
];

const quotingHint = 'Quoting is automatic, so leave it out. To make text of a number, put the tag in quotes.';
const numberHint = 'A number needs no conversion. To drop its decimals, there is round.';

const hintsByFilter: ReadonlyMap<string, string> = new Map([
	['quote', quotingHint],
	['squote', quotingHint],
	['nindent', 'Indenting is automatic: put the tag on a line of its own, as deep as its text belongs.'],
	['required', 'A required value is written {{ !name }}.'],
	['int', numberHint],
	['float', numberHint],
	['toYaml', 'Did you mean yaml?'],
	['toJson', 'Did you mean json?'],
	['tojson', 'Did you mean json?'],
	['trunc', 'Did you mean truncate?'],
	['b64enc', 'Did you mean base64?'],
	['sha256sum', 'Did you mean sha256?'],
	['hasPrefix', 'Did you mean starts_with?'],
	['hasSuffix', 'Did you mean ends_with?'],
]);

/** These drop a value or its escaping without a word, so a guess must not lead to them. */
const neverSuggested = new Set(['mute', 'raw']);

/** Filters of other languages that are spelled almost like one of ours, but do something else. */
const falseFriends = new Set(['base64d', 'count', 'list', 'ltrim', 'repeat', 'rsort', 'rtrim', 'unbase64']);

/** The hint for a malformed tag that is written in another language's way. */
export function hintForOtherSyntax(tag: string): string | undefined {
	const withoutTexts = tag.replaceAll(/"(?:[^"\\]|\\.)*"|'[^']*'|\[\?.*]/g, '""');
	return hintsByPattern.find(([pattern]) => pattern.test(withoutTexts))?.[1];
}

export function hintForFilter(unknown: string, names: readonly string[]): string {
	const candidates = falseFriends.has(unknown) ? [] : names.filter(name => !neverSuggested.has(name));
	return hintsByFilter.get(unknown) ?? didYouMean(unknown, candidates) ?? `The filters are ${names.join(', ')}.`;
}
