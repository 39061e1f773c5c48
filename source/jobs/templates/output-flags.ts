import {usageError} from '../../core/problem.js';
import {matchPaths, type ExistingNames} from '../../files/globs.js';
import {formatChoices} from '../../formats/table.js';
import type {OutputFlag} from '../../generate/output-rules.js';
import type {JobRun} from '../job-run.js';

export type OutputOptions = {
	/** Each is `GLOB=NAME`: the format of the outputs that match. */
	readonly format?: readonly string[];
	/** Each is `GLOB=FILE`: a JSON Schema for the outputs that match. */
	readonly outputSchema?: readonly string[];
	/** A part of a glob that is one of these names, such as `[id]`, means that name. */
	readonly existingNames?: ExistingNames;
};

/** Reads `--format` and `--output-schema`, and loads the schemas. */
export async function readOutputFlags(options: OutputOptions, run: JobRun): Promise<OutputFlag[]> {
	const flags: OutputFlag[] = [];
	for (const given of options.format ?? []) {
		const {value, ...target} = splitFlag('--format', given, 'NAME', options.existingNames);
		const format = formatChoices.find(choice => choice === value);
		if (!format) {
			throw usageError(`There is no format named ${value}.`, `The formats are ${formatChoices.join(', ')}.`);
		}

		flags.push({...target, format});
	}

	for (const given of options.outputSchema ?? []) {
		const {value, ...target} = splitFlag('--output-schema', given, 'FILE', options.existingNames);
		const schema = await run.parameterFiles.schema(value);
		run.problems.addAll(schema.warnings);
		flags.push({...target, schema});
	}

	return flags;
}

function splitFlag(
	flag: string,
	given: string,
	valueName: string,
	existingNames?: ExistingNames,
): OutputFlag & {value: string} {
	const [, glob, value] = /^([^=]+)=(.+)$/s.exec(given) ?? [];
	if (glob === undefined || value === undefined) {
		throw usageError(`${flag} takes GLOB=${valueName}, but was given ${JSON.stringify(given)}.`);
	}

	return {glob, value, origin: {file: flag}, matches: matchPaths([glob], existingNames)};
}
