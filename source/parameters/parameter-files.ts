import fs from 'node:fs';
import path from 'node:path';
import {formatOf} from '../formats/table.js';
import {limits} from '../core/limits.js';
import {fromPlain} from '../core/plain-data.js';
import {inputError} from '../core/problem.js';
import {describeValue, isScalar, mappingValue, type Mapping, type Value} from '../core/value.js';
import {decodeData, inputName, readInput} from '../files/read.js';
import {readData} from '../formats/read.js';
import {Schema} from './schema/schema.js';
import {runScript} from './javascript/run-script.js';
import type {ImportWatcher} from './javascript/watch-imports.js';

/** A file's name, `-` for standard input, or the data itself. */
export type ParameterInput = string | object;

export type ParameterFileRole = 'parameter file' | 'validator' | 'schema';

type ParameterFilesOptions = {
	readonly signal?: AbortSignal;
	/** Told the absolute path of each file before it is read. */
	readonly onInput?: (file: string) => void;
	/** For `--watch`: the modules that a JavaScript file imports are loaded anew, and `onInput` is told of them. */
	readonly watchesImports?: boolean;
};

/** Reads files of data, each once in a run. What it returns is shared, and must not be changed. */
export class ParameterFiles {
	readonly #signal: AbortSignal | undefined;
	readonly #onInput: ((file: string) => void) | undefined;
	readonly #watchesImports: boolean;
	readonly #read = new Map<string, Promise<Value | undefined>>();
	readonly #schemas = new Map<ParameterInput, Promise<Schema>>();
	#importWatcher: ImportWatcher | undefined;

	constructor({signal, onInput, watchesImports = false}: ParameterFilesOptions = {}) {
		this.#watchesImports = watchesImports;
		this.#signal = signal;
		this.#onInput = onInput;
	}

	/** The absolute paths of the files that were read. */
	get files(): string[] {
		return [...this.#read.keys()].filter(file => file !== '-');
	}

	async mapping(source: ParameterInput, role: ParameterFileRole): Promise<Mapping> {
		return asMapping(await this.#value(source, role), originNameOf(source), role);
	}

	async schema(source: ParameterInput): Promise<Schema> {
		const read = await this.#value(source, 'schema');
		const value = read?.kind === 'boolean' ? read : asMapping(read, originNameOf(source), 'schema');
		// References in data that has no file start from the current folder.
		const document = {value, file: path.resolve(typeof source === 'string' ? source : 'schema')};
		const schema = this.#schemas.get(source) ?? Schema.compile(value, document, this.readReferred);
		this.#schemas.set(source, schema);
		return schema;
	}

	readonly readReferred = async (file: string): Promise<Value | undefined> => this.#value(file, 'schema');

	async #value(source: ParameterInput, role: ParameterFileRole): Promise<Value | undefined> {
		if (typeof source !== 'string') {
			return fromPlain(source, {file: originNameOf(source)});
		}

		const file = source === '-' ? source : path.resolve(source);
		const reading = this.#read.get(file) ?? this.#readFile(file, role);
		this.#read.set(file, reading);
		return reading;
	}

	async #readFile(file: string, role: ParameterFileRole): Promise<Value | undefined> {
		if (file !== '-') {
			this.#onInput?.(file);
		}

		if (role !== 'schema' && formatOf(file) === 'javascript') {
			return this.#runScript(file, role);
		}

		const source = decodeData(
			await readInput(file, {name: role, limit: limits.parameterFileBytes}, this.#signal),
			inputName(file),
		);
		return readData(source.text, source.file);
	}

	async #runScript(file: string, role: ParameterFileRole): Promise<Value | undefined> {
		if (!this.#watchesImports) {
			return runScript(file, role, this.#signal);
		}

		const {ImportWatcher} = await import('./javascript/watch-imports.js');
		this.#importWatcher ??= new ImportWatcher(imported => this.#onInput?.(imported));
		return this.#importWatcher.follow(async () => runScript(file, role, this.#signal));
	}
}

/** An empty file is `{}`. */
export function asMapping(value: Value | undefined, file: string, role: ParameterFileRole | 'data'): Mapping {
	if (!value || value.kind === 'null') {
		return mappingValue([], {file});
	}

	if (value.kind !== 'object') {
		const found = isScalar(value) ? `one ${value.kind}` : describeValue(value);
		throw inputError({
			code: 'invalid-parameters',
			message: `This ${role} holds ${found}, where keys with values are needed.`,
			...value.origin,
		});
	}

	return value;
}

/** A list of files in which one entry may name several, with commas. A name that has a comma of its own stays whole. */
export function splitAtCommas(sources: readonly ParameterInput[]): ParameterInput[] {
	return sources.flatMap(source =>
		typeof source === 'string' && source.includes(',') && !fs.existsSync(source)
			? source
					.split(',')
					.map(name => name.trim())
					.filter(name => name !== '')
			: [source],
	);
}

/** How the origins of its values name a source. */
export function originNameOf(source: ParameterInput): string {
	return typeof source === 'string' ? inputName(source === '-' ? source : path.resolve(source)) : 'the given data';
}
