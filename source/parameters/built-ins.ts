import type {KeyPath} from '../core/key-path.js';
import {secretStandIn} from '../core/privacy.js';
import {inputError} from '../core/problem.js';
import {mappingValue, numberValue, stringValue, type Scalar, type Value} from '../core/value.js';
import {matchKeys, type Matcher} from '../files/globs.js';
import {markScalar, soundsSecret} from './secrets.js';

export type BuiltInOptions = {
	readonly useEnv?: boolean;
	readonly secret?: readonly string[];
	/** Variables that an earlier run read, as `@env.NAME`. Where one is not to be had, a stand-in takes its place. */
	readonly expected?: readonly string[];
};

const origin = {file: 'built in'};

/** The values whose names start with `@`. Each is fixed once it has been used. */
export class BuiltIns {
	/** What was used, for a record to keep. */
	readonly used = new Map<string, string>();
	/** The variables that were read, as `@env.NAME`. */
	readonly variables = new Set<string>();
	readonly #options: BuiltInOptions;
	readonly #isMarked: Matcher;
	readonly #defined = new Map<string, () => string | undefined>();
	#now: Date | undefined;

	constructor(options: BuiltInOptions) {
		this.#options = options;
		this.#isMarked = matchKeys(options.secret ?? []);
	}

	/** Adds a name, or decides what one that is not yet used will be. */
	define(name: string, make: () => string | undefined): void {
		this.#defined.set(name, make);
	}

	/** Takes over the values of the run that made a package. */
	restore(values: ReadonlyMap<string, string>): void {
		for (const [name, text] of values) {
			this.define(name, () => text);
		}
	}

	readonly lookUp = (path: KeyPath): Value | undefined => {
		const [name, variable] = path;
		if (typeof name !== 'string' || !name.startsWith('@')) {
			return undefined;
		}

		if (name === '@env' && path.length <= 2) {
			return variable === undefined ? this.#environment() : this.#variable(String(variable));
		}

		const text = path.length === 1 ? (this.used.get(name) ?? this.#make(name)) : undefined;
		if (text === undefined) {
			return undefined;
		}

		this.used.set(name, text);
		return name === '@year' || name === '@timestamp' ? numberValue(Number(text), origin) : stringValue(text, origin);
	};

	#make(name: string): string | undefined {
		const make = this.#defined.get(name);
		if (make) {
			// While it is being made it has no value, so that one that needs itself is merely missing.
			this.#defined.delete(name);
			const text = make();
			this.#defined.set(name, make);
			return text;
		}

		switch (name) {
			case '@date':
				return this.#day();
			case '@year':
				return this.#day().slice(0, -4);
			case '@timestamp':
				return String(Math.floor(this.#clock().getTime() / 1000));
			default:
				return /^@uuid_\d$/.test(name) ? crypto.randomUUID() : undefined;
		}
	}

	/** The user's own day, unless the clock is set. */
	#day(): string {
		const now = this.#clock();
		const shift = process.env.SOURCE_DATE_EPOCH ? 0 : now.getTimezoneOffset() * 60_000;
		return new Date(now.getTime() - shift).toISOString().slice(0, 10).replaceAll('-', '');
	}

	#clock(): Date {
		const epoch = process.env.SOURCE_DATE_EPOCH;
		if (epoch && !/^\d{1,11}$/.test(epoch)) {
			throw inputError({
				code: 'bad-clock',
				message: `SOURCE_DATE_EPOCH is ${JSON.stringify(epoch)}, where a number of seconds since 1970 is needed.`,
			});
		}

		this.#now ??= epoch ? new Date(Number(epoch) * 1000) : new Date();
		return this.#now;
	}

	#environment(): Value | undefined {
		const {useEnv, expected = []} = this.#options;
		const names = useEnv ? Object.keys(process.env) : expected.map(key => key.slice('@env.'.length));
		const entries = names.sort().flatMap(name => {
			const value = this.#variable(name);
			return value ? [[name, value] as const] : [];
		});
		return useEnv || entries.length > 0 ? mappingValue(entries, origin) : undefined;
	}

	#variable(name: string): Scalar | undefined {
		const key = `@env.${name}`;
		const given = this.#options.useEnv && Object.hasOwn(process.env, name) ? process.env[name] : undefined;
		if (given === undefined && !this.#options.expected?.includes(key)) {
			return undefined;
		}

		this.variables.add(key);
		// A stand-in counts as true, so that a variable was empty is kept like a built-in value.
		const text = given ?? this.#defined.get(key)?.();
		if (text === undefined) {
			return secretStandIn(key);
		}

		if (text === '') {
			this.used.set(key, text);
		}

		const secrecy = this.#isMarked(key) || this.#isMarked(name) ? 'marked' : soundsSecret(name) ? 'named' : undefined;
		return {...markScalar(fromEnvironment(name, text), secrecy), unrecorded: true};
	}
}

export function fromEnvironment(name: string, text: string): Scalar {
	return {kind: 'string', text, untyped: true, literal: true, origin: {file: `$${name}`}};
}
