// Stands in for what a template takes from outside its manifest, so that lint gives the same result on every machine.
import {flatKey} from '../../core/key-path.js';
import {stringValue} from '../../core/value.js';
import type {Assignment} from '../../parameters/assignment.js';
import type {FoundName} from '../../template/index.js';
import {madeUpOrigin, madeUpText} from './made-up-values.js';

/** The user's identity in git, and each variable that the template reads from the environment. */
export function guessBuiltIns(names: readonly FoundName[]): Map<string, string> {
	const variables = names.filter(({path}) => path[0] === '@env' && path.length === 2);
	return new Map([
		['@git.name', 'Example User'],
		['@git.email', 'user@example.com'],
		...variables.map(({path}) => [flatKey(path), madeUpText] as const),
	]);
}

/** Text for each name that a template without `params` prints. What it looks into gets none, and so counts as false. */
export function guessAssignments(openNames: readonly FoundName[]): Assignment[] {
	const printed = new Map(openNames.filter(({role}) => role === 'value').map(({path}) => [flatKey(path), path]));
	const isLookedInto = (key: string): boolean =>
		openNames.some(({path, role}) => (role === 'section' ? `${flatKey(path)}.` : flatKey(path)).startsWith(`${key}.`));
	return [...printed]
		.filter(([key, path]) => !isLookedInto(key) && path.every(step => typeof step === 'string'))
		.map(([, path]) => ({path, value: stringValue(madeUpText, madeUpOrigin)}));
}
