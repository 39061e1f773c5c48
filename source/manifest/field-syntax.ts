import type {KeyPath} from '../core/key-path.js';
import type {SourceText} from '../core/place.js';
import type {Problems} from '../core/problem.js';
import {childrenOf, isScalar, stringValue, type Scalar, type Value} from '../core/value.js';
import {checkCondition as checkBareCondition, checkStrings, type Delimiters} from '../template/index.js';

/** What checking the tags in a manifest's fields needs. */
export type Syntax = {
	readonly source: SourceText;
	readonly delimiters: Delimiters | undefined;
	readonly problems: Problems;
};

/** Reports a field's malformed tags, even if this run would not render it, and gives the names that it uses. */
export function checkField(field: Value | undefined, {source, delimiters, problems}: Syntax): KeyPath[] {
	return field ? checkStrings(stringsIn(field), source, {delimiters: delimitersFor(field, delimiters)}, problems) : [];
}

/** The same for `when` and `each`. */
export function checkCondition(condition: Scalar | undefined, problems: Problems): KeyPath[] {
	return condition ? checkBareCondition(withoutDelimiters(condition), problems) : [];
}

/** A manifest's own delimiters are meant for its files, so a field that does not use them has the default ones. */
export function delimitersFor(field: Value, custom: Delimiters | undefined): Delimiters | undefined {
	const usesCustom = custom && stringsIn(field).some(({text}) => text.includes(custom[0]));
	return usesCustom ? custom : undefined;
}

/** Other tools want `{{ }}` around a condition, so people write them here too. They are ignored. */
export function withoutDelimiters(condition: Scalar): Scalar {
	return {...condition, text: condition.text.replace(/^\s*\{\{(.*)}}\s*$/s, '$1').trim()};
}

/** Every string inside a value, including the keys of its objects. */
export function stringsIn(value: Value): Scalar[] {
	if (isScalar(value)) {
		return value.kind === 'string' ? [value] : [];
	}

	return [...childrenOf(value)].flatMap(([key, child]) =>
		typeof key === 'string' ? [stringValue(key, child.origin), ...stringsIn(child)] : stringsIn(child),
	);
}
