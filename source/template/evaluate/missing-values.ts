import {flatKey} from '../../core/key-path.js';
import type {TagProblem} from '../tag-error.js';
import type {Expression, Print, Reference} from '../syntax/tree.js';
import {operandsOf, referencesIn} from '../syntax/walk.js';
import type {Scope} from './scope.js';

/** A shorter name resembles too many others to be called a typo. */
const minTypoLength = 4;

/** Says which name has no value, and what the author may have meant. */
export function missingValue(print: Print, scope: Scope, howToSupply?: string): TagProblem {
	const missing = referencesIn(print.expression).filter(reference => !scope.lookUp(reference));
	const names = missing.map(({text}) => text).join(' or ') || print.text;
	return {
		code: 'missing-value',
		message: `There is no value for ${names}.`,
		hint: missing[0] && hintFor(missing[0], scope, howToSupply),
	};
}

/**
 * A missing name is false in a condition. That is worth a warning if it looks like a mistake, and always under
 * `--missing keep`, since a condition cannot be kept.
 */
export function missingInCondition(condition: Expression, scope: Scope, keepsMissing: boolean): TagProblem | undefined {
	for (const reference of referencesIn(condition).filter(candidate => !scope.lookUp(candidate))) {
		const hint =
			hintForLength(reference, scope) ?? hintForTypo(reference, scope) ?? hintForQuotes(reference, condition);
		if (hint !== undefined || keepsMissing) {
			return {
				code: 'missing-condition',
				message: `There is no value for ${reference.text}, so it counts as false.`,
				hint,
			};
		}
	}

	return undefined;
}

/** `items.length` is how JavaScript and Handlebars say it. */
function hintForLength(reference: Reference, scope: Scope): string | undefined {
	const {text, path} = reference;
	const measured = text.endsWith('.length') ? scope.lookUp({...reference, path: path.slice(0, -1)}) : undefined;
	return measured?.kind === 'list' || measured?.kind === 'string'
		? `Write ${text.slice(0, -'.length'.length)} | length.`
		: undefined;
}

function hintForTypo({path}: Reference, scope: Scope): string | undefined {
	const suggestion = String(path.at(-1)).length >= minTypoLength ? scope.suggest(path) : undefined;
	return suggestion && `Did you mean ${suggestion}?`;
}

function hintForQuotes(reference: Reference, condition: Expression): string | undefined {
	return reference.path.length === 1 && isComparedWith(reference, condition)
		? `Text needs quotes: "${reference.text}".`
		: undefined;
}

/** Whether a name stands where text usually does: `stage == prod`. */
function isComparedWith(reference: Reference, condition: Expression): boolean {
	if (condition.kind === 'equals') {
		return condition.right === reference && condition.left.kind !== 'literal';
	}

	const isLogical = condition.kind === 'not' || condition.kind === 'and' || condition.kind === 'or';
	return isLogical && operandsOf(condition).some(operand => isComparedWith(reference, operand));
}

function hintFor(reference: Reference, scope: Scope, howToSupply: string | undefined): string {
	const {path} = reference;
	if (path[0] === '@env') {
		return 'The environment is read only with --use-env, and the variable must be set.';
	}

	if (String(path[0]).startsWith('@')) {
		return (
			'The built-in values are @date, @year, @timestamp and @uuid_0 to @uuid_9, ' +
			'and in a loop @index, @key, @first and @last.'
		);
	}

	const suggestion = scope.suggest(path);
	return (
		hintForLength(reference, scope) ??
		(suggestion && `Did you mean ${suggestion}?`) ??
		howToSupply ??
		`Add it to a parameter file, or pass --set ${flatKey(path)}=…`
	);
}
