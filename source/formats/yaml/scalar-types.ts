import type {Scalar as ScalarNode} from 'yaml';
import type {Place} from '../../core/place.js';
import {inputError} from '../../core/problem.js';
import {booleanValue, nullValue, stringValue, type Scalar} from '../../core/value.js';
import {isYamlNumber} from '../number-spelling.js';

/** What `!!` stands for. */
const standard = 'tag:yaml.org,2002:';

const kindsByTag = new Map([
	[`${standard}str`, 'string'],
	[`${standard}int`, 'number'],
	[`${standard}float`, 'number'],
	[`${standard}bool`, 'boolean'],
	[`${standard}null`, 'null'],
	[`${standard}seq`, 'list'],
	[`${standard}map`, 'object'],
]);

/** A scalar with the type that its tag or the core schema gives it. */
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

export function checkCollectionTag(tag: string | undefined, expected: 'map' | 'seq', origin: Place): void {
	if (tag !== undefined && tag !== standard + expected) {
		throw tagError(tag, origin);
	}
}

export function isMergeKey({source, tag, type}: ScalarNode.Parsed): boolean {
	return source === '<<' && (tag === undefined ? type === 'PLAIN' : tag === `${standard}merge`);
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

/** An unknown tag is not named: `!hunter2` may be a password that lacks its quotes. */
function tagError(tag: string, origin: Place): Error {
	return inputError(
		kindsByTag.has(tag)
			? {code: 'syntax', message: `This value does not fit its tag, !!${tag.slice(standard.length)}.`, ...origin}
			: {
					code: 'syntax',
					message: 'This value has a YAML tag that is not supported.',
					hint: 'Text that starts with ! needs quotes.',
					...origin,
				},
	);
}
