import {groupBy} from '../../../core/group-by.js';
import {endsInTime} from '../../../core/time-limit.js';
import {carrySecret, needsNoEscaping, unquote} from './carry-secret.js';
import {findSecretsInLine} from './find-secret.js';
import {fillPlaceholders, literalsIn} from './masked-lines.js';
import {pairPlaces, placesIn, type SecretPlace} from './places.js';
import type {RunSecrets} from './run-secrets.js';

/** What there is to go on. The texts have LF line ends, and the lists have an item for each place of the new output. */
export type Evidence = {
	readonly oldMasked: string;
	readonly newMasked: string;
	readonly userText: string;
	readonly newSecrets: readonly string[];
	readonly isReplaced: readonly boolean[];
	/** The first secret that the new output lacks. */
	readonly standsInFor: string | undefined;
	readonly isReset: boolean;
	readonly secrets: RunSecrets;
};

export type RestoredTexts = {
	readonly oldText: string;
	readonly newText: string;
	/** The words that `newText` has where a secret is not known, and the key of each. None may reach the disk. */
	readonly gaps: ReadonlyMap<string, string>;
};

/** A place of the new output. `text` is what was rendered there, which is no use if a secret is `lacking`. */
type NewPlace = {
	readonly place: SecretPlace;
	readonly text: string;
	readonly isReplaced: boolean;
	readonly lacking: string | undefined;
};

/** In the old output, this makes a place count as changed by the user, so that a change by the template clashes. */
const unknownOldSecret = 'paramplate_old_secret';

/**
 * Puts secrets in the places of the old and the new output, so that they can be merged with the user's file.
 *
 * No record keeps a secret, so only the user's file can tell what stood in the old output:
 *
 * 	old output    t=\0token\0        becomes t=abc
 * 	user's file   t=abc
 * 	new output    token=\0token\0    becomes token=abc, unless the run was given a secret to replace it
 */
export function restoreSecrets(evidence: Evidence): RestoredTexts {
	return new SecretRestorer(evidence).restore();
}

class SecretRestorer {
	readonly #evidence: Evidence;
	readonly #oldPlaces: readonly SecretPlace[];
	readonly #newPlaces: readonly NewPlace[];
	readonly #predecessors: ReadonlyMap<SecretPlace, SecretPlace>;
	readonly #successors = new Map<SecretPlace, NewPlace>();
	/** What the user's file has in each old place that was found in it. */
	readonly #userSecrets = new Map<SecretPlace, string>();
	readonly #oldSecrets = new Map<SecretPlace, string>();
	readonly #gaps = new Map<string, string>();

	constructor(evidence: Evidence) {
		const {oldMasked, newMasked, secrets} = evidence;
		const places = placesIn(newMasked);
		this.#evidence = evidence;
		this.#oldPlaces = placesIn(oldMasked);
		this.#newPlaces = places.map((place, index) => describeNewPlace(place, index, evidence));
		this.#predecessors = pairPlaces(
			{masked: oldMasked, places: this.#oldPlaces},
			{masked: newMasked, places},
			label => secrets.parameterFor(label) !== undefined,
		);
		for (const newPlace of this.#newPlaces) {
			const oldPlace = this.#predecessors.get(newPlace.place);
			if (oldPlace) {
				this.#successors.set(oldPlace, newPlace);
			}
		}
	}

