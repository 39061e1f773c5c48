import {inputError} from './problem.js';

const megabyte = 1024 * 1024;

/** Far above real use, and low enough that a runaway input is refused in seconds. Listed in docs/guarantees.md. */
export const limits = {
	parameterFileBytes: 32 * megabyte,
	templateBytes: 128 * megabyte,
	recordBytes: 256 * megabyte,
	outputCharacters: 256 * megabyte,
	tagCharacters: 4096,
	globCharacters: 4096,
	/**
	 * In one file of data. The libraries for YAML and TOML take about a kilobyte for each, so a dense file would fill the
	 * heap well below the limit on its size.
	 */
	keysAndValues: 2_000_000,
	/** Outputs that `each` rules make from one file of a template. */
	outputsPerFile: 100_000,
	/** Mirrors that one target's matrix gives. */
	matrixCombinations: 10_000,
	/** Levels of values, of sections and of partials, each. */
	nesting: 256,
	/** Values that YAML aliases may add to one file. */
	aliasValues: 1_000_000,
	/** Loop turns, tags and filter work for one file, beyond what its own length accounts for. */
	renderSteps: 20_000_000,
	/** Reads of keys and items by one JSONPath query. */
	querySteps: 2_000_000,
	patternMilliseconds: 2000,
	/** Comparisons of lines in one merge or diff. */
	mergeSteps: 20_000_000,
	/** A larger file is recorded by its hash and never merged or shown in a diff. */
	mergeFileBytes: 16 * megabyte,
} as const;

export function formatBytes(bytes: number): string {
	return `${Math.ceil(bytes / megabyte)} MB`;
}

export function checkOutputLength(length: number): void {
	if (length > limits.outputCharacters) {
		throw inputError({
			code: 'limit',
			message: `The output grows past the limit of ${formatBytes(limits.outputCharacters)}.`,
		});
	}
}
