import {ValueFinder, type Occurrence, type TextKind} from './find-values.js';
import {guessByNeighbours, type SpellingGuess} from './likely-spelling.js';
import {markFor, replaceMarks} from './marked-text.js';
import type {Copy, Parameter} from './packages.js';
import {spellingsOf, type Spelling} from './spellings.js';
import {countHolders, maxBy} from './votes.js';

/** Past this many readings of one text, only those that treat all of its places alike are tried. */
const mostReadings = 256;
/** How much of a line a guess at a spelling sees, on each side. */
const contextLength = 200;

/**
 * The packages, as voters on which places in their texts stand for a parameter.
 *
 * A text has several readings. In the package `text`, the line `text: plain text` may have the name in either place,
 * in both or in none. Each package puts forward all of its readings, and then takes the one that most packages have.
 */
export class Siblings {
	readonly count: number;
	readonly #spellings: readonly Spelling[];
	readonly #finders: readonly ValueFinder[];

	constructor(count: number, parameters: readonly Parameter[]) {
		this.count = count;
		this.#spellings = spellingsOf(parameters);
		this.#finders = Array.from({length: count}, (_, owner) => new ValueFinder(this.#spellings, owner));
	}

	readonly isMajority = (count: number): boolean => count > this.count / 2;

	/** Marks each package's texts, such as the lines of one file or the keys of one object. */
	markAll(
		copies: ReadonlyArray<Copy<readonly string[]>>,
		guess = guessByNeighbours,
		kind: TextKind = 'plain',
	): Array<Copy<string[]>> {
		const readings = copies.map(({owner, item}) => ({
			owner,
			item: item.map(text => this.#readingsOf(text, owner, guess, kind)),
		}));
		const votes = countHolders(readings.map(({item}) => item.flat()));
		const bestOf = (choices: readonly string[]): string => maxBy(choices, choice => votes.get(choice) ?? 0) ?? '';
		return readings.map(({owner, item}) => ({owner, item: item.map(choices => bestOf(choices))}));
	}

	/** Marks one text of each package. */
	mark(copies: ReadonlyArray<Copy<string>>): string[] {
		const marked = this.markAll(copies.map(({owner, item}) => ({owner, item: [item]})));
		return marked.flatMap(({item}) => item);
	}

	/** A marked text as one package has it. */
	fill(marked: string, owner: number): string {
		return replaceMarks(marked, wanted => {
			const spelling = this.#spellings.find(({expression}) => expression === wanted);
			return spelling?.texts[owner] ?? '';
		});
	}

	/** The likeliest reading comes first, and wins a tie. The text as it is comes last. */
	#readingsOf(text: string, owner: number, guess: SpellingGuess, kind: TextKind): string[] {
		// A string in a file of data may hold the character that marks are made of.
		const occurrences = text.includes('\0') ? [] : (this.#finders[owner]?.find(text, kind) ?? []);
		if (occurrences.length === 0) {
			return [text];
		}

		const pieces = occurrences.map((occurrence, index) => {
			const lead = text.slice(occurrences[index - 1]?.end ?? 0, occurrence.start);
			return choicesAt(occurrence, text, guess).map(choice => lead + choice);
		});
		const rest = text.slice(occurrences.at(-1)?.end);
		return combine(pieces).map(reading => reading + rest);
	}
}

function choicesAt({start, end, spellings}: Occurrence, text: string, guess: SpellingGuess): string[] {
	const likelyFilters = guess(
		text.slice(Math.max(0, start - contextLength), start),
		text.slice(end, end + contextLength),
	);
	const likelyFirst = [...spellings.filter(({filters}) => filters === likelyFilters), ...spellings];
	const distinct = likelyFirst.filter(
		({group}, index) => likelyFirst.findIndex(other => other.group === group) === index,
	);
	return [...distinct.map(({expression}) => markFor(expression)), text.slice(start, end)];
}

/** The texts that result from taking one choice for each piece. */
function combine(pieces: readonly string[][]): string[] {
	const count = pieces.reduce((product, choices) => product * choices.length, 1);
	if (count <= mostReadings) {
		return pieces.reduce((starts, choices) => starts.flatMap(start => choices.map(choice => start + choice)), ['']);
	}

	const longest = maxBy(pieces, choices => choices.length) ?? [];
	return longest.map((_, rank) => pieces.map(choices => choices[rank] ?? choices.at(-1)).join(''));
}
