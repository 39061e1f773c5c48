import {splitAtPlaceholders} from '../../../core/privacy.js';
import {escapePattern} from '../../../core/regexp.js';
import {hiddenText} from '../../../core/value.js';
import {
	fillPlaceholders,
	hasPlaceholder,
	literalsIn,
	maskedLinesIn,
	revealSecrets,
	type MaskedLine,
} from './masked-lines.js';
import {publicPartIn} from './places.js';

/** The lists have an item for each placeholder of the line. */
type Search = {
	/** The old output, with placeholders. */
	readonly oldMasked: string;
	readonly userText: string;
	/** Today's secrets, where the run has them. They show what the old ones may have looked like. */
	readonly currentSecrets: ReadonlyArray<string | undefined>;
	/** What is found there will be replaced, so it must not take in anything but the secret. */
	readonly isReplaced: readonly boolean[];
};

const anyTextInLine = '.*?';
const anyTextWithoutBlanks = String.raw`\S*?`;
const anyLines = '[^]*?';
const anyPemBlock = String.raw`["']?-----BEGIN [^]*?-----END [A-Z\d ]+-----\s*?["']?`;
const anyEscapeSequence = '.{1,6}?';

/** The last line that is not blank, from the line end before it. */
const lastFilledLine = /\n[ \t]*\S.*\s*$/;

/** What the user's file has in each place of a masked line of the old output. Gives nothing if that is unclear. */
export function findSecretsInLine(line: MaskedLine, search: Search): readonly string[] | undefined {
	const {userText, currentSecrets, isReplaced} = search;
	const knownSecrets = currentSecrets.filter(secret => secret !== undefined);
	const areAllKnown = knownSecrets.length === currentSecrets.length;
	const withCurrentSecrets = fillPlaceholders(
		line.text,
		currentSecrets.map(secret => secret ?? ''),
	);
	const userLine = findLineWithAnySecret(line, withCurrentSecrets, search);
	const isAsRendered =
		userLine === undefined ? hasWholeLines(userText, withCurrentSecrets) : userLine === withCurrentSecrets;
	if (areAllKnown && isAsRendered) {
		return knownSecrets;
	}

	const secrets = userLine === undefined ? undefined : revealSecrets(line.text, userLine);
	const replacesSome = isReplaced.includes(true) && isReplaced.includes(false);
	return secrets && replacesSome && canSplitOtherwise(line, secrets) ? undefined : secrets;
}

/** In `a:b:c`, nothing tells where `{{ user }}:{{ password }}` has its colon. */
function canSplitOtherwise(line: MaskedLine, secrets: readonly string[]): boolean {
	const separators = literalsIn(line.text).slice(1, -1);
	return separators.some((separator, index) => secrets[index + 1]?.includes(separator));
}

function hasWholeLines(text: string, lines: string): boolean {
	return `\n${text}\n`.includes(`\n${lines}\n`);
}

/**
 * Finds a masked line of the old output in the user's file, whatever secrets it has there.
 * `token=\0token\0` is searched for as `^token=\S*?$`. Gives nothing if the line is gone, or it is unclear which it is.
 */
function findLineWithAnySecret(line: MaskedLine, withCurrentSecrets: string, search: Search): string | undefined {
	const {oldMasked, userText, isReplaced} = search;
	const oldLines = oldMasked.split('\n');

	// Only the lines around it can tell where a secret starts and ends that fills its line, or has several lines.
	const fillsItsLine = literalsIn(line.text).join('').trim() === '';
	const hasSeveralLines = withCurrentSecrets.includes('\n');
	const lineAbove = fillsItsLine ? unlessMasked(oldLines[line.index - 1]) : undefined;
	const lineBelow = fillsItsLine || hasSeveralLines ? unlessMasked(oldLines[line.index + 1]) : undefined;
	const startPattern = lineAbove === undefined ? '^' : `(?<=^${escapePattern(lineAbove)}\\n)`;
	const endPattern = lineBelow === undefined ? '$' : `(?=\\n${escapePattern(lineBelow)}$)`;
	const isPinnedByNeighbour = lineAbove !== undefined || lineBelow !== undefined;

	// What stays in the file may be found with a loose pattern, since the user's text beside it stays too.
	const loosePatterns = isReplaced.includes(true) ? [] : [anyPemBlock, anyTextInLine];
	for (const secretPattern of [...secretPatterns(line.text, withCurrentSecrets), ...loosePatterns]) {
		const pattern = linePattern(line.text, secretPattern);
		const matches = [...userText.matchAll(new RegExp(startPattern + pattern + endPattern, 'gm'))];

		// Several lines of the old output may fit one pattern. If the user has just as many, they pair in order.
		const lookalikes = isPinnedByNeighbour
			? [line]
			: maskedLinesIn(oldMasked).filter(({text}) => linePattern(text, secretPattern) === pattern);
		if (matches.length === lookalikes.length) {
			const position = lookalikes.findIndex(({index}) => index === line.index);
			const match = matches[position]?.[0] ?? '';
			const isFirstLineOfKey = match.includes('-----BEGIN ') && !match.includes('-----END ');
			const isReordered = lookalikes.length > 1 && !isInOldOrder(line, lookalikes, matches, search);
			return isFirstLineOfKey || isReordered ? undefined : match;
		}
	}

	return undefined;
}

