import {fromPlain} from '../core/plain-data.js';
import type {JobHost} from '../jobs/job-host.js';
import {
	readAssignment,
	readFileAssignment,
	readKey,
	splitAtCommas,
	textAssignment,
	type Assignment,
	type ParameterRequest,
	type ParameterInput,
} from '../jobs/request-parts.js';
import type {AssignmentOptions, ParameterOptions} from './options.js';

/** The options that differ in shape from a request's. */
export function parameterRequest(
	options: ParameterOptions,
): Required<Pick<ParameterRequest, 'params' | 'assignments' | 'secret' | 'validator'>> {
	return {
		params: splitAtCommas(listOf<ParameterInput>(options.params)),
		assignments: assignmentsOf(options),
		secret: listOf(options.secret),
		validator: splitAtCommas(listOf<ParameterInput>(options.validator)),
	};
}

export function assignmentsOf({set = [], setJson, setFile}: AssignmentOptions): Assignment[] {
	const given =
		typeof set === 'string' || Array.isArray(set)
			? listOf<string>(set).map(text => readAssignment('--set', text))
			: Object.entries(set).flatMap(([key, data]) => dataAssignment(key, data) ?? []);
	return [
		...listOf(setJson).map(text => readAssignment('--set-json', text)),
		...listOf(setFile).map(text => readFileAssignment(text)),
		...given,
	];
}

export function hostFor({signal, strict}: {readonly signal?: AbortSignal; readonly strict?: boolean}): JobHost {
	return {signal, isStrict: strict};
}

export function listOf<Item>(several: Item | readonly Item[] | undefined): Item[] {
	return several === undefined ? [] : ([several].flat() as Item[]);
}

function dataAssignment(key: string, data: unknown): Assignment | undefined {
	if (typeof data === 'string') {
		return textAssignment(key, data);
	}

	const value = fromPlain(data, {file: '--set'});
	return value && {path: readKey(key, '--set'), value};
}
