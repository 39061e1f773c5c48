import {flatKey, type KeyPath} from '../../core/key-path.js';
import type {Problems} from '../../core/problem.js';
import {childrenOf, type Value} from '../../core/value.js';
import type {Declaration} from '../../parameters/schema/declaration.js';
import {isSensitiveValue} from '../../parameters/secret-names.js';
import type {Answer} from '../../record/record.js';

/**
 * A value such as `db_pwd` is no secret by its name, so the record gets it, and the record is meant to be committed.
 */
export function warnOfRecordedSecrets(
	answers: readonly Answer[],
	declaration: Declaration | undefined,
	problems: Problems,
): void {
	function check(value: Value, path: KeyPath): void {
		const key = flatKey(path);
		const isDeclaredPublic = declaration?.at(path).isSecret === false;
		if (isSensitiveValue(key, value) && !isDeclaredPublic) {
			problems.warn({
				code: 'recorded-secret',
				message: `${key} is named like a secret, but its value goes into the package's record.`,
				hint: `To keep it out, pass --secret ${key}, or give it secret: true in the manifest. With secret: false, this warning goes.`,
				...value.origin,
			});
		}

		for (const [step, child] of childrenOf(value)) {
			check(child, [...path, step]);
		}
	}

	for (const {value, path} of answers) {
		check(value, path);
	}
}
