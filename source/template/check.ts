import type {KeyPath} from '../core/key-path.js';
import type {Place, SourceText} from '../core/place.js';
import type {Problems} from '../core/problem.js';
import type {Scalar} from '../core/value.js';
import {Reporter} from './evaluate/reporter.js';
import {builtInFilters} from './filters/built-in.js';
import type {EngineSettings} from './settings.js';
import {parseCondition} from './syntax/expression.js';
import type {Expression, Reference} from './syntax/tree.js';
import {usesIn, type Surroundings} from './syntax/uses.js';
import {referencesIn} from './syntax/walk.js';
import {tagProblemOf} from './tag-error.js';
import {TemplateCache} from './template-cache.js';

/**
 * Where a name's value comes from:
 * - `parameters`: the parameters, or a built-in value.
 * - `local`: a `#let` or an `as |…|` around it.
 * - `item`: a section's item, as with `this.name`.
 * - `item-or-parameters`: a section's item if that has the name, and otherwise the parameters.
 */
export type NameOwner = 'parameters' | 'local' | 'item' | 'item-or-parameters';

/** `place` is where its tag starts. Of `services[name].port` there are two: `services` and `name`. */
export type UsedName = {
	readonly path: KeyPath;
	readonly text: string;
	readonly owner: NameOwner;
	readonly place: Place;
};

/** `localNames` has its arguments too. With `itemDepth`, that is what to check the partial itself with. */
export type UsedPartial = Surroundings & {readonly name: string; readonly place: Place};

export type TemplateUses = {readonly names: UsedName[]; readonly partials: UsedPartial[]};

/** `around` is for a partial: what surrounds the tag that includes it. */
export type CheckOptions = {readonly isYaml: boolean; readonly around?: Surroundings};

/** Reports a file's malformed tags, and gives the names and partials of all its branches. It needs no values. */
export function checkTemplate(
	source: SourceText,
	settings: EngineSettings,
	problems: Problems,
	{isYaml, around}: CheckOptions,
): TemplateUses {
	const template = TemplateCache.for(settings).ofFile(source, isYaml);
	new Reporter(problems, settings.missing ?? 'error').syntaxProblems(template);
	const uses: TemplateUses = {names: [], partials: []};
	for (const use of usesIn(template.nodes, around)) {
		const {target, itemDepth} = use;
		const place = source.placeAt(use.start);
		if (target.kind === 'reference') {
			uses.names.push({path: target.path, text: target.text, owner: ownerOf(target, use), place});
		} else {
			const localNames = new Set([...use.localNames, ...target.arguments.map(({name}) => name)]);
			uses.partials.push({name: target.name, place, localNames, itemDepth});
		}
	}

	return uses;
}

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
		return [...usesIn(template.nodes)].flatMap(({target, ...around}) =>
			target.kind === 'reference' && !target.isLocal && ownerOf(target, around) !== 'local' ? [target.path] : [],
		);
	});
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

function ownerOf({path, isLocal, levelsUp}: Reference, {localNames, itemDepth}: Surroundings): NameOwner {
	if (!isLocal && localNames.has(String(path[0]))) {
		return 'local';
	}

	if (levelsUp >= itemDepth) {
		return 'parameters';
	}

	return isLocal ? 'item' : 'item-or-parameters';
}