	restore(): RestoredTexts {
		const {oldMasked, newMasked} = this.#evidence;
		// What is not found in time is treated like what is not there.
		endsInTime(() => this.#readUserSecrets());

		const newSecrets = this.#newPlaces.map(newPlace => this.#settle(newPlace));
		const newText = fillPlaceholders(newMasked, newSecrets);
		const oldSecrets = this.#oldPlaces.map(place => this.#oldSecrets.get(place) ?? this.#forRemoved(place, newText));
		return {oldText: fillPlaceholders(oldMasked, oldSecrets), newText, gaps: this.#gaps};
	}

	#readUserSecrets(): void {
		const {oldMasked, userText} = this.#evidence;
		for (const [line, places] of groupBy(this.#oldPlaces, place => place.line)) {
			const successors = places.map(place => this.#successors.get(place));
			const currentSecrets = successors.map(successor => (successor?.lacking ? undefined : successor?.text));
			const isReplaced = successors.map(successor => successor?.isReplaced === true);
			const found = findSecretsInLine(line, {oldMasked, userText, currentSecrets, isReplaced});
			for (const place of places) {
				const text = found?.[place.position];
				if (text !== undefined) {
					this.#userSecrets.set(place, text);
				}
			}
		}
	}

	/** Gives the text for a new place, and notes the one for the old place that it continues. */
	#settle(newPlace: NewPlace): string {
		const oldPlace = this.#predecessors.get(newPlace.place);
		if (!oldPlace) {
			return this.#copyFromOtherPlace(newPlace) ?? this.#renderedOrGap(newPlace);
		}

		const userSecret = this.#userSecrets.get(oldPlace);
		const isRenderedWanted = newPlace.isReplaced || (this.#evidence.isReset && !newPlace.lacking);
		if (isRenderedWanted) {
			this.#oldSecrets.set(oldPlace, this.#forReplaced(oldPlace, newPlace.text));
			return this.#renderedOrGap(newPlace);
		}

		// The user has changed or deleted the line. With the same text in both outputs, the merge keeps that edit.
		if (userSecret === undefined) {
			const text = this.#renderedOrGap(newPlace);
			this.#oldSecrets.set(oldPlace, oldPlace.label === newPlace.place.label ? text : unknownOldSecret);
			return text;
		}

		const carried = carrySecret({place: oldPlace, text: userSecret}, newPlace);
		const text = carried ?? this.#renderedOrGap(newPlace);
		const isKept = carried !== undefined || unquote(text).inner === unquote(userSecret).inner;
		this.#oldSecrets.set(oldPlace, isKept ? userSecret : unknownOldSecret);
		return text;
	}

	/** What stood in an old place that gets a given secret. */
	#forReplaced(place: SecretPlace, newSecret: string): string {
		const {userText, secrets} = this.#evidence;
		const userSecret = this.#userSecrets.get(place);

		// The file may have this secret already, with text of the user's own beside it.
		const textBefore = userSecret === undefined ? literalsIn(place.line.text)[place.position] : '';
		if (hasWholeWord(userSecret ?? userText, textBefore + newSecret)) {
			return newSecret;
		}

		return userSecret === undefined || secrets.given?.wereAskedFor ? unknownOldSecret : userSecret;
	}

	/**
	 * What stood in an old place that the template has removed. A secret that may exist nowhere else must not just go.
	 */
	#forRemoved(place: SecretPlace, newText: string): string {
		const userSecret = this.#userSecrets.get(place);
		if (userSecret === undefined) {
			return unknownOldSecret;
		}

		const {inner} = unquote(userSecret);
		const parameter = this.#evidence.secrets.parameterFor(place.label);
		const existsElsewhere = inner === '' || inner === parameter?.text || hasWholeWord(newText, inner);
		return existsElsewhere ? userSecret : unknownOldSecret;
	}

	/** A new place of a secret that the run lacks gets what the file has in all the other places of that secret. */
	#copyFromOtherPlace({place: {label}, lacking}: NewPlace): string | undefined {
		if (!lacking || !this.#evidence.secrets.parameterFor(label)) {
			return undefined;
		}

		const others = this.#oldPlaces.filter(place => place.label === label);
		const [text, ...differing] = new Set(others.map(place => this.#userSecrets.get(place)));
		return text !== undefined && differing.length === 0 && needsNoEscaping(text) ? text : undefined;
	}

	#renderedOrGap({text, lacking}: NewPlace): string {
		if (!lacking) {
			return text;
		}

		const gap = `paramplate_missing_secret_${this.#gaps.size}_`;
		this.#gaps.set(gap, lacking);
		return gap;
	}
}

function describeNewPlace(place: SecretPlace, index: number, evidence: Evidence): NewPlace {
	const {standsInFor, secrets} = evidence;
	const text = evidence.newSecrets[index] ?? '';
	const isReplaced = evidence.isReplaced[index] === true;
	const parameter = secrets.parameterFor(place.label);
	if (standsInFor === undefined || parameter) {
		return {place, text, isReplaced, lacking: standsInFor && parameter?.standsInFor};
	}

	// The output lacks a secret, and the label does not tell whether it is this one.
	const isGiven = secrets.given?.texts.includes(unquote(text).inner);
	return {place, text, isReplaced, lacking: isGiven ? undefined : standsInFor};
}

/** Whether a text has the word somewhere other than inside a longer one. */
function hasWholeWord(text: string, word: string): boolean {
	if (word === '') {
		return false;
	}

	const textsAround = text.split(word);
	return textsAround.slice(1).some((textAfter, index) => {
		const neighbours = (textsAround[index]?.at(-1) ?? '') + textAfter.charAt(0);
		return !/[\w-]/.test(neighbours);
	});
}
