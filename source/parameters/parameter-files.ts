import fs from 'node:fs';
import path from 'node:path';
import {isScript, readData} from '../formats/table.js';
import {limits} from '../core/limits.js';
import {fromPlain} from '../core/plain-data.js';
import {inputError} from '../core/problem.js';
import {describeValue, isScalar, mappingValue, type Mapping, type Value} from '../core/value.js';
import {decodeData, inputName, readInput} from '../files/read.js';
import {Schema} from './schema/schema.js';
import {runScript} from './javascript/run-script.js';
import type {ImportWatcher} from './javascript/watch-imports.js';

/** A file's name, `-` for standard input, or the data itself. */
export type ParameterInput = string | object;

/** What a file is to the run, as messages name it. */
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
	readonly #valuesByFile = new Map<string, Promise<Value | undefined>>();
	readonly #schemas = new Map<ParameterInput, Promise<Schema>>();
	#importWatcher: ImportWatcher | undefined;

	constructor({signal, onInput, watchesImports = false}: ParameterFilesOptions = {}) {
		this.#watchesImports = watchesImports;
		this.#signal = signal;
		this.#onInput = onInput;
	}

	/** The absolute paths of the files that were read. */
	get files(): string[] {
		return [...this.#valuesByFile.keys()].filter(file => file !== '-');
	}

	async mapping(input: ParameterInput, role: ParameterFileRole): Promise<Mapping> {
		return asMapping(await this.#read(input, role), originNameOf(input), role);
	}

	async schema(input: ParameterInput): Promise<Schema> {
		const content = await this.#read(input, 'schema');
		// `true` and `false` are schemas too.
		const value = content?.kind === 'boolean' ? content : asMapping(content, originNameOf(input), 'schema');
		// References in data that has no file start from the current folder.
		const file = path.resolve(typeof input === 'string' ? input : 'schema');
		const schema = this.#schemas.get(input) ?? Schema.compile(value, {value, file}, this.readReferencedSchema);
		this.#schemas.set(input, schema);
		return schema;
	}

	/** Reads a file that a `$ref` leads to. */
	readonly readReferencedSchema = async (file: string): Promise<Value | undefined> => this.#read(file, 'schema');

	async #read(input: ParameterInput, role: ParameterFileRole): Promise<Value | undefined> {
		if (typeof input !== 'string') {
			return fromPlain(input, {file: originNameOf(input)});
		}

		const file = resolveFile(input);
		const value = this.#valuesByFile.get(file) ?? this.#readFile(file, role);
		this.#valuesByFile.set(file, value);
		return value;
	}

	async #readFile(file: string, role: ParameterFileRole): Promise<Value | undefined> {
		if (file !== '-') {
			this.#onInput?.(file);
		}

		if (role !== 'schema' && isScript(file)) {
			return this.#runScript(file, role);
		}

		const bytes = await readInput(file, {name: role, limit: limits.parameterFileBytes}, this.#signal);
		const source = decodeData(bytes, inputName(file));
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

/** Refuses a file that holds anything but an object. An empty file is `{}`. */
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

/** Takes `a.json,b.json` as two files, unless a file of that very name exists. */
export function splitAtCommas(inputs: readonly ParameterInput[]): ParameterInput[] {
	return inputs.flatMap(input => {
		const namesSeveralFiles = typeof input === 'string' && input.includes(',') && !fs.existsSync(input);
		if (!namesSeveralFiles) {
			return [input];
		}

		const names = input.split(',').map(name => name.trim());
		return names.filter(name => name !== '');
	});
}

/** The name that stands for an input in the origins of its values. */
export function originNameOf(input: ParameterInput): string {
	return typeof input === 'string' ? inputName(resolveFile(input)) : 'the given data';
}

function resolveFile(name: string): string {
	return name === '-' ? name : path.resolve(name);
}
