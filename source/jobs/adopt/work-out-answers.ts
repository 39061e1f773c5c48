// Works out a package's answers by trial. Booleans and choices are tried one by one. A value that is printed is first
// rendered as a marker, which shows where to read it in the package's files. A guess stays if it improves the fit.
import {isDeepStrictEqual} from 'node:util';
import type {Place} from '../../core/place.js';
import {isSameValue, type Value} from '../../core/value.js';
import {isSameEntry} from '../../plan/entries.js';
import type {Fit} from '../package/fit/fit.js';
import {tryOtherSplits} from './other-splits.js';
import {advantageOf, type Guesses, type GuessTrial, type GuessTrials} from './trials.js';
import type {Unknown} from './unknowns.js';

export type WorkedOut = {
	/** The answers that the files show. One that is its parameter's default is left out. */
	readonly guesses: Guesses;
	/** The template depends on these, but the package shows no value for them, or shows several. */
	readonly doubtful: readonly Unknown[];
	/** No value was found for these, and the manifest has none either. */
	readonly unanswered: readonly Unknown[];
	readonly fit: Fit;
};

/** One answer may depend on another, so all are tried again until nothing changes. */
const maxRounds = 4;
const maxCandidates = 12;

/** Gives nothing if the template cannot be rendered at all. `origin` is where the answers are said to come from. */
export async function workOutAnswers(
	unknowns: readonly Unknown[],
	trials: GuessTrials,
	origin: Place,
): Promise<WorkedOut | undefined> {
	const first = await trials.try(new Map(unknowns.map(unknown => [unknown, unknown.start])));
	return first && new Search(unknowns, trials, origin, first).run();
}

class Search {
	readonly #unknowns: readonly Unknown[];
	readonly #trials: GuessTrials;
	readonly #origin: Place;
	#best: GuessTrial;

	constructor(unknowns: readonly Unknown[], trials: GuessTrials, origin: Place, first: GuessTrial) {
		this.#unknowns = unknowns;
		this.#trials = trials;
		this.#origin = origin;
		this.#best = first;
	}

