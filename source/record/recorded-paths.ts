import {isRecordName, whyUnsafeName} from '../core/paths.js';
import type {JsonField} from './json-field.js';

/** Refuses a name that would lead `update` out of the package. */
export function checkPackagePath(name: string, field: JsonField): void {
	if (!isSafePath(name) || isRecordName(name)) {
		field.fail('the name of a file inside the package');
	}
}

export function isSafePath(name: string): boolean {
	return whyUnsafeName(name) === undefined && !name.includes('\0');
}
