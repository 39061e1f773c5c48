import {flatKey, valueAt, type KeyPath} from '../core/key-path.js';
import {secretStandIn} from '../core/privacy.js';
import {listValue, mappingValue, numberValue, stringValue, type Scalar, type Value} from '../core/value.js';
import {matchKeys, type Matcher} from '../files/globs.js';
import {Clock} from './clock.js';
import {hasSecretName} from './secret-names.js';
import {markScalar, type Secrecy} from './secrets.js';

export type BuiltInOptions = {
	readonly useEnv?: boolean;
	readonly secret?: readonly string[];
	/** Variables that an earlier run read, as `@env.NAME`. A stand-in replaces one that this run cannot read. */
	readonly expected?: readonly string[];
};

/** The built-in values that come from the workspace, which this folder does not read itself. */
export type WorkspaceValues = {
	readonly git: (key: 'name' | 'email') => string | undefined;
	readonly packages: () => readonly string[];
};

const origin = {file: 'built in'};

/** The values whose names start with `@`. Each is fixed once it has been used. */
export class BuiltIns {
	/** The text of each value that was used, by name, for a record to keep. */
	readonly used = new Map<string, string>();
	/** The variables that were read, as `@env.NAME`. */
	readonly variables = new Set<string>();
	/** Without it, there is no `@git` and no `@packages`. */
	workspace: WorkspaceValues | undefined;
	readonly #options: BuiltInOptions;
	readonly #matchesSecretGlob: Matcher;
	readonly #definitions = new Map<string, () => string | undefined>();
	readonly #clock = new Clock();

	constructor(options: BuiltInOptions) {
		this.#options = options;
		this.#matchesSecretGlob = matchKeys(options.secret ?? []);
	}

	/** Adds a name, or overrides one that has not been used yet. `compute` is called on first use. */
	define(name: string, compute: () => string | undefined): void {
		this.#definitions.set(name, compute);
	}

	/** Takes over the values of the run that made a package. */
	restore(values: ReadonlyMap<string, string>): void {
		for (const [name, text] of values) {
			this.define(name, () => text);
		}
	}

	readonly lookUp = (path: KeyPath): Value | undefined => {
		const [name, variableName] = path;
		if (typeof name !== 'string' || !name.startsWith('@')) {
			return undefined;
		}

		if (name === '@env' && path.length <= 2) {
			return variableName === undefined ? this.#allVariables() : this.#variable(String(variableName));
		}

		// It is never recorded, since it must follow the workspace.
		if (name === '@packages') {
			const folders = this.workspace?.packages().map(folder => ({...stringValue(folder, origin), literal: true}));
			return folders && valueAt(listValue(folders, origin), path.slice(1));
		}

		const isGitValue = name === '@git' && path.length === 2;
		return path.length === 1 || isGitValue ? this.#fixedValue(flatKey(path)) : undefined;
	};

	#fixedValue(name: string): Value | undefined {
		const text = this.used.get(name) ?? this.#compute(name);
		if (text === undefined) {
			return undefined;
		}

		this.used.set(name, text);
		const isNumber = name === '@year' || name === '@timestamp';
		return isNumber ? numberValue(Number(text), origin) : stringValue(text, origin);
	}

	#compute(name: string): string | undefined {
		const compute = this.#definitions.get(name);
		if (compute) {
			// A definition that uses its own name must find it missing, or it would recurse without end.
			this.#definitions.delete(name);
			const text = compute();
			this.#definitions.set(name, compute);
			return text;
		}

		switch (name) {
			case '@date':
				return this.#clock.date();
			case '@git.name':
				return this.workspace?.git('name');
			case '@git.email':
				return this.workspace?.git('email');
			case '@year':
				return this.#clock.year();
			case '@timestamp':
				return this.#clock.timestamp();
			default:
				return /^@uuid_\d$/.test(name) ? crypto.randomUUID() : undefined;
		}
	}

	#allVariables(): Value | undefined {
		const {useEnv, expected = []} = this.#options;
		const names = useEnv ? Object.keys(process.env) : expected.map(key => key.slice('@env.'.length));
		const entries = names.sort().flatMap(name => {
			const value = this.#variable(name);
			return value ? [[name, value] as const] : [];
		});
		return useEnv || entries.length > 0 ? mappingValue(entries, origin) : undefined;
	}

	#variable(name: string): Scalar | undefined {
		const {useEnv, expected} = this.#options;
		const key = `@env.${name}`;
		const current = useEnv && Object.hasOwn(process.env, name) ? process.env[name] : undefined;
		if (current === undefined && !expected?.includes(key)) {
			return undefined;
		}

		this.variables.add(key);
		const text = current ?? this.#definitions.get(key)?.();
		if (text === undefined) {
			return secretStandIn(key);
		}

		// A later run's stand-in would count as true in a condition, so the record must say that this was empty.
		if (text === '') {
			this.used.set(key, text);
		}

		return {...markScalar(fromEnvironment(name, text), this.#secrecyOfVariable(name)), unrecorded: true};
	}

	#secrecyOfVariable(name: string): Secrecy {
		if (this.#matchesSecretGlob(`@env.${name}`) || this.#matchesSecretGlob(name)) {
			return 'declared';
		}

		return hasSecretName(name) ? 'guessed' : undefined;
	}
}

/** The value of an environment variable. It has no type yet, and tags in it are never rendered. */
export function fromEnvironment(name: string, text: string): Scalar {
	return {kind: 'string', text, untyped: true, literal: true, origin: {file: `$${name}`}};
}
