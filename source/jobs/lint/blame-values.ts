// Tells the faults of a template from those of the values that were made up for it.
import {flatKey, type KeyPath} from '../../core/key-path.js';
import {formatPlace} from '../../core/place.js';
import type {Problem} from '../../core/problem.js';
import {withoutDelimiters} from '../../manifest/field-syntax.js';
import {pathsOverlap, type ParameterRule} from '../../manifest/manifest.js';
import type {FoundName, Scope} from '../../template/index.js';
import {isAt} from './find-uses.js';
import {isVague} from './made-up-values.js';

/** What is known of the render that gave a problem. */
export type RenderFacts = {
	/** The names that the rendered part uses. */
	readonly names: readonly FoundName[];
	readonly scope: Scope;
	readonly parameters: readonly ParameterRule[];
	readonly madeUp: readonly ParameterRule[];
	/** The names of a template that declares none. */
	readonly openNames: readonly FoundName[];
};

/** A value lacks a key, or is not the list or object that the template takes it for. */
const shapeCodes = new Set(['missing-value', 'missing-condition', 'required-value', 'not-a-list']);
/** A filter, an operator or an output's schema refuses a value. */
const contentCodes = new Set(['bad-argument', 'filter-failed', 'invalid-output', 'unsafe-value', 'ambiguous-value']);

/** The problem as it is, or a request for `examples` if a made-up value may be its cause, or nothing if a guess is. */
export function blame(problem: Problem, facts: RenderFacts): Problem | undefined {
	const {names, scope, parameters, madeUp, openNames} = facts;
	const inTag = names.filter(({place}) => isAt(place, problem));
	if (contentCodes.has(problem.code)) {
		const suspect = madeUp.find(rule => inTag.some(name => leadsTo(name, rule.path)));
		const isOpen = openNames.some(({place}) => isAt(place, problem));
		return isOpen ? undefined : orExampleFor(suspect, problem);
	}

	if (!shapeCodes.has(problem.code)) {
		return problem;
	}

	const switchedOff = parameters.find(
		rule => !scope.get(rule.path) && inTag.some(({path}) => pathsOverlap(path, rule.path)),
	);
	if (switchedOff?.when) {
		const condition = withoutDelimiters(switchedOff.when).text;
		return {...problem, hint: `It has none while its when is false. Put the tag inside {{#if ${condition}}}.`};
	}

	const suspect = madeUp.find(rule => isVague(rule.schema.declaration) && names.some(name => looksInto(name, rule)));
	return openNames.length > 0 ? undefined : orExampleFor(suspect, problem);
}

/** The warning for a parameter whose schema none of the made-up values fits. */
export function noValueFor({name, written}: ParameterRule): Problem {
	return {
		severity: 'warning',
		code: 'needs-example',
		message: `No value could be made up that fits ${name}, so the outputs that need one are not checked.`,
		hint: `Give ${name} a value under examples.`,
		...written.origin,
	};
}

function orExampleFor(rule: ParameterRule | undefined, problem: Problem): Problem {
	if (!rule) {
		return problem;
	}

	const place = formatPlace({file: problem.file ?? 'the template', line: problem.line});
	return {
		...noValueFor(rule),
		message: `The value that was made up for ${rule.name} does not suit the template, so not all of it is checked.`,
		hint: `Give ${rule.name} a value under examples. With the made-up one, ${place} says: ${problem.message}`,
	};
}

/** Whether a name is the parameter, or may be a key of one of its items. */
function leadsTo({path, sections}: FoundName, parameterPath: KeyPath): boolean {
	return [path, ...sections.flatMap(({paths}) => paths)].some(used => pathsOverlap(used, parameterPath));
}

function looksInto(name: FoundName, {path}: ParameterRule): boolean {
	const isDeeper = flatKey(name.path).startsWith(`${flatKey(path)}.`);
	const isEntered = name.role === 'section' && pathsOverlap(name.path, path);
	return isDeeper || isEntered || name.sections.some(({paths}) => paths.some(used => pathsOverlap(used, path)));
}
