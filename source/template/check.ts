import type {KeyPath} from '../core/key-path.js';
import type {SourceText} from '../core/place.js';
import type {Problems} from '../core/problem.js';
import type {Scalar} from '../core/value.js';
import {builtInFilters} from './filters/built-in.js';
import {NameFinder} from './find-names.js';
import type {EngineSettings} from './settings.js';
import {parseCondition} from './syntax/expression.js';
import type {Expression} from './syntax/tree.js';
import {referencesIn} from './syntax/walk.js';
import {tagProblemOf} from './tag-error.js';

/** Reports the malformed tags of strings that were read from `source`, and gives the names that their tags use. */
export function checkStrings(
	strings: readonly Scalar[],
	source: SourceText,
	settings: EngineSettings,
	problems: Problems,
): KeyPath[] {
	// The output's format is not known yet. It may be YAML, where `${{ … }}` is text, so that must not be an error.
	const isYaml = true;
	const finder = new NameFinder(settings, problems, isYaml);
	for (const string of strings) {
		finder.addValue(string, source);
	}

	return finder.names.map(({path}) => path);
}

/** Reports a malformed condition, or gives the names that it uses. */
export function checkCondition(condition: Scalar, problems: Problems, filters?: EngineSettings['filters']): KeyPath[] {
	const known = filters ? new Map([...builtInFilters, ...filters]) : builtInFilters;
	try {
		return namesIn(parseCondition(condition.text, known));
	} catch (error) {
		problems.error({...tagProblemOf(error), ...condition.origin});
		return [];
	}
}

/** A path that starts at `this` names no parameter, and is left out. */
function namesIn(expression: Expression): KeyPath[] {
	return referencesIn(expression)
		.filter(reference => !reference.isLocal)
		.map(reference => reference.path);
}
