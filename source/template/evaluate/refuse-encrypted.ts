import {someValue, type Value} from '../../core/value.js';
import {TagError} from '../tag-error.js';
import type {Print} from '../syntax/tree.js';

/** A file that was not decrypted parses like any other, and its ciphertext would be deployed as the password. */
export function refuseEncrypted(value: Value, print: Print): void {
	if (someValue(value, ({isEncrypted}) => isEncrypted)) {
		throw new TagError(
			'encrypted-value',
			`${print.text} is still encrypted by SOPS, in ${value.origin.file}.`,
			'Decrypt that file first, for example with <(sops decrypt FILE) in its place.',
		);
	}
}
