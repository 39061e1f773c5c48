import type {Binding, Branch, Expression, Node, PartialNode, Reference} from './tree.js';
import {referencesIn} from './walk.js';

/** What surrounds a tag, as far as that is known without values. */
export type Surroundings = {
	/** The names from `#let` and `as |…|`. */
	readonly localNames: ReadonlySet<string>;
	/** How many sections around it may have an item of their own. */
	readonly itemDepth: number;
};

/** A name or a partial in the tag that starts at `start`. */
export type Use = Surroundings & {readonly start: number; readonly target: Reference | PartialNode};

const topLevel: Surroundings = {localNames: new Set(), itemDepth: 0};

/** Every name and partial in these nodes, in all their branches, in order. Partials are not followed. */
export function* usesIn(nodes: readonly Node[], around = topLevel): Generator<Use> {
	for (const node of nodes) {
		if (typeof node === 'string' || node.kind === 'text') {
			continue;
		}

		if (node.kind === 'print') {
			yield* usesInExpression(node.print.expression, node.start, around);
		} else if (node.kind === 'partial') {
			yield* node.arguments.flatMap(({expression}) => usesInExpression(expression, node.start, around));
			yield {...around, start: node.start, target: node};
		} else {
			for (const branch of node.branches) {
				yield* usesInBranch(branch, around);
			}
		}
	}
}

function* usesInBranch({head, body, start}: Branch, around: Surroundings): Generator<Use> {
	if (head.kind === 'else') {
		yield* usesIn(body, around);
	} else if (head.kind === 'let') {
		yield* usesInLet(head.bindings, body, start, around);
	} else {
		yield* usesInExpression(head.expression, start, around);
		const itemDepth = head.kind === 'if' ? around.itemDepth : around.itemDepth + 1;
		yield* usesIn(body, {...withNames(around, head.names ?? []), itemDepth});
	}
}

function* usesInLet(
	bindings: readonly Binding[],
	body: readonly Node[],
	start: number,
	around: Surroundings,
): Generator<Use> {
	let inside = around;
	for (const {name, expression} of bindings) {
		yield* usesInExpression(expression, start, inside);
		inside = withNames(inside, [name]);
	}

	yield* usesIn(body, inside);
}

function usesInExpression(expression: Expression, start: number, around: Surroundings): Use[] {
	return referencesIn(expression).map(target => ({...around, start, target}));
}

function withNames(around: Surroundings, names: readonly string[]): Surroundings {
	return names.length === 0 ? around : {...around, localNames: new Set([...around.localNames, ...names])};
}
