import fs from 'node:fs';
import {valueAt} from '../../core/key-path.js';
import {didYouMean} from '../../core/did-you-mean.js';
import {inputError, usageError} from '../../core/problem.js';
import {mappingValue, type Mapping, type Value} from '../../core/value.js';
import type {JobRun} from '../../jobs/job-run.js';

type GluSource = {readonly file: string; readonly from?: string; readonly to?: string};

const optionNames = ['load_from', 'load_to'];

/** All the sources as one object. A later one replaces keys whole, at the top or at its `load_to`. */
export async function loadSources(given: readonly string[], run: JobRun): Promise<Mapping> {
	let values = mappingValue([], {file: 'the sources'});
	const sources = given.map(text => parseSource(text));
	await run.problems.attemptAll(sources, async ({file, from, to}) => {
		const whole = await run.parameterFiles.mapping(file, 'parameter file');
		const loaded = from === undefined ? whole : objectAt(whole, from, run);
		values = mergeAt(values, to?.split('.') ?? [], loaded);
	});
	return values;
}

/** Reads `file?load_from=KEY&load_to=KEY`. If a file has that whole name, the `?` is part of it. */
function parseSource(text: string): GluSource {
	const questionMark = text.lastIndexOf('?');
	if (questionMark === -1 || fs.existsSync(text)) {
		return {file: text};
	}

	const file = text.slice(0, questionMark);
	const options = new Map<string, string>();
	for (const option of text.slice(questionMark + 1).split('&')) {
		const [, name = '', key] = /^([^=]*)(?:=(.+))?/.exec(option) ?? [];
		if (!optionNames.includes(name) || key === undefined) {
			throw usageError(
				`After ${file}? only load_from=KEY and load_to=KEY may stand.`,
				optionNames.includes(name) ? undefined : didYouMean(name, optionNames),
			);
		}

		options.set(name, key);
	}

	return {file, from: options.get('load_from'), to: options.get('load_to')};
}

function objectAt(whole: Mapping, key: string, {problems}: JobRun): Mapping {
	const part = valueAt(whole, key.split('.'));
	if (!part) {
		problems.warn({
			code: 'missing-value',
			message: `There is no ${key} to load from, so this source gives nothing.`,
			file: whole.origin.file,
		});
	}

	return expectObject(
		part ?? mappingValue([], whole.origin),
		`${key} is not an object, so load_from finds no keys in it.`,
	);
}

/** `earlier`, with the keys of `later` put into the object at this path. */
function mergeAt(earlier: Mapping, [step, ...rest]: readonly string[], later: Mapping): Mapping {
	if (step === undefined) {
		return mappingValue([...earlier.entries, ...later.entries], earlier.origin);
	}

	const inner = expectObject(
		earlier.entries.get(step) ?? mappingValue([], later.origin),
		`${step} is not an object, so load_to cannot put keys into it.`,
	);
	return mappingValue([...earlier.entries, [step, mergeAt(inner, rest, later)]], earlier.origin);
}

function expectObject(value: Value, message: string): Mapping {
	if (value.kind !== 'object') {
		throw inputError({code: 'invalid-parameters', message, ...value.origin});
	}

	return value;
}
