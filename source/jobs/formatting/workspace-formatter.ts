import {once} from 'node:events';
import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {interruptedError} from '../../core/pacing.js';
import {isInside} from '../../core/paths.js';
import {inputError, type ParamplateError} from '../../core/problem.js';
import {hasMarkers} from '../../plan/update/open-conflicts.js';
import {FormatFailure, UnusableFormatter, type Formatter} from '../../workspace/formatters/formatter.js';

export type WorkspaceFormatterOptions = {
	/** Files outside these folders are not the workspace's to format. */
	readonly folders: readonly string[];
	readonly signal?: AbortSignal;
};

/** Config files that the run is about to write, with their texts, by absolute path. */
export type PlannedConfigs = ReadonlyMap<string, string>;

const noConfigs: PlannedConfigs = new Map();

const gitConflict = /^<{7} [^]*^>{7} /m;

/** The formatter that a workspace's config names, for one run. It formats each text of a file at most once. */
export class WorkspaceFormatter {
	readonly #formatter: Formatter;
	readonly #options: WorkspaceFormatterOptions;
	/** By the file, its planned configs and the text. */
	readonly #results = new Map<string, string>();
	readonly #exemptFiles = new Set<string>();
	/** Set once the formatter has proved to be missing or to hang, so that it is not waited for again. */
	#breakdown: ParamplateError | undefined;

	constructor(formatter: Formatter, options: WorkspaceFormatterOptions) {
		this.#formatter = formatter;
		this.#options = options;
	}

	isConfig(file: string): boolean {
		return this.#formatter.isConfigName(path.basename(file));
	}

	/** For the rest of the run, this file's texts stay as they are. */
	exempt(file: string): void {
		this.#exemptFiles.add(file);
	}

	/** The text as it would be in this file, which is an absolute path and need not exist. */
	async format(text: string, file: string, plannedConfigs = noConfigs): Promise<string> {
		const result = await this.#attempt(text, file, plannedConfigs);
		if (result instanceof FormatFailure) {
			throw inputError({code: 'formatter-failed', message: result.message, file: displayPath(file), line: result.line});
		}

		return result;
	}

	/** Like `format`, but gives nothing for a text that the formatter refuses, such as someone's unfinished work. */
	async tryToFormat(text: string, file: string): Promise<string | undefined> {
		const result = await this.#attempt(text, file, noConfigs);
		return result instanceof FormatFailure ? undefined : result;
	}

	async #attempt(text: string, file: string, allConfigs: PlannedConfigs): Promise<string | FormatFailure> {
		if (!this.#applies(text, file)) {
			return text;
		}

		const configs = [...allConfigs].filter(([config]) => isInside(file, path.dirname(config)));
		const place = JSON.stringify([file, configs.toSorted(([left], [right]) => left.localeCompare(right))]);
		try {
			const formatted = this.#results.get(place + text) ?? (await this.#runInTime(text, file, new Map(configs)));
			this.#results.set(place + text, formatted).set(place + formatted, formatted);
			return formatted;
		} catch (error) {
			if (error instanceof FormatFailure) {
				return error;
			}

			if (error instanceof UnusableFormatter) {
				const {message, hint} = error;
				this.#breakdown = inputError({code: 'formatter-failed', message, hint, file: displayPath(file)});
				throw this.#breakdown;
			}

			throw error;
		}
	}

	/** A formatter would take conflict markers for the file's own syntax, and mangle them. */
	#applies(text: string, file: string): boolean {
		const isInWorkspace = this.#options.folders.some(folder => isInside(file, folder));
		if (text === '' || !isInWorkspace || this.#exemptFiles.has(file)) {
			return false;
		}

		return !gitConflict.test(text) && !hasMarkers({kind: 'file', content: Buffer.from(text), mode: 0}, undefined);
	}

	async #runInTime(text: string, file: string, plannedConfigs: PlannedConfigs): Promise<string> {
		const {signal: interruption} = this.#options;
		const {name, seconds} = this.#formatter;
		if (interruption?.aborted) {
			throw interruptedError();
		}

		if (this.#breakdown) {
			throw this.#breakdown;
		}

		const stopper = new AbortController();
		const stop = (): void => stopper.abort();
		const timer = setTimeout(stop, seconds * 1000);
		interruption?.addEventListener('abort', stop);
		const failWhenStopped = async (): Promise<never> => {
			await once(stopper.signal, 'abort');
			const message = `${name} has not finished this file after ${seconds} seconds.`;
			const hint = 'Try it on the file yourself. It must not watch files, or wait for anything but standard input.';
			throw interruption?.aborted ? interruptedError() : new UnusableFormatter(message, hint);
		};

		try {
			const request = {text, file, plannedConfigs, signal: stopper.signal};
			return await Promise.race([failWhenStopped(), this.#formatter.format(request)]);
		} finally {
			clearTimeout(timer);
			interruption?.removeEventListener('abort', stop);
		}
	}
}
