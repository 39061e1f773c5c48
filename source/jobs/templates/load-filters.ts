import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {inputError} from '../../core/problem.js';
import type {FilterFunction} from '../../template/index.js';
import type {JobRun} from '../job-run.js';
import type {RenderOptions} from './engine-settings.js';

/** The options with the functions that their `--filters` module exports. */
export async function withFilterModule<Options extends RenderOptions & {readonly filterModule?: string}>(
	options: Options,
	run: JobRun,
): Promise<Options> {
	if (options.filterModule === undefined) {
		return options;
	}

	return {...options, filters: await loadFilters(path.resolve(options.filterModule), run)};
}

/** Runs a module, and gives its exported functions by name. Those of an object that is its default export count too. */
export async function loadFilters(file: string, run: JobRun): Promise<Record<string, FilterFunction>> {
	const {default: main, ...named} = await run.parameterFiles.moduleExports(file, 'module of filters');
	const exported = {...(typeof main === 'object' ? main : {}), ...named};
	const filters = Object.entries(exported).filter(
		(entry): entry is [string, FilterFunction] => typeof entry[1] === 'function',
	);
	if (filters.length === 0) {
		throw inputError({
			code: 'script-failed',
			message: 'This module of filters exports no named function.',
			hint: 'Export each filter under its name: export const shout = text => text.toUpperCase();',
			file: displayPath(file),
		});
	}

	return Object.fromEntries(filters);
}
