import {isScalar, type Scalar, type Value} from '../../core/value.js';
import type {RenderBudget} from './budget.js';
import {refuseStandIn} from './stand-ins.js';

const comparisonsPerStep = 8;
const subject = 'This comparison';

/** An item of a list or a key of an object. Lone text counts as a list of one: "prod" is not in "production". */
export function hasMember(collection: Value | undefined, wanted: Scalar, budget: RenderBudget): boolean {
	if (collection?.kind === 'list') {
		budget.spend(Math.floor(collection.items.length / comparisonsPerStep));
		return collection.items.some(item => isScalar(item) && haveSameText(item, wanted));
	}

	if (collection?.kind === 'object') {
		refuseStandIn(wanted, subject);
		return collection.entries.has(wanted.text);
	}

	return collection !== undefined && haveSameText(collection, wanted);
}

/** What `hasMember` looks at, for the privacy of its answer. */
export function comparedParts(collection: Value | undefined): readonly Value[] {
	if (!collection) {
		return [];
	}

	return collection.kind === 'list' ? collection.items : [collection];
}

export function haveSameText(left: Scalar, right: Scalar): boolean {
	// A stand-in is known not to be empty, so it can be compared with empty text.
	if (left.text !== '' && right.text !== '') {
		refuseStandIn(left, subject);
		refuseStandIn(right, subject);
	}

	return left.text === right.text;
}
