// The tags and expressions that a dialect's `readTag` can give.
import type {Value} from '../../core/value.js';
import type {RenderBudget} from '../evaluate/budget.js';
import {compileQuery} from '../evaluate/json-path.js';
import type {Filter} from '../filters/filter.js';
import type {Expression} from '../syntax/tree.js';
import type {DialectTag} from './dialect.js';

/** A tag that prints a value without escaping it. `text` is how messages call the value. */
export function printTag(text: string, expression: Expression, {isRequired = false} = {}): DialectTag {
	return {kind: 'print', text, expression, isRequired, isRaw: true};
}

export function sectionTag(name: string, expression: Expression): DialectTag {
	return {kind: 'open', name, head: {kind: 'section', text: name, expression}};
}

export function closingTag(name: string): DialectTag {
	return {kind: 'close', name};
}

/** The first operand that has a value, as with `??`. */
export function firstOf(...operands: Expression[]): Expression {
	return {kind: 'fallback', operands};
}

/** The same as `input | name`. */
export function filtered(input: Expression, name: string, filter: Filter): Expression {
	return {kind: 'pipeline', input, calls: [{name, filter, arguments: []}]};
}

/** A JSONPath query that gives its matches in the last of the layers that has any. */
export function layeredQuery(jsonPath: string, layers: readonly Value[]): Expression {
	const query = compileQuery(jsonPath);
	const lastFirst = layers.toReversed();

	function run(_root: Value, budget: RenderBudget): Value[] {
		for (const layer of lastFirst) {
			const matches = query.run(layer, budget);
			if (matches.length > 0) {
				return matches;
			}
		}

		return [];
	}

	return {kind: 'query', base: undefined, query: {isSingular: query.isSingular, run}};
}
