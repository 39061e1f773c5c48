import {didYouMean} from '../../core/did-you-mean.js';
import type {Place} from '../../core/place.js';
import type {Problems} from '../../core/problem.js';
import {isEmpty, isScalar, type Mapping, type Value} from '../../core/value.js';

/** Reads one object of a definition. A field that is wrong is reported, and reads as if it were absent. */
export class ObjectReader {
	readonly origin: Place;
	readonly #entries: ReadonlyMap<string, Value>;
	/** What messages put before a key. */
	readonly #prefix: string;
	readonly #problems: Problems;

	constructor(value: Value, prefix: string, problems: Problems) {
		this.origin = value.origin;
		this.#entries = value.kind === 'object' ? value.entries : new Map();
		this.#prefix = prefix;
		this.#problems = problems;
	}

	text(key: string): string | undefined {
		const value = this.#given(key);
		if (value && (!isScalar(value) || value.text.includes('\0'))) {
			this.#reportInvalid(key, 'text', isScalar(value) ? undefined : 'Put quotes around it.');
			return undefined;
		}

		return value?.text;
	}

	required(key: string, hint?: string): string {
		if (!this.#given(key)) {
			this.#reportInvalid(key, 'specified', hint);
		}

		return this.text(key) ?? '';
	}

	object(key: string): Mapping | undefined {
		const value = this.#given(key);
		if (!value || isEmpty(value)) {
			return undefined;
		}

		if (value.kind !== 'object') {
			this.#reportInvalid(key, 'names with values');
			return undefined;
		}

		return value;
	}

	items(key: string): ObjectReader[] {
		const value = this.#given(key);
		if (value?.kind !== 'list') {
			this.#reportInvalid(key, value ? 'a list' : 'specified');
			return [];
		}

		return value.items.map(item => new ObjectReader(item, `${key}[].`, this.#problems));
	}

	/** Other keys are allowed, since they often hold YAML anchors. */
	warnOfTypos(known: readonly string[]): void {
		const absent = known.filter(key => !this.#entries.has(key));
		for (const [key, {origin}] of this.#entries) {
			const hint = known.includes(key) ? undefined : didYouMean(key, absent);
			if (hint !== undefined) {
				this.#problems.warn({code: 'unknown-key', message: `${key} means nothing here.`, hint, ...origin});
			}
		}
	}

	/** An empty value counts as absent. */
	#given(key: string): Value | undefined {
		const value = this.#entries.get(key);
		return value && isScalar(value) && value.text === '' ? undefined : value;
	}

	#reportInvalid(key: string, wanted: string, hint?: string): void {
		this.#problems.error({
			code: 'bad-definition',
			message: `\`${this.#prefix}${key}\` must be ${wanted}.`,
			hint,
			...(this.#entries.get(key)?.origin ?? this.origin),
		});
	}
}
