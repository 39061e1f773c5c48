import manifestSchema from '../../paramplate.schema.json' with {type: 'json'};
import {childOf} from '../core/key-path.js';
import {formatPlace} from '../core/place.js';
import {Problems} from '../core/problem.js';
import {isScalar, type Value} from '../core/value.js';
import type {ParameterFiles} from '../parameters/parameter-files.js';
import {sectionOf, type ManifestDocument} from './document.js';

export const hookHint = 'There is no shell, so list the words of each hook: [npm, install].';

/** What other scaffolders call things. */
const hintsByKey = {
	required: 'A parameter is required unless it has a default.',
	choices: 'List the choices under enum.',
	options: 'List the choices under enum.',
	help: 'The question goes under description.',
	message: 'The question goes under description.',
	prompt: 'The question goes under description.',
};

/** Refuses a manifest that does not fit the schema that editors get. */
export async function checkShape({source, value}: ManifestDocument, sources: ParameterFiles): Promise<void> {
	const problems = new Problems();
	const hints = new Map(likelySlips(value).map(([{origin}, hint]) => [formatPlace(origin), hint]));
	for (const details of (await sources.schema(manifestSchema)).check({value})) {
		const place = {file: source.file, line: details.line, column: details.column};
		problems.error({...details, ...place, code: 'bad-manifest', hint: hints.get(formatPlace(place)) ?? details.hint});
	}

	problems.throwIfErrors();
}

/** The values that would be wrong for a reason that the schema cannot tell, each with its hint. */
function likelySlips(manifest: Value): Array<[Value, string]> {
	const hooks = sectionOf(manifest, 'hooks').flatMap<[Value, string]>(([, hook]) =>
		isScalar(hook) ? [[hook, hookHint]] : [],
	);
	const parameters = sectionOf(manifest, 'params').flatMap<[Value, string]>(([name, parameter]) => {
		if (parameter.kind !== 'object') {
			return [[parameter, `Write ${name}: {type: string}, or ${name}: {default: …}.`]];
		}

		return Object.entries(hintsByKey).flatMap<[Value, string]>(([key, hint]) => {
			const slip = childOf(parameter, key);
			return slip ? [[slip, hint]] : [];
		});
	});
	return [...hooks, ...parameters];
}
