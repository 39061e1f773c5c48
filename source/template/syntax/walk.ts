import type {Expression, Node, Reference} from './tree.js';

/** The expressions of all the tags in these nodes, in order. Partials are not followed. */
export function expressionsIn(nodes: readonly Node[]): Expression[] {
	return nodes.flatMap(node => {
		if (typeof node === 'string' || node.kind === 'text' || node.kind === 'partial') {
			return [];
		}

		if (node.kind === 'print') {
			return [node.print.expression];
		}

		return node.branches.flatMap(({head, body}) =>
			head.kind === 'else' ? expressionsIn(body) : [head.expression, ...expressionsIn(body)],
		);
	});
}

/** The names that an expression uses, from left to right. */
export function referencesIn(expression: Expression): Reference[] {
	// This runs for every condition that is rendered, where nested `flatMap` calls are measurably slower.
	const references: Reference[] = [];
	function visit(part: Expression): void {
		if (part.kind === 'reference') {
			references.push(part);
		}

		for (const operand of operandsOf(part)) {
			visit(operand);
		}
	}

	visit(expression);
	return references;
}

/** What an expression is directly made of. Every walk over expressions goes through this. */
export function operandsOf(expression: Expression): readonly Expression[] {
	switch (expression.kind) {
		case 'reference':
		case 'literal':
			return [];
		case 'query':
			return expression.base ? [expression.base] : [];
		case 'inject':
			return [expression.target, expression.scope];
		case 'fallback':
		case 'and':
		case 'or':
			return expression.operands;
		case 'pipeline':
			return [expression.input, ...expression.calls.flatMap(call => call.arguments)];
		case 'not':
			return [expression.operand];
		case 'equals':
		case 'in':
			return [expression.left, expression.right];
	}
}
