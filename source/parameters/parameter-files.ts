import fs from 'node:fs';
import path from 'node:path';
import {formatOf, isScript, readData} from '../formats/table.js';
import {limits} from '../core/limits.js';
import {fromPlain} from '../core/plain-data.js';
import type {SourceText} from '../core/place.js';
import {inputError} from '../core/problem.js';
import {describeValue, isScalar, mappingValue, type Mapping, type Value} from '../core/value.js';
import {decodeData, inputName, readInput} from '../files/read.js';
import {statOf} from '../files/real-path.js';
import {readPiped} from './read-piped.js';
import type {Schema} from './schema/schema.js';
import {importScript, runScript, type ModuleExports} from './javascript/run-script.js';
import type {ImportWatcher} from './javascript/watch-imports.js';

/** A file's name, `-` for standard input, or the data itself. */
export type ParameterInput = string | object;

/** Data that stands inside another file, such as the config, and so knows its lines. */
export class LocatedData {
	readonly value: Value;

	constructor(value: Value) {
		this.value = value;
	}
}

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
	readonly #emptyPipes: string[] = [];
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

	/** The pipes that held nothing, which is what a command that failed leaves in one. */
	get emptyPipes(): readonly string[] {
		return this.#emptyPipes;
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
		const {Schema} = await import('./schema/schema.js');
		const schema = this.#schemas.get(input) ?? Schema.compile(value, {value, file}, this.readReferencedSchema);
		this.#schemas.set(input, schema);
		return schema;
	}

	/** Runs a module of the user's, and gives all that it exports. `role` is what messages call it. */
	async moduleExports(file: string, role: string): Promise<ModuleExports> {
		this.noteInput(file);
		return this.#following(async () => importScript(file, role, this.#signal));
	}

	/** Notes a file that was read some other way, so that it is watched and never overwritten. */
	noteInput(file: string): void {
		this.#onInput?.(path.resolve(file));
	}

	/** Reads a file that a `$ref` leads to. */
	readonly readReferencedSchema = async (file: string): Promise<Value | undefined> => this.#read(file, 'schema');

	async #read(input: ParameterInput, role: ParameterFileRole): Promise<Value | undefined> {
		if (input instanceof LocatedData) {
			return input.value;
		}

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
			return this.#following(async () => runScript(file, role, this.#signal));
		}

		const bytes = await readInput(file, {name: role, limit: limits.parameterFileBytes}, this.#signal);
		const source = decodeData(bytes, inputName(file));
		const isStandardInput = file === '-' || file === '/dev/stdin';
		if (!isStandardInput && statOf(file)?.isFile()) {
			refuseUnreadFormat(source);
			return readData(source.text, source.file);
		}

		// A named pipe may still have a telling name.
		const value = formatOf(file) ? await readData(source.text, source.file) : readPiped(source.text, source.file);
		if (!value) {
			this.#emptyPipes.push(source.file);
		}

		return value;
	}

	/** Under `--watch`, notes the modules that a script imports while it runs. */
	async #following<Result>(runUsersCode: () => Promise<Result>): Promise<Result> {
		if (!this.#watchesImports) {
			return runUsersCode();
		}

		const {ImportWatcher} = await import('./javascript/watch-imports.js');
		this.#importWatcher ??= new ImportWatcher(imported => this.#onInput?.(imported));
		return this.#importWatcher.follow(runUsersCode);
	}
}

/** A name without a known format is read as JSON. For these, an error about JSON would only confuse. */
function refuseUnreadFormat({file, text}: SourceText): void {
	const extension = /\.(ini|cfg|csv|tsv|properties)$/i.exec(file)?.[1];
	const mayBeJson = /^\s*(?:$|\{|\/[/*])/.test(text);
	if (extension !== undefined && !mayBeJson) {
		throw inputError({
			code: 'unknown-format',
			message: `The format of .${extension} files is not read.`,
			hint: 'Convert it to JSON, YAML, TOML or .env, or read it in a JavaScript parameter file.',
			file,
		});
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

/** Takes `a.json,b.json` as two files, unless a file of that very name exists in `folder`. */
export function splitAtCommas(inputs: readonly ParameterInput[], folder = '.'): ParameterInput[] {
	return inputs.flatMap(input => {
		const namesSeveralFiles =
			typeof input === 'string' && input.includes(',') && !fs.existsSync(path.resolve(folder, input));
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
