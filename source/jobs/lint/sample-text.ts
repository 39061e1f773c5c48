import {ignoringProblems} from '../../core/problem.js';
import {readPattern} from '../../core/regexp.js';
import {stringValue} from '../../core/value.js';

/** The characters that a sample is made of, with the most harmless first. */
const alphabet = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ1234567890-_./:@+=,~#$%&*!? ';

/** One step of a pattern: a group's start or end, a `|`, a quantifier, a class, an escape or a character. */
const tokenPattern =
	/\((?:\?(?:<?[=!]|<\w+>|:))?|(?:[*+?]|\{\d+,?\d*\})\??|\[(?:\\.|[^\\\]])*\]|\\[pP]\{[^}]*\}|\\.|./gsu;

/** A count such as `{1000000}` is not worth meeting. */
const mostRepeats = 1000;

/**
 * Text that most likely matches a regular expression. It takes the first alternative everywhere, and repeats what may
 * be repeated about `repeats` times. Lookarounds and backreferences are not honoured, so the caller checks the result.
 */
export function sampleText(pattern: string, repeats: number): string {
	const tokens = [...(pattern.match(tokenPattern) ?? [])];
	return readAlternatives(tokens, repeats);
}

/** Takes the tokens up to the end of the current group. */
function readAlternatives(tokens: string[], repeats: number): string {
	let sample = '';
	let isFirstAlternative = true;
	for (let token = tokens.shift(); token !== undefined && token !== ')'; token = tokens.shift()) {
		isFirstAlternative &&= token !== '|';
		const text = token.startsWith('(') ? readGroup(token, tokens, repeats) : characterFor(token);
		const count = readRepeatCount(tokens, repeats);
		if (isFirstAlternative && sample.length < mostRepeats) {
			sample += text.repeat(count);
		}
	}

	return sample;
}

function readGroup(opening: string, tokens: string[], repeats: number): string {
	const text = readAlternatives(tokens, repeats);
	const isLookaround = /[=!]$/.test(opening);
	return isLookaround ? '' : text;
}

function readRepeatCount(tokens: string[], repeats: number): number {
	const [quantifier = ''] = tokens;
	const [matched, least = '0', comma, most] = /^(?:[*+?]|\{(\d+)(,?)(\d*)})/.exec(quantifier) ?? [];
	if (matched === undefined) {
		return 1;
	}

	tokens.shift();
	if (matched === '?') {
		return 0;
	}

	if (matched === '*' || matched === '+') {
		return matched === '+' ? Math.max(1, repeats) : repeats;
	}

	const upperBound = comma ? Number(most || mostRepeats) : Number(least);
	return Math.min(Math.max(Number(least), repeats), upperBound, mostRepeats);
}

function characterFor(token: string): string {
	if (/^(?:[$^|]|\\[bB])$/.test(token)) {
		return '';
	}

	const isClass = token === '.' || token.startsWith('[') || /^\\[dpsw]/i.test(token);
	if (!isClass) {
		return token.replace(/^\\/, '');
	}

	const matcher = ignoringProblems(() => readPattern(stringValue(token, {file: 'a pattern'}), 'a class'));
	return matcher?.exec(alphabet + token)?.[0] ?? '';
}
