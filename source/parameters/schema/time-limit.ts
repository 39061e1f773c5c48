import {flatten} from 'flat';
import {flatKey, spellingOf, type KeyPath} from '../../core/key-path.js';
import type {Plain} from '../../core/plain-data.js';
import type {ProblemDetails} from '../../core/problem.js';
import {isTamePattern, slowPattern} from '../../core/regexp.js';
import {endsInTime} from '../../core/time-limit.js';
import {childrenOf, isScalar, type Value} from '../../core/value.js';
import {keywordText} from './keywords.js';
import {currentMatch} from './load-ajv.js';
import type {ResolvedSchema} from './resolve-refs.js';

/** A value to check, the plain data that Ajv gets for it, and its path in the parameters. */
type CheckedData = {readonly value: Value; readonly data: Plain; readonly path: KeyPath};

const longestQuickText = 100;

/** Runs Ajv's check under the time limit. If it takes too long, the result says which pattern and key are to blame. */
export function validateInTime(
	validate: (data: Plain) => unknown,
	schema: ResolvedSchema,
	checked: CheckedData,
): ProblemDetails | undefined {
	const {value, data} = checked;
	currentMatch.pattern = undefined;
	if (isSurelyQuick(schema, value)) {
		validate(data);
		return undefined;
	}

	return endsInTime(() => validate(data), countValues(value)) ? undefined : describeTimeout(schema, checked);
}

/** A time limit costs a thread, which shows when hundreds of packages each have their answers checked. */
function isSurelyQuick({subschemas, refTargets}: ResolvedSchema, value: Value): boolean {
	const isShort = isScalar(value) && value.text.length <= longestQuickText;
	return (
		isShort &&
		refTargets.size === 0 &&
		subschemas.every(schema => !schema.entries.has('format') && isTamePattern(keywordText(schema, 'pattern') ?? ''))
	);
}

function countValues(value: Value): number {
	let count = 1;
	for (const [, child] of childrenOf(value)) {
		count += countValues(child);
	}

	return count;
}

function describeTimeout({root, subschemas}: ResolvedSchema, checked: CheckedData): ProblemDetails {
	const {pattern, text} = currentMatch;
	if (pattern === undefined) {
		return {
			code: 'limit',
			message: 'Checking the values against this schema takes longer than the limit.',
			...root.origin,
		};
	}

	const key = flatKey([...checked.path, ...pathOfText(text, checked)]);
	const schemaWithPattern = subschemas.find(schema => keywordText(schema, 'pattern') === pattern);
	const {origin} = schemaWithPattern?.entries.get('pattern') ?? root;
	return slowPattern(key || 'these keys', origin);
}

/** Where Ajv's data holds this text. The path is empty if the text is a key, or the whole of the data. */
function pathOfText(text: string | undefined, {value, data}: CheckedData): KeyPath {
	// Under a key of its own, the data may be a single text, and may have `__proto__` at its top.
	const leaves = flatten<{data: Plain}, Record<string, unknown>>({data});
	const key = Object.keys(leaves).find(candidate => leaves[candidate] === text);
	if (key === undefined || key === 'data') {
		return [];
	}

	// `flat` writes an index as `users.0`. The value knows which steps are indexes, which messages show as `users.[0]`.
	const path = [key.slice('data.'.length)];
	return spellingOf(value, path) ?? path;
}
