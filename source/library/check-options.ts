import {didYouMean} from '../core/did-you-mean.js';
import {usageError} from '../core/problem.js';
import {isRecord, type OptionType} from './option-types.js';

/** Types do not bind JavaScript callers, and a mistyped `dryRun` would write. */
export function checkOptions(options: unknown, table: Readonly<Record<string, OptionType>>): void {
	if (!isRecord(options)) {
		throw usageError('The options must be an object.');
	}

	const given = new Map<string, unknown>(Object.entries(options));
	const unknown = [...given.keys()].find(name => !Object.hasOwn(table, name));
	if (unknown !== undefined) {
		throw usageError(`There is no option ${unknown}.`, didYouMean(unknown, Object.keys(table)));
	}

	for (const [name, type] of Object.entries(table)) {
		if (name in options && !given.has(name)) {
			throw usageError(`The option ${name} must be the object's own, and not inherited.`);
		}

		const value = given.get(name);
		const isValid = value === undefined ? !type.isRequired : type.accepts(value);
		if (!isValid) {
			throw usageError(`The option ${name} must be ${type.name}.`);
		}
	}
}
