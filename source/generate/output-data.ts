// The data of an output, for a schema to check. Each value has its place in the template, and knows if it is secret.
import {childOf} from '../core/key-path.js';
import type {Place} from '../core/place.js';
import {combinePrivacy, type Privacy} from '../core/privacy.js';
import {childrenOf, isScalar, mapChildren, type Value} from '../core/value.js';
import {offsetFinder} from '../formats/check/fault-of-error.js';
import type {OutputTrace} from '../template/index.js';

/**
 * Gives the documents that were read from a traced output the places and the privacy that they have in the template.
 */
export function traceDocuments(documents: readonly Value[], trace: OutputTrace): Value[] {
	const offsetOf = offsetFinder(trace.rendered.text);
	const values = documents.flatMap(document => [...valuesIn(document)]);
	const privacyByOffset = privacyOfStarts(
		values.map(({origin}) => offsetOf(origin)),
		trace,
	);

	// A YAML alias repeats a value at a place that holds no secret, so secrets are known by their text.
	const privacyByText = new Map<string, Privacy>();
	for (const value of values) {
		const privacy = privacyByOffset.get(offsetOf(value.origin));
		if (privacy && isScalar(value)) {
			privacyByText.set(value.text, privacy);
		}
	}

	function convert(value: Value): Value {
		const {file = '', line, column} = trace.describe({code: 'invalid-output', message: ''}, offsetOf(value.origin));
		const origin: Place = {file, line, column};
		return isScalar(value)
			? {...value, ...privacyByText.get(value.text), origin}
			: withStandInOfChildren({...mapChildren(value, child => convert(child)), origin});
	}

	return documents.map(document => convert(document));
}

/** A structured output has the shape of its template, so each value is placed at the same path there. */
export function matchToTemplate(value: Value, written: Value | undefined, privacy: Privacy, outer: Place): Value {
	const origin = written?.origin ?? outer;
	if (isScalar(value)) {
		const isAsWritten = written !== undefined && isScalar(written) && written.text === value.text;
		return {...value, ...(isAsWritten ? {} : privacy), origin};
	}

	const matched = mapChildren(value, (child, key) =>
		matchToTemplate(child, written && childOf(written, key), privacy, origin),
	);
	return withStandInOfChildren({...matched, origin});
}

/** The keys of these documents that hold a secret's text. */
export function secretKeysIn(documents: readonly Value[], {privateRanges}: OutputTrace): string[] {
	const secrets = privateRanges.filter(({printed}) => printed.value.secret).map(({printed}) => printed.value.text);
	const values = documents.flatMap(document => [...valuesIn(document)]);
	const keys = values.flatMap(value => (value.kind === 'object' ? [...value.entries.keys()] : []));
	return keys.filter(key => secrets.some(secret => secret !== '' && key.includes(secret)));
}

/** Whether a collection fits may depend on any value in it, so one that holds a stand-in cannot be judged. */
function withStandInOfChildren(collection: Value): Value {
	const children = Array.from(childrenOf(collection), ([, child]) => child);
	return {...collection, standsInFor: children.find(child => child.standsInFor !== undefined)?.standsInFor};
}

/** Values know only where they start. One is private if a private range lies between there and the next one's start. */
function privacyOfStarts(offsets: readonly number[], {privateRanges}: OutputTrace): Map<number, Privacy> {
	const starts = [...new Set(offsets)].sort((left, right) => left - right);
	const privacyByOffset = new Map<number, Privacy>();
	let first = 0;
	for (const {start, end, printed} of privateRanges) {
		while ((starts[first + 1] ?? Infinity) <= start) {
			first++;
		}

		for (let index = first; (starts[index] ?? Infinity) < end; index++) {
			const offset = starts[index] ?? 0;
			privacyByOffset.set(offset, combinePrivacy(privacyByOffset.get(offset) ?? {}, printed.value));
		}
	}

	return privacyByOffset;
}

function* valuesIn(value: Value): Generator<Value> {
	yield value;
	for (const [, child] of childrenOf(value)) {
		yield* valuesIn(child);
	}
}
