import type {Scalar as ScalarNode} from 'yaml';
import type {Place} from '../../core/place.js';
import {inputError} from '../../core/problem.js';
import {booleanValue, nullValue, stringValue, type Scalar} from '../../core/value.js';
import {isYamlNumber} from '../number-spelling.js';

/** What `!!` stands for. */
const standardPrefix = 'tag:yaml.org,2002:';

const kindsByTag = new Map([
	[`${standardPrefix}str`, 'string'],
	[`${standardPrefix}int`, 'number'],
	[`${standardPrefix}float`, 'number'],
	[`${standardPrefix}bool`, 'boolean'],
	[`${standardPrefix}null`, 'null'],
	[`${standardPrefix}seq`, 'list'],
	[`${standardPrefix}map`, 'object'],
]);

/** The value of a scalar, with the type that its tag or the core schema gives it. */
export function scalarValue({source, tag, type}: ScalarNode.Parsed, origin: Place): Scalar {
	if (tag === undefined) {
		return type === 'PLAIN' ? plainValue(source, origin) : stringValue(source, origin);
	}

	const kind = kindsByTag.get(tag);
	const value = kind === 'string' ? stringValue(source, origin) : plainValue(source, origin);
	if (value.kind !== kind) {
		throw tagError(tag, origin);
	}

	return value;
}

/** Throws if a list or an object has any tag but its own. */
export function checkCollectionTag(tag: string | undefined, expected: 'map' | 'seq', origin: Place): void {
	if (tag !== undefined && tag !== standardPrefix + expected) {
		throw tagError(tag, origin);
	}
}

/** Whether a key is the `<<` that merges another object in. A quoted `"<<"` is an ordinary key. */
export function isMergeKey({source, tag, type}: ScalarNode.Parsed): boolean {
	if (source !== '<<') {
		return false;
	}

	return tag === undefined ? type === 'PLAIN' : tag === `${standardPrefix}merge`;
}

function plainValue(text: string, origin: Place): Scalar {
	if (/^(?:~|null|Null|NULL)?$/.test(text)) {
		return nullValue(origin);
	}

	if (/^(?:true|True|TRUE|false|False|FALSE)$/.test(text)) {
		return booleanValue(text.toLowerCase() === 'true', origin);
	}

	return {kind: isYamlNumber(text) ? 'number' : 'string', text, origin};
}

function tagError(tag: string, origin: Place): Error {
	if (kindsByTag.has(tag)) {
		const name = tag.slice(standardPrefix.length);
		return inputError({code: 'syntax', message: `This value does not fit its tag, !!${name}.`, ...origin});
	}

	// An unknown tag is not named, since `!hunter2` may be a password that lacks its quotes.
	return inputError({
		code: 'syntax',
		message: 'This value has a YAML tag that is not supported.',
		hint: 'Text that starts with ! needs quotes.',
		...origin,
	});
}
