import {checkOutputLength, limits} from '../../core/limits.js';
import {endsInTime} from '../../core/time-limit.js';
import {childrenOf, type Value} from '../../core/value.js';
import {TagError} from '../tag-error.js';

const charactersPerStep = 16;
const stepsPerValue = 8;
const stepsPerPatternMillisecond = 4000;

/** Counts the work of rendering one file, so that a runaway template ends with an error and does not hang. */
export class RenderBudget {
	#steps: number;

	/** The budget grows with the template's length, so that only loops, partials and filters can exhaust it. */
	constructor(templateLength: number) {
		this.#steps = limits.renderSteps + templateLength * 2;
	}

	spend(steps: number): void {
		this.#steps -= steps;
		if (this.#steps < 0) {
			throw new TagError(
				'limit',
				`Rendering takes more work than the limit of ${limits.renderSteps} steps.`,
				'Look for loops inside loops.',
			);
		}
	}

	/** Pays for text before it is built. */
	spendOnText(length: number): void {
		checkOutputLength(length);
		this.spend(Math.ceil(length / charactersPerStep));
	}

	/** The work of a regular expression cannot be counted, so it is timed. `tooSlow` gives the error for a runaway. */
	spendOnPattern<Found>(work: () => Found, tooSlow: () => TagError): Found {
		const start = Date.now();
		let outcome: {found: Found} | undefined;
		const hasEnded = endsInTime(() => {
			outcome = {found: work()};
		});
		if (!hasEnded || !outcome) {
			throw tooSlow();
		}

		this.spend((Date.now() - start) * stepsPerPatternMillisecond);
		return outcome.found;
	}

	/** Pays for each value inside, since a small tree that shares its branches can stand for an enormous one. */
	spendOnValue(value: Value, depth = 0): void {
		if (depth > limits.nesting) {
			throw new TagError('limit', `This value nests deeper than ${limits.nesting} levels.`);
		}

		const textLength = 'text' in value ? value.text.length : 0;
		this.spend(stepsPerValue + Math.floor(textLength / charactersPerStep));
		for (const [, child] of childrenOf(value)) {
			this.spendOnValue(child, depth + 1);
		}
	}
}
