import {flatKey} from '../../core/key-path.js';
import type {Fault} from '../fault.js';
import type {Expression, Print, Reference} from '../syntax/tree.js';
import type {Scope} from './scope.js';

/** Shorter names are near to too many others. */
const shortestTypo = 4;

/** Says which name has no value, and what the author may have meant. */
export function missingValue(print: Print, scope: Scope, howToSupply?: string): Fault {
	const absent = referencesIn(print.expression).filter(reference => !scope.lookUp(reference));
	const names = absent.map(({text}) => text).join(' or ') || print.text;
	return {
		code: 'missing-value',
		message: `There is no value for ${names}.`,
		hint: absent[0] && hintFor(absent[0], scope, howToSupply),
	};
}

/** A missing name is false in a condition. That is worth a warning if it looks like a slip, or if missing things were to be kept. */
export function missingInCondition(condition: Expression, scope: Scope, keeps: boolean): Fault | undefined {
	for (const reference of referencesIn(condition).filter(candidate => !scope.lookUp(candidate))) {
		const hint =
			hintForLength(reference, scope) ?? hintForTypo(reference, scope) ?? hintForQuotes(reference, condition);
		if (hint !== undefined || keeps) {
			return {
				code: 'missing-condition',
				message: `There is no value for ${reference.text}, so it counts as false.`,
				hint,
			};
		}
	}

	return undefined;
}

function hintForLength(reference: Reference, scope: Scope): string | undefined {
	const {text, path} = reference;
	const measured = text.endsWith('.length') ? scope.lookUp({...reference, path: path.slice(0, -1)}) : undefined;
	return measured?.kind === 'list' || measured?.kind === 'string'
		? `Write ${text.slice(0, -'.length'.length)} | length.`
		: undefined;
}

function hintForTypo({path}: Reference, scope: Scope): string | undefined {
	const meant = String(path.at(-1)).length >= shortestTypo ? scope.suggest(path) : undefined;
	return meant && `Did you mean ${meant}?`;
}

function hintForQuotes(reference: Reference, condition: Expression): string | undefined {
	return reference.path.length === 1 && isComparedWith(reference, condition)
		? `Text needs quotes: "${reference.text}".`
		: undefined;
}

/** Whether a name stands where text usually does: `stage == prod`. */
function isComparedWith(reference: Reference, condition: Expression): boolean {
	switch (condition.kind) {
		case 'equals':
			return condition.right === reference && condition.left.kind !== 'literal';
		case 'not':
			return isComparedWith(reference, condition.operand);
		case 'and':
		case 'or':
			return condition.operands.some(operand => isComparedWith(reference, operand));
		default:
			return false;
	}
}

function referencesIn(expression: Expression): Reference[] {
	switch (expression.kind) {
		case 'reference':
			return [expression];
		case 'literal':
			return [];
		case 'query':
			return expression.base ? [expression.base] : [];
		case 'inject':
			return [...referencesIn(expression.target), ...referencesIn(expression.scope)];
		case 'pipeline':
			return [expression.input, ...expression.calls.flatMap(call => call.arguments)].flatMap(part =>
				referencesIn(part),
			);
		case 'not':
			return referencesIn(expression.operand);
		case 'equals':
		case 'in':
			return [...referencesIn(expression.left), ...referencesIn(expression.right)];
		default:
			return expression.operands.flatMap(operand => referencesIn(operand));
	}
}

function hintFor(reference: Reference, scope: Scope, howToSupply: string | undefined): string {
	const {path} = reference;
	if (path[0] === '@env') {
		return 'The environment is read only with --use-env, and the variable must be set.';
	}

	if (String(path[0]).startsWith('@')) {
		return 'The built-in values are @date, @year, @timestamp and @uuid_0 to @uuid_9, and in a loop @index, @key, @first and @last.';
	}

	const meant = scope.suggest(path);
	return (
		hintForLength(reference, scope) ??
		(meant && `Did you mean ${meant}?`) ??
		howToSupply ??
		`Add it to a parameter file, or pass --set ${flatKey(path)}=…`
	);
}
