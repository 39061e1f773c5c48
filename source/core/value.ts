import type {Place} from './place.js';

/** What a value knows about itself, so that no later stage has to ask. */
export type Traits = {
	readonly origin: Place;
	/** Kept out of messages, listings, diffs and records. */
	readonly secret?: boolean;
	/** A secret's text without the part that makes it one, where only a part does: `https://ada:<secret>@host`. */
	readonly redacted?: string;
	/** Kept out of records only, as the environment is. */
	readonly unrecorded?: boolean;
	/** Stands in for the secret of this name, which the run was not given. It must never reach the disk. */
	readonly standsInFor?: string;
	/** SOPS has encrypted it, so its text is not its value. It must never be printed. */
	readonly isEncrypted?: boolean;
	/** Tags inside it are never rendered, because it came from the environment or a prompt. */
	readonly literal?: boolean;
	/** What it was before `--expand` rendered its tags. */
	readonly unexpanded?: Value;
	/** How its key is written in a file that is being merged, with any quotes. */
	readonly keySpelling?: string;
	/** Its YAML tag in a file that is being merged, such as `!Ref`. */
	readonly tag?: string;
};

export type Scalar = Traits & {
	readonly kind: 'string' | 'number' | 'boolean' | 'null';
	/** How it prints: a number as it was written, `true` or `false`, and nothing for null. */
	readonly text: string;
	/** Text that came without a type (`--set`, `.env`, a TOML date). `8080` is not quoted to keep it a string. */
	readonly untyped?: boolean;
	/** How it is written in a file that is being merged, with any tag and quotes: `'no'`, `!!float 1`. */
	readonly spelling?: string;
};

export type List = Traits & {
	readonly kind: 'list';
	readonly items: Value[];
};

/** An object. A Map keeps the order of keys such as `404`, and has no `__proto__` to trip over. */
export type Mapping = Traits & {
	readonly kind: 'object';
	readonly entries: Map<string, Value>;
};

export type Value = Scalar | List | Mapping;

export function isScalar(value: Value): value is Scalar {
	return value.kind !== 'list' && value.kind !== 'object';
}

export function stringValue(text: string, origin: Place): Scalar {
	return {kind: 'string', text, origin};
}

export function numberValue(number: number | bigint, origin: Place): Scalar {
	return {kind: 'number', text: String(number), origin};
}

export function booleanValue(flag: boolean, origin: Place): Scalar {
	return {kind: 'boolean', text: String(flag), origin};
}

export function nullValue(origin: Place): Scalar {
	return {kind: 'null', text: '', origin};
}

export function listValue(items: Value[], origin: Place): List {
	return {kind: 'list', items, origin};
}

export function mappingValue(entries: Iterable<readonly [string, Value]>, origin: Place): Mapping {
	return {kind: 'object', entries: new Map(entries), origin};
}

/** The items of a list by index, or the entries of an object by key. A scalar has none. */
export function childrenOf(value: Value): Iterable<[string | number, Value]> {
	if (isScalar(value)) {
		return [];
	}

	return value.kind === 'list' ? value.items.entries() : value.entries;
}

/** A copy of a list or object with each child replaced, or dropped where `replace` gives nothing. */
export function mapChildren(
	value: List | Mapping,
	replace: (child: Value, key: string | number) => Value | undefined,
): List | Mapping {
	if (value.kind === 'list') {
		return {...value, items: value.items.map((item, index) => replace(item, index)).filter(item => item !== undefined)};
	}

	const entries = new Map<string, Value>();
	for (const [key, child] of value.entries) {
		const replacement = replace(child, key);
		if (replacement) {
			entries.set(key, replacement);
		}
	}

	return {...value, entries};
}

/** Whether a value, or any value inside it, passes the test. */
export function someValue(value: Value, test: (value: Value) => boolean | undefined): boolean {
	if (test(value)) {
		return true;
	}

	for (const [, child] of childrenOf(value)) {
		if (someValue(child, test)) {
			return true;
		}
	}

	return false;
}

/** Null, `""`, `[]` or `{}`. */
export function isEmpty(value: Value): boolean {
	if (isScalar(value)) {
		return value.text === '';
	}

	return (value.kind === 'list' ? value.items.length : value.entries.size) === 0;
}

/** Equal in kind, spelling and content. The order of keys and the traits do not count. */
export function isSameValue(left: Value | undefined, right: Value | undefined): boolean {
	if (!left || !right) {
		return left === right;
	}

	if (left.kind === 'list') {
		return (
			right.kind === 'list' &&
			left.items.length === right.items.length &&
			left.items.every((item, index) => isSameValue(item, right.items[index]))
		);
	}

	if (left.kind === 'object') {
		return (
			right.kind === 'object' &&
			left.entries.size === right.entries.size &&
			[...left.entries].every(([key, child]) => isSameValue(child, right.entries.get(key)))
		);
	}

	return isScalar(right) && left.kind === right.kind && left.text === right.text;
}

/** Whether two files have the same documents. */
export function isSameData(one: readonly Value[], other: readonly Value[]): boolean {
	return one.length === other.length && one.every((document, index) => isSameValue(document, other[index]));
}

/** The amount of a number in any spelling that JSON, YAML or TOML has: `1.10`, `0x1F`, `1_000`, `.inf`. */
export function numberOf({text}: Scalar): number {
	const digits = text.replaceAll('_', '').replace(/^[+-]/, '');
	const amount = /^\.?inf$/i.test(digits) ? Number.POSITIVE_INFINITY : Number(digits);
	return text.startsWith('-') ? -amount : amount;
}

export const hiddenText = '<secret>';
const longestQuote = 80;

/** A value as a message may show it: short, and never a secret. */
export function describeValue(value: Value): string {
	if (!isScalar(value)) {
		return value.kind === 'list' ? 'a list' : 'an object';
	}

	if (value.secret) {
		return value.redacted ?? hiddenText;
	}

	const text = value.text.length > longestQuote ? `${value.text.slice(0, longestQuote)}…` : value.text;
	return value.kind === 'string' ? JSON.stringify(text) : text || 'null';
}
