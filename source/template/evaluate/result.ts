import {combinePrivacy, isPrivate, type Privacy} from '../../core/privacy.js';
import {
	describeValue,
	isEmpty,
	isScalar,
	mapChildren,
	numberOf,
	type List,
	type Mapping,
	type Scalar,
	type Value,
} from '../../core/value.js';
import {templateOrigin} from '../syntax/tree.js';
import {TagError, type TagProblem} from '../tag-error.js';

/** A value, with what the rest of the tag must know about how it came about. */
export type Result = Value & {
	/**
	 * - `matches`: the list that a query found.
	 * - `json`, `yaml`: text that is already in that format.
	 * - `muted`: nothing, on purpose.
	 */
	readonly form?: 'matches' | 'json' | 'yaml' | 'muted';
	/** The `replace` filter has changed it, so the template's author may have escaped it by hand. */
	readonly wasReplaced?: boolean;
	/** The `shell` filter has put it in quotes. */
	readonly isShellQuoted?: boolean;
	/** What it was before the `indent` filter. */
	readonly unindented?: string;
	/** What the `join` filter made it of. */
	readonly joined?: {readonly items: readonly Scalar[]; readonly separator: string};
};

/** The value alone, without how it came about. */
export function plainValue(result: Result): Value {
	const {
		form: _form,
		wasReplaced: _replaced,
		isShellQuoted: _quoted,
		unindented: _text,
		joined: _items,
		...value
	} = result;
	return value;
}

/** Where one value is needed, a query's only match is that value, and no match is a missing value. */
export function singleValue(result: Result | undefined): Result | undefined {
	return result?.form === 'matches' && result.kind === 'list' && result.items.length <= 1 ? result.items[0] : result;
}

/** Whether a value is missing or empty. */
export function isBlank(result: Result | undefined): boolean {
	const value = singleValue(result);
	return !value || isEmpty(value);
}

/** Missing and empty values, `0` and `false` are false. All others are true. */
export function isTrue(result: Result | undefined): result is Result {
	if (!result || isEmpty(result)) {
		return false;
	}

	if (result.kind === 'number') {
		return numberOf(result) !== 0;
	}

	return result.kind !== 'boolean' || result.text === 'true';
}

/** A scalar that was worked out from `sources`, and is as private as they themselves are. */
export function derivedFrom(sources: readonly Value[], kind: Scalar['kind'], text: string): Scalar {
	let privacy: Privacy = {};
	for (const source of sources) {
		privacy = combinePrivacy(privacy, source);
	}

	return {kind, text, origin: templateOrigin, ...privacy};
}

export function derivedBoolean(flag: boolean, sources: readonly Value[]): Scalar {
	return derivedFrom(sources, 'boolean', String(flag));
}

/** A value that a secret has picked tells which secret it was, so all of it becomes as private. */
export function withPrivacy(value: Result, privacy: Privacy): Result {
	if (!isPrivate(privacy)) {
		return value;
	}

	const marked = {...value, ...combinePrivacy(combinePrivacy({}, value), privacy), redacted: undefined};
	return isScalar(marked) ? marked : mapChildren(marked, child => withPrivacy(child, privacy));
}

export function expectScalar(value: Value, subject: string): Scalar {
	if (isScalar(value)) {
		return value;
	}

	const {code, message, hint} = notText(value, subject);
	throw new TagError(code, message, hint);
}

export function notText(value: List | Mapping, subject: string): TagProblem {
	const hint =
		value.kind === 'list'
			? 'Add | json or | join ", ", or loop over it with #each.'
			: 'Add | json or | yaml, or name one of its keys.';
	return {code: 'not-text', message: `${subject} is ${describeValue(value)}, where text is needed.`, hint};
}