/**
 * Whether as many of the lookalikes stand above a line's landmark as did in the old output. The landmark is the nearest
 * line above it that each text has just once, such as a section's header. If the user has swapped two sections, pairing
 * in order would take one's secret for the other's.
 */
function isInOldOrder(
	line: MaskedLine,
	lookalikes: readonly MaskedLine[],
	matches: ReadonlyArray<{readonly index: number}>,
	{oldMasked, userText}: Search,
): boolean {
	const oldLines = oldMasked.split('\n');
	for (let index = line.index - 1; index >= 0; index--) {
		const landmark = oldLines[index] ?? '';
		const offset = offsetOfOnlyLine(userText, landmark);
		if (offset !== undefined && offsetOfOnlyLine(oldMasked, landmark) !== undefined) {
			const countAbove = lookalikes.filter(lookalike => lookalike.index < index).length;
			return matches.filter(match => match.index < offset).length === countAbove;
		}
	}

	return true;
}

/** Where a text has a line that has a word in it, if it has that line just once. */
function offsetOfOnlyLine(text: string, line: string): number | undefined {
	const wholeLines = `\n${text}\n`;
	const offset = wholeLines.indexOf(`\n${line}\n`);
	const isOnly = offset !== -1 && offset === wholeLines.lastIndexOf(`\n${line}\n`);
	return isOnly && /\w/.test(line) ? offset : undefined;
}

/**
 * The patterns that an old secret may fit, in the order in which to try them.
 *
 * It is taken to be like the current one: with blanks only if that has them, and with the same last line (as a PEM key
 * has) or the same number of lines. A looser pattern would swallow text that the user wrote beside it.
 */
function secretPatterns(maskedLine: string, withCurrentSecrets: string): string[] {
	const literals = literalsIn(maskedLine);
	const secretHasBlanks = countBlanks(withCurrentSecrets) > countBlanks(literals.join(''));
	const onOneLine = secretHasBlanks ? anyTextInLine : anyTextWithoutBlanks;
	const lineEndCount = withCurrentSecrets.split('\n').length - 1;
	if (lineEndCount === 0) {
		return [onOneLine];
	}

	const withSameLineCount = `(?:.*\\n){${lineEndCount}}${anyTextInLine}`;
	const endOfSecret = withCurrentSecrets.length - (literals.at(-1)?.length ?? 0);
	const lastLine = lastFilledLine.exec(withCurrentSecrets.slice(0, endOfSecret))?.[0];
	if (lastLine === undefined) {
		return [withSameLineCount, onOneLine];
	}

	return [anyLines + escapePattern(lastLine), withSameLineCount, onOneLine];
}

function countBlanks(text: string): number {
	return text.split(/[ \t]/).length - 1;
}

function linePattern(maskedLine: string, secretPattern: string): string {
	const patterns = splitAtPlaceholders(maskedLine).map((part, index) => {
		const isLiteral = index % 2 === 0;
		return isLiteral ? escapePattern(part) : placeholderPattern(part, secretPattern);
	});
	return patterns.join('');
}

/**
 * The label of a value that is only partly secret, such as a URL with a password, has its public part.
 * That part must match, since a change to it is the user's edit. How the value was quoted and escaped is not known.
 */
function placeholderPattern(label: string, secretPattern: string): string {
	const redactedValue = publicPartIn(label);
	if (redactedValue === undefined) {
		return secretPattern;
	}

	const publicParts = redactedValue.split(hiddenText).map(text => patternInAnyEscaping(text));
	return `["']?${publicParts.join(secretPattern)}["']?`;
}

/** A pattern for a text as any format may have written it. */
export function patternInAnyEscaping(text: string): string {
	return text.replaceAll(/\s+|[^\w:/@-]/g, special => {
		if (/\s/.test(special)) {
			return String.raw`\s+`;
		}

		const mayBeEscaped = /["&'<>\\]/.test(special);
		return mayBeEscaped ? anyEscapeSequence : escapePattern(special);
	});
}

function unlessMasked(line: string | undefined): string | undefined {
	return line !== undefined && hasPlaceholder(line) ? undefined : line;
}
