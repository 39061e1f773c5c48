import manifestSchema from '../../paramplate.schema.json' with {type: 'json'};
import {childOf} from '../core/key-path.js';
import {formatPlace} from '../core/place.js';
import {Problems} from '../core/problem.js';
import {isScalar, type Value} from '../core/value.js';
import type {ParameterFiles} from '../parameters/parameter-files.js';
import {sectionOf, type ManifestDocument} from './document.js';

export const hookHint = 'There is no shell, so list the words of each hook: [npm, install].';

/** Keys that other scaffolders have for a parameter, and what to write here instead. */
const hintsByKey = {
	required: 'A parameter is required unless it has a default.',
	choices: 'List the choices under enum.',
	options: 'List the choices under enum.',
	help: 'The question goes under description.',
	message: 'The question goes under description.',
	prompt: 'The question goes under description.',
};

/** Refuses a manifest that does not fit paramplate.schema.json, the schema that editors use too. */
export async function checkAgainstSchema(document: ManifestDocument, parameterFiles: ParameterFiles): Promise<void> {
	const {source, value} = document;
	const schema = await parameterFiles.schema(manifestSchema);
	const hints = hintsByPlace(value);
	const problems = new Problems();
	for (const details of schema.check({value})) {
		const place = {file: source.file, line: details.line, column: details.column};
		const hint = hints.get(formatPlace(place)) ?? details.hint;
		problems.error({...details, ...place, code: 'bad-manifest', hint});
	}

	problems.throwIfErrors();
}

/** Hints for common mistakes. The schema refuses these, but cannot say what was meant. */
function hintsByPlace(manifest: Value): Map<string, string> {
	const hints = new Map<string, string>();
	for (const [, hook] of sectionOf(manifest, 'hooks')) {
		const words = childOf(hook, 'run') ?? hook;
		if (isScalar(words)) {
			hints.set(formatPlace(words.origin), hookHint);
		}
	}

	for (const [name, parameter] of sectionOf(manifest, 'params')) {
		if (parameter.kind !== 'object') {
			hints.set(formatPlace(parameter.origin), `Write ${name}: {type: string}, or ${name}: {default: …}.`);
		}

		for (const [key, hint] of Object.entries(hintsByKey)) {
			const mistake = childOf(parameter, key);
			if (mistake) {
				hints.set(formatPlace(mistake.origin), hint);
			}
		}
	}

	return hints;
}
