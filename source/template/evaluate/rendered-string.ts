import {redactUrls} from '../../core/privacy.js';
import {isScalar, mapChildren, type Scalar, type Value} from '../../core/value.js';
import {plainValue, type Result} from './result.js';

/** What a string rendered to stands where the string stood, and is secret if the string was. */
export function inPlaceOf(string: Scalar, rendered: Result): Value {
	const result = plainValue(rendered);
	const isWhollySecret = string.secret && !string.redacted;
	const value = isWhollySecret ? asSecret(result) : withUrlsRedacted(result);
	return {...value, origin: string.origin};
}

function asSecret(value: Value): Value {
	return isScalar(value) ? {...value, secret: true, redacted: undefined} : mapChildren(value, child => asSecret(child));
}

/** A URL's password may be part of the text around the tags, or have been put together by them. */
function withUrlsRedacted(value: Value): Value {
	const shown = isScalar(value) && !value.secret ? value.text : value.redacted;
	if (shown === undefined) {
		return value;
	}

	const redacted = redactUrls(shown);
	return redacted === shown ? value : {...value, secret: true, redacted};
}