	async run(): Promise<WorkedOut> {
		this.#best = await this.#withMarkersFilled(this.#best);
		for (let round = 0; round < maxRounds; round++) {
			const before = this.#best;
			for (const unknown of this.#unknowns) {
				await this.#improve(unknown);
			}

			for (const {trial} of await tryOtherSplits(this.#best, this.#trials)) {
				if (trial && advantageOf(trial, this.#best) > 0) {
					this.#best = trial;
				}
			}

			if (this.#best === before) {
				break;
			}
		}

		return this.#conclude();
	}

	async #improve(unknown: Unknown): Promise<void> {
		for (;;) {
			const before = this.#best;
			for (const rival of await this.#rivalsFor(unknown)) {
				// A choice may bring in lines with markers of their own, which only fit once they have their values.
				const trial = unknown.kind === 'chosen' ? await this.#withMarkersFilled(rival) : rival;
				if (advantageOf(trial, this.#best) > 0 || this.#takesBackUselessValue(unknown, trial)) {
					this.#best = trial;
				}
			}

			if (this.#best === before || unknown.kind === 'printed') {
				return;
			}
		}
	}

	/** Whether a trial has the marker again, in place of a value that fits the package no better than the marker does. */
	#takesBackUselessValue(unknown: Unknown, trial: GuessTrial): boolean {
		return isMarked(unknown, trial) && !isMarked(unknown, this.#best) && advantageOf(this.#best, trial) <= 0;
	}

	/** The trials that differ from the best one in this unknown alone. For a printed value, the marker comes first. */
	async #rivalsFor(unknown: Unknown): Promise<GuessTrial[]> {
		const current = this.#best.guesses.get(unknown) ?? unknown.start;
		let values: Value[];
		if (unknown.kind === 'chosen') {
			values = unknown.alternatives(current, this.#origin);
		} else {
			const marked = await this.#tryWith(unknown, unknown.start);
			const candidates = unknown.shape.candidates(marked?.sites() ?? [], this.#origin);
			values = [unknown.start, ...likeliestOf(candidates), ...candidates.slice(-1)];
		}

		const rivals: Array<GuessTrial | undefined> = [];
		for (const value of values) {
			rivals.push(await this.#tryWith(unknown, value));
		}

		return rivals.filter(rival => rival !== undefined);
	}

	/** Gives all markers their likeliest values at once, since a line with two of them fits only if both are right. */
	async #withMarkersFilled(trial: GuessTrial): Promise<GuessTrial> {
		const marked = this.#unknowns.filter(unknown => isMarked(unknown, trial));
		const sites = marked.length > 0 ? trial.sites() : [];
		const guesses = new Map(trial.guesses);
		for (const unknown of marked) {
			const candidates = unknown.kind === 'printed' ? unknown.shape.candidates(sites, this.#origin) : [];
			// The last candidate is the empty value, which nothing in the files has suggested.
			guesses.set(unknown, candidates.slice(0, -1)[0] ?? unknown.start);
		}

		const filled = await this.#trials.try(guesses);
		return filled && advantageOf(filled, trial) > 0 ? filled : trial;
	}

	/** Drops each guess that the manifest's default can replace, and tells the certain guesses from the others. */
	async #conclude(): Promise<WorkedOut> {
		const doubtful: Unknown[] = [];
		const unanswered: Unknown[] = [];
		const splits = await tryOtherSplits(this.#best, this.#trials);
		const tiedSplits = splits.filter(({trial}) => advantageOf(trial, this.#best) >= 0);
		for (const unknown of this.#unknowns) {
			const rivals = await this.#rivalsFor(unknown);
			const equals = rivals.filter(rival => advantageOf(rival, this.#best) === 0);
			const isFound = unknown.kind === 'chosen' ? equals.length < rivals.length : !isMarked(unknown, this.#best);
			const byDefault = await this.#tryWith(unknown, undefined);
			const takesDefault = byDefault && (!isFound || advantageOf(byDefault, this.#best) >= 0);
			const chosen = takesDefault ? byDefault : this.#best;
			const isTied = equals.some(rival => !givesTheSame(rival, chosen));
			const isAgainstFolder = !chosen.fitsFolder && rivals.some(({fitsFolder}) => fitsFolder);
			const hasTiedSplit = tiedSplits.some(({unknowns}) => unknowns.includes(unknown));
			if (isTied || isAgainstFolder || hasTiedSplit) {
				doubtful.push(unknown);
			}

			if (!takesDefault && !isFound) {
				unanswered.push(unknown);
			}

			this.#best = chosen;
		}

		const found = [...this.#best.guesses].filter(([unknown]) => !unanswered.includes(unknown));
		const guesses = new Map(found.map(([unknown, value]) => [unknown, {...value, origin: this.#origin}]));
		return {
			guesses,
			doubtful: doubtful.filter(unknown => !unanswered.includes(unknown)),
			unanswered,
			fit: this.#best.fit,
		};
	}

	async #tryWith(unknown: Unknown, value: Value | undefined): Promise<GuessTrial | undefined> {
		const guesses = new Map(this.#best.guesses);
		if (value) {
			guesses.set(unknown, value);
		} else {
			guesses.delete(unknown);
		}

		return this.#trials.try(guesses);
	}
}

function isMarked(unknown: Unknown, {guesses}: GuessTrial): boolean {
	return unknown.kind === 'printed' && guesses.get(unknown) === unknown.start;
}

/** The first few, without repeats. A large source file may suggest thousands. */
function likeliestOf(candidates: readonly Value[]): Value[] {
	const likeliest: Value[] = [];
	for (const value of candidates) {
		if (likeliest.length < maxCandidates && !likeliest.some(other => isSameValue(other, value))) {
			likeliest.push(value);
		}
	}

	return likeliest;
}

/** Whether two trials give the same files and the same edits, so that it does not matter which is right. */
function givesTheSame({tree, edits}: GuessTrial, {tree: otherTree, edits: otherEdits}: GuessTrial): boolean {
	const isSameTree =
		tree.length === otherTree.length &&
		tree.every(({name, entry}, index) => name === otherTree[index]?.name && isSameEntry(entry, otherTree[index].entry));
	return isSameTree && isDeepStrictEqual(edits, otherEdits);
}
