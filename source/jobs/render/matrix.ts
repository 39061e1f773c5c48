import {childOf} from '../../core/key-path.js';
import {limits} from '../../core/limits.js';
import {inputError} from '../../core/problem.js';
import {childrenOf, hiddenText, isScalar, type Value} from '../../core/value.js';
import {hasSensitiveName} from '../../parameters/secret-names.js';

/** One value for each key of a target's matrix. */
export type Combination = ReadonlyMap<string, Value>;

/**
 * Every combination of a target's matrix, with the last key changing fastest. No matrix gives one empty combination.
 */
export function combinationsOf(target: Value): Combination[] {
	const matrix = childOf(target, 'matrix');
	let combinations: Combination[] = [new Map()];
	for (const [key, list] of matrix ? childrenOf(matrix) : []) {
		const values = Array.from(childrenOf(list), ([, value]) => value);
		if (combinations.length * values.length > limits.matrixCombinations) {
			const message = `This matrix has more than the limit of ${limits.matrixCombinations} combinations.`;
			throw inputError({code: 'limit', message, ...list.origin});
		}

		combinations = combinations.flatMap(earlier => values.map(value => new Map(earlier).set(String(key), value)));
	}

	return combinations;
}

/** What `--only` and messages call a value of a matrix. An object goes by its `name`. */
export function labelOf(value: Value): string {
	const name = childOf(value, 'name') ?? value;
	return isScalar(name) ? name.text : `line ${value.origin.line ?? 1}`;
}

/** For example `deploy stage=prod region=eu`. */
export function describeMirror(targetName: string, combination: Combination): string {
	const choices = Array.from(
		combination,
		([key, value]) => `${key}=${hasSensitiveName(key) ? hiddenText : labelOf(value)}`,
	);
	return [targetName, ...choices].join(' ');
}
