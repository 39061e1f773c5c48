import type {DiffBudget} from '../../text/diff.js';
import type {Layout} from './layout.js';
import type {Member} from './outline.js';
import type {Splices} from './splices.js';
import type {MemberEdit, Written} from './steps.js';
import type {Value} from '../../core/value.js';

/** A text while it is being edited. */
export type EditedText = {
	readonly text: string;
	readonly layout: Layout;
	readonly splices: Splices;
	readonly budget: DiffBudget;
};

/** Finds the written member that a new value should look like: the nearest of its kind above it, else the first below. */
export class Models {
	readonly #byKind = new Map<Value['kind'], Member>();

	constructor(steps: ReadonlyArray<MemberEdit<Member>>) {
		for (const {old} of steps.toReversed()) {
			this.pass(old);
		}
	}

	pass(old: Written<Member> | undefined): void {
		const node = old?.part.value;
		if (old && node?.style !== 'alias' && node?.members?.length !== 0) {
			this.#byKind.set(old.value.kind, old.part);
		}
	}

	for(value: Value): Member | undefined {
		return this.#byKind.get(value.kind);
	}
}
