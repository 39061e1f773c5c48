import {formatPlace} from '../../core/place.js';
import type {Problem} from '../../core/problem.js';
import type {ParameterRule} from '../../manifest/manifest.js';

/** What stays the same when one fault shows under other answers, which change the values that its message quotes. */
export function identityOf({code, file, line, column, message}: Problem): string {
	const wording = message.replaceAll(/"(?:[^"\\]|\\.)*"|\d+/g, '');
	return JSON.stringify([code, file, line, column, wording]);
}

/** The problems of all templates. A fault in a base is told once, however many templates extend it. */
export class Findings {
	readonly #problems = new Map<string, Problem>();
	readonly #parameters = new Map<string, {readonly rule: ParameterRule; readonly isUsed: boolean}>();

	get all(): Problem[] {
		const unused = [...this.#parameters.values()].filter(({isUsed}) => !isUsed);
		return [...this.#problems.values(), ...unused.map(({rule}) => unusedParameter(rule))];
	}

	/** `circumstances` are the template and the answers that cause it, unless it is there in any case. */
	add(problem: Problem, circumstances = ''): void {
		const identity = identityOf(problem);
		if (!this.#problems.has(identity)) {
			const message = circumstances === '' ? problem.message : `${problem.message} (${circumstances})`;
			this.#problems.set(identity, {...problem, message});
		}
	}

	/** A base's parameter is unused only if none of the checked templates uses it. */
	noteParameter(rule: ParameterRule, isUsed: boolean): void {
		const key = `${formatPlace(rule.written.origin)} ${rule.name}`;
		this.#parameters.set(key, {rule, isUsed: isUsed || this.#parameters.get(key)?.isUsed === true});
	}
}

function unusedParameter({name, written}: ParameterRule): Problem {
	return {
		severity: 'warning',
		code: 'unused-parameter',
		message: `Nothing uses the parameter ${name}.`,
		...written.origin,
	};
}
