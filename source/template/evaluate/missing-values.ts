import {flatKey} from '../../core/key-path.js';
import type {TagProblem} from '../tag-error.js';
import {trimHint} from '../syntax/hints.js';
import type {Expression, Print, Reference} from '../syntax/tree.js';
import {operandsOf, referencesIn, visitParts} from '../syntax/walk.js';
import {holdsNumber} from './numbers.js';
import type {Scope} from './scope.js';

/** A shorter name resembles too many others to be called a typo. */
const minTypoLength = 4;

/** Says which name has no value, and what the author may have meant. */
export function missingValue(print: Print, scope: Scope, howToSupply?: string): TagProblem {
	const missing = neededReferences(print.expression).filter(reference => !scope.lookUp(reference));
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
	const missing = referencesIn(condition).filter(reference => !scope.lookUp(reference));
	for (const reference of missing.filter(candidate => !isAskedAbout(candidate, condition))) {
		const hint =
			hintForLength(reference, scope) ??
			hintForTypo(reference, scope) ??
			hintForQuotes(reference, condition) ??
			hintForOperator(reference);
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

/** A missing number is neither larger nor smaller than another, so no answer is sure to be the wanted one. */
export function missingInComparison(side: Expression, scope: Scope): TagProblem {
	const missing = referencesIn(side).find(reference => !scope.lookUp(reference));
	const dashHint = missing && hintForDash(missing, scope);
	return {
		code: 'missing-condition',
		message: `There is no value for ${missing?.text ?? 'one side'}, so nothing is compared.`,
		hint: dashHint ?? `If it may be missing, write (${missing?.text ?? 'name'} ?? 0), or ask first with is defined.`,
	};
}

/** The names whose absence leaves an expression without a value. A choice's condition is only false without one. */
function neededReferences(expression: Expression): Reference[] {
	if (expression.kind === 'reference') {
		return [expression];
	}

	const parts = expression.kind === 'choice' ? [expression.ifTrue, expression.ifFalse] : operandsOf(expression);
	return parts.flatMap(part => neededReferences(part));
}

/** Whoever writes `db is defined` knows that `db` and `db.host` may be missing. */
function isAskedAbout({text}: Reference, condition: Expression): boolean {
	const asked: Reference[] = [];
	visitParts(condition, part => {
		if (part.kind === 'defined') {
			asked.push(...referencesIn(part));
		}
	});
	return asked.some(reference => `${text}.`.startsWith(`${reference.text}.`));
}

/** `items.length` is how JavaScript and Handlebars say it. */
function hintForLength(reference: Reference, scope: Scope): string | undefined {
	const {text, path} = reference;
	const measured = text.endsWith('.length') ? scope.lookUp({...reference, path: path.slice(0, -1)}) : undefined;
	return measured?.kind === 'list' || measured?.kind === 'string'
		? `Write ${text.slice(0, -'.length'.length)} | length.`
		: undefined;
}

function hintForTypo(reference: Reference, scope: Scope): string | undefined {
	const isLongEnough = String(reference.path.at(-1)).length >= minTypoLength;
	const spellingHint = isLongEnough ? hintForSpelling(reference, scope) : undefined;
	return spellingHint && (hintForDash(reference, scope) ?? spellingHint);
}

function hintForSpelling(reference: Reference, scope: Scope): string | undefined {
	const suggestion = scope.suggestFor(reference);
	return suggestion && `Did you mean ${suggestion}?`;
}

function hintForQuotes(reference: Reference, condition: Expression): string | undefined {
	return reference.path.length === 1 && !reference.isLocal && isComparedWith(reference, condition)
		? `Text needs quotes: "${reference.text}".`
		: undefined;
}

/** A filter of the user's takes `-`, `/` and `is` for arguments. */
function hintForOperator({text}: Reference): string | undefined {
	return /^(?:-|\/|is)$/.test(text)
		? `If ${text} is text, put it in quotes. If it is an operator, put what comes before it in parentheses.`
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
	return (
		hintForBuiltIn(String(reference.path[0])) ??
		hintForLength(reference, scope) ??
		hintForDash(reference, scope) ??
		hintForSpelling(reference, scope) ??
		hintForOperator(reference) ??
		hintForOwner(reference, scope) ??
		howToSupply ??
		`Add it to a parameter file, or pass --set ${flatKey(reference.path)}=…`
	);
}

function hintForBuiltIn(name: string): string | undefined {
	if (name === '@env') {
		return 'The environment is read only with --use-env, and the variable must be set.';
	}

	return name.startsWith('@')
		? 'The built-in values are @date, @year, @timestamp, @uuid_0 to @uuid_9, @git.name, @git.email and @packages, ' +
				'and in a loop @index, @key, @first and @last.'
		: undefined;
}

/** No parameter of this name would help, if the name belongs to an item or is a local one. */
function hintForOwner({isLocal, levelsUp, path}: Reference, scope: Scope): string | undefined {
	if (isLocal) {
		return scope.depth > levelsUp ? `The item has no ${flatKey(path)}. Add it there, or use ?? or #if.` : undefined;
	}

	const name = String(path[0]);
	return scope.hasLocalName(name) ? `${name} is a local name, so look at what it was given.` : undefined;
}

/**
 * A dash is part of a name, so `-port` is no negation, `port-1` no subtraction, and `{{-name-}}` drops no white space.
 * This goes before the hint for spelling, which would suggest `port`, and so lead to a wrong number.
 */
function hintForDash({text}: Reference, scope: Scope): string | undefined {
	const isNumber = (name: string): boolean => holdsNumber(scope.get(name.split('.')));
	if (text.startsWith('-') && isNumber(text.slice(1))) {
		return `To negate it, write 0 - ${text.slice(1)}. ${trimHint}`;
	}

	if (/^-\D|-$/.test(text)) {
		return trimHint;
	}

	const [, left = '', operator = '', right = ''] = /^([\w.@]+)([-/])([\w.]+)$/.exec(text) ?? [];
	const isArithmetic = isNumber(left) && (/^\d/.test(right) || isNumber(right));
	return isArithmetic
		? `Arithmetic needs a space on each side of its operator: ${left} ${operator} ${right}.`
		: undefined;
}
