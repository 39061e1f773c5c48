import type {KeyPath} from '../core/key-path.js';
import type {SourceText} from '../core/place.js';
import type {Problems} from '../core/problem.js';
import {childrenOf, isScalar, stringValue, type Scalar, type Value} from '../core/value.js';
import {
	checkCondition as checkBareCondition,
	checkStrings,
	type Delimiters,
	type EngineSettings,
} from '../template/index.js';

/** How the fields of a manifest are written. A `Manifest` is one. */
export type ManifestSyntax = {
	readonly source: SourceText;
	readonly delimiters?: Delimiters;
	readonly filters?: EngineSettings['filters'];
	readonly inherited?: readonly ManifestSyntax[];
};

/** What checking the tags in a manifest's fields needs. */
export type FieldSyntax = ManifestSyntax & {readonly problems: Problems};

/** Reports a field's malformed tags, even if this run would not render it, and gives the names that it uses. */
export function checkField(field: Value | undefined, syntax: FieldSyntax): KeyPath[] {
	if (!field) {
		return [];
	}

	return checkStrings(stringsIn(field), syntaxOf(field, syntax).source, settingsFor(field, syntax), syntax.problems);
}

/** The same for `when` and `each`. */
export function checkCondition(
	condition: Scalar | undefined,
	{problems, filters}: Pick<FieldSyntax, 'problems' | 'filters'>,
): KeyPath[] {
	return condition ? checkBareCondition(withoutDelimiters(condition), problems, filters) : [];
}

/** An inherited field has the text and the delimiters of the base that it is written in. */
export function syntaxOf(field: Value, syntax: ManifestSyntax): ManifestSyntax {
	return syntax.inherited?.find(({source}) => source.file === field.origin.file) ?? syntax;
}

export function settingsFor(field: Value, syntax: ManifestSyntax): EngineSettings {
	return {delimiters: delimitersFor(field, syntaxOf(field, syntax).delimiters), filters: syntax.filters};
}

/** A manifest's own delimiters are meant for its files, so a field that does not use them has the default ones. */
function delimitersFor(field: Value, custom: Delimiters | undefined): Delimiters | undefined {
	const usesCustom = custom && stringsIn(field).some(({text}) => text.includes(custom[0]));
	return usesCustom ? custom : undefined;
}

/** Other tools want `{{ }}` around a condition, so people write them here too. They are ignored. */
export function withoutDelimiters(condition: Scalar): Scalar {
	return {...condition, text: condition.text.replace(/^\s*\{\{(.*)}}\s*$/s, '$1').trim()};
}

/** Every string inside a value, including the keys of its objects. */
function stringsIn(value: Value): Scalar[] {
	if (isScalar(value)) {
		return value.kind === 'string' ? [value] : [];
	}

	return [...childrenOf(value)].flatMap(([key, child]) =>
		typeof key === 'string' ? [stringValue(key, child.origin), ...stringsIn(child)] : stringsIn(child),
	);
}
