import {didYouMean} from '../../core/did-you-mean.js';
import {flatKey, type KeyPath} from '../../core/key-path.js';
import {usageError, type Problems} from '../../core/problem.js';
import {pathsOverlap} from '../../manifest/manifest.js';
import {readKey} from '../../parameters/assignment.js';
import type {Answer} from '../../record/record.js';
import {isWithin} from '../package/renamed-answers.js';

/** The keys of `--unset`, which drop answers from the packages of one run. */
export class UnsetKeys {
	readonly #paths: readonly KeyPath[];
	/** The flat keys of the answers that have been looked at. */
	readonly #seenKeys = new Set<string>();

	constructor(keys: readonly string[]) {
		this.#paths = keys.map(key => readKey(key, '--unset'));
	}

	dropFrom(answers: readonly Answer[]): Answer[] {
		return answers.filter(answer => {
			this.#seenKeys.add(flatKey(answer.path));
			return !this.#paths.some(path => isDropped(answer, path));
		});
	}

	/** Call this after all packages, since a key is meant if any of them has it. */
	warnOfUnused(problems: Problems): void {
		const seenKeys = [...this.#seenKeys];
		for (const path of this.#paths) {
			if (!seenKeys.some(key => pathsOverlap([key], path))) {
				problems.warn({
					code: 'unused-unset',
					message: `--unset ${flatKey(path)} names no answer of these packages.`,
					hint: didYouMean(flatKey(path), seenKeys),
				});
			}
		}
	}
}

function isDropped(answer: Answer, path: KeyPath): boolean {
	if (isWithin(answer.path, path)) {
		return true;
	}

	if (isWithin(path, answer.path)) {
		const key = flatKey(answer.path);
		throw usageError(
			`--unset cannot drop ${flatKey(path)}, because ${key} is one answer.`,
			`Give all of it anew with --set-json ${key}=…`,
		);
	}

	return false;
}
