import type {KeyPath} from '../core/key-path.js';
import type {SourceText} from '../core/place.js';
import type {Problems} from '../core/problem.js';
import type {Scalar} from '../core/value.js';
import {Reporter} from './evaluate/reporter.js';
import {builtInFilters} from './filters/built-in.js';
import type {EngineSettings} from './settings.js';
import {parseCondition} from './syntax/expression.js';
import type {Expression} from './syntax/tree.js';
import {expressionsIn, referencesIn} from './syntax/walk.js';
import {tagProblemOf} from './tag-error.js';
import {TemplateCache} from './template-cache.js';

/** Reports the malformed tags of strings that were read from `source`, and gives the names that their tags use. */
export function checkStrings(
	strings: readonly Scalar[],
	source: SourceText,
	settings: EngineSettings,
	problems: Problems,
): KeyPath[] {
	const templates = TemplateCache.for(settings);
	const reporter = new Reporter(problems, 'error');
	// The output's format is not known yet. It may be YAML, where `${{ … }}` is text, so that must not be an error.
	const isYaml = true;
	return strings.flatMap(string => {
		const template = templates.ofString(string, isYaml, source);
		reporter.syntaxProblems(template);
		return expressionsIn(template.nodes).flatMap(expression => namesIn(expression));
	});
}

/** Reports a malformed condition, or gives the names that it uses. */
export function checkCondition(condition: Scalar, problems: Problems): KeyPath[] {
	try {
		return namesIn(parseCondition(condition.text, builtInFilters));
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
