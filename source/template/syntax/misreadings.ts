// Expressions that parse, but that would not give what their author means.
import {TagError} from '../tag-error.js';
import type {Binding, Expression} from './tree.js';
import {operandsOf} from './walk.js';

const conditionKinds: ReadonlySet<Expression['kind']> = new Set([
	'choice',
	'and',
	'or',
	'not',
	'equals',
	'in',
	'compare',
	'defined',
] as const);

/** In `!tls ? a : b` the `!` would require the result, and not turn the condition around. */
export function refuseRequiredCondition(expression: Expression): void {
	if (conditionKinds.has(expression.kind)) {
		throw new TagError(
			'malformed-tag',
			'A ! marks a required value, and cannot stand before a condition.',
			'Write not.',
		);
	}
}

/** Escaping is decided for a whole tag, so `raw` would do nothing in a part of one. */
export function refuseRawIn(parts: readonly Expression[]): void {
	for (const part of parts) {
		if (hasRawFilter(part)) {
			const hint = 'Put it last in the tag that prints: {{ (a ? b : c) | raw }}.';
			throw new TagError('malformed-tag', 'The filter raw applies only to a whole tag that prints.', hint);
		}

		refuseRawIn(operandsOf(part));
	}
}

export function hasRawFilter(expression: Expression): boolean {
	const value = expression.kind === 'inject-or-compare' ? expression.injection : expression;
	return value.kind === 'pipeline' && value.calls.some(({name}) => name === 'raw');
}

/** Elsewhere `nick or name` gives one of the two. Here it gives `true`, so such an `or` is marked to be checked. */
export function usedAsValue(expression: Expression): Expression {
	switch (expression.kind) {
		case 'or':
			return {...expression, isUsedAsValue: true};
		case 'choice':
			return {...expression, ifTrue: usedAsValue(expression.ifTrue), ifFalse: usedAsValue(expression.ifFalse)};
		case 'pipeline':
			return {...expression, input: usedAsValue(expression.input)};
		default:
			return expression;
	}
}

export function checkLocalNames(names: readonly string[]): void {
	for (const [index, name] of names.entries()) {
		if (!/^[\p{L}_][\p{L}\p{M}\p{N}_-]*$/u.test(name) || /^(?:this|else|true|false|null)$/.test(name)) {
			throw new TagError('malformed-tag', `${name} cannot be a local name.`);
		}

		if (names.indexOf(name) < index) {
			throw new TagError('malformed-tag', `This tag has the name ${name} twice.`);
		}
	}
}

export function checkedBindings(bindings: readonly Binding[]): Binding[] {
	checkLocalNames(bindings.map(({name}) => name));
	refuseRawIn(bindings.map(({expression}) => expression));
	return bindings.map(({name, expression}) => ({name, expression: usedAsValue(expression)}));
}
