import {checkOutputLength} from '../../core/limits.js';
import type {InsertionPoint} from './insertion-point.js';
import {textOf, type Escaped} from './piece.js';

/** One step of escaping. `text` is the value as the steps before have left it, and `point.text` is the original. */
export type EscapeStep = (text: string, point: InsertionPoint) => Escaped;

/**
 * The results for all values of one output. Each starts as the value itself. They are not stored on the insertion
 * points, so that those can be freed once the scanner has passed them.
 */
export class EscapedValues {
	readonly all: Escaped[];
	/** How many characters escaping has added so far. */
	#growth = 0;

	constructor(values: string[]) {
		this.all = values;
	}

	/** Applies a step to the values at these points. A value keeps its first refusal, or else its first doubt. */
	apply(step: EscapeStep, points: readonly InsertionPoint[]): void {
		for (const point of points) {
			const before = this.all[point.index] ?? '';
			const textBefore = textOf(before);
			if (textBefore === undefined) {
				continue;
			}

			const after = step(textBefore, point);
			if (after === textBefore) {
				continue;
			}

			const text = textOf(after);
			const growth = (text?.length ?? 0) - textBefore.length;
			this.checkRoomFor(growth);
			this.#growth += growth;

			const keepsDoubt = typeof before !== 'string' && text !== undefined;
			this.all[point.index] = keepsDoubt ? {...before, text} : after;
		}
	}

	/** Escapes and indentation multiply a value's length, so memory could run out if the limit were checked last. */
	checkRoomFor(growth: number): void {
		checkOutputLength(this.#growth + growth);
	}
}
