import path from 'node:path';
import {formatPlace} from '../../source/core/place.js';
import {toPlain} from '../../source/core/plain-data.js';
import {Problems} from '../../source/core/problem.js';
import {listParameters} from '../../source/jobs/params/list-parameters.js';
import {readAssignment} from '../../source/parameters/assignment.js';
import {Parameters} from '../../source/parameters/parameters.js';
import {ParameterFiles} from '../../source/parameters/parameter-files.js';
import {makeFolder} from '../helpers/folders.js';

/** Loads and checks parameters. `values` are as the listing shows them. Each problem is one line, without folders. */
export async function loadParameters({set = [], setJson = [], ...request}) {
	const found = new Problems();
	const result = {values: {}};
	try {
		const assignments = [
			...set.map(text => readAssignment('--set', text)),
			...setJson.map(text => readAssignment('--set-json', text)),
		];
		const parameters = await Parameters.load(
			{...request, assignments},
			{parameterFiles: new ParameterFiles(), problems: found},
		);
		result.root = parameters.finalize().value;
		result.data = toPlain(result.root);
		result.listing = listParameters(result.root, parameters.store.overwrites);
		result.values = Object.fromEntries(result.listing.parameters.map(({key, value}) => [key, value]));
	} catch (error) {
		found.absorb(error);
	}

	const lines = found.all.map(({file = '', line, severity, message, hint}) =>
		[`${formatPlace({file, line})}: ${severity}:`, message, hint].filter(Boolean).join(' '),
	);
	return {...result, problems: lines.map(line => line.replaceAll(/\S*paramplate-test-\w+\//g, ''))};
}

/**
Loads parameters from files. `rules…` are validators, `schema.…` is the schema, files in a folder are only referred to,
and the rest are parameter files.
*/
export async function load(t, files, request = {}) {
	const folder = makeFolder(t, files);
	const named = pattern =>
		Object.keys(files)
			.filter(name => pattern.test(name))
			.map(name => path.join(folder, name));
	return loadParameters({
		params: named(/^(?!rules|schema\.)[^/]*$/),
		validator: named(/^rules/),
		schema: named(/^schema\./)[0],
		...request,
	});
}

/** A macro. `values` or `data` must be equal, and each problem must hold the text at its index in `problems`. */
export async function gives(t, files, {values, data, problems = [], ...request}) {
	const result = await load(t, files, request);
	t.deepEqual(
		result.problems.map((line, index) => (line.includes(problems[index]) ? problems[index] : line)),
		problems,
	);
	if (values) {
		t.deepEqual(Object.entries(result.values), Object.entries(values));
	}

	if (data) {
		t.deepEqual(result.data, data);
	}
}
