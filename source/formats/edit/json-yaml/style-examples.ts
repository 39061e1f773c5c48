import type {Value} from '../../../core/value.js';
import type {Located, MemberEdit} from '../member-edits.js';
import type {Member, OutlineNode} from '../outline.js';

/**
 * Finds the sibling that a new member should be written like, so that a string among quoted strings gets quotes too.
 * That is the nearest one of the same kind above it, or else the first one below.
 */
export class StyleExamples {
	readonly #byKind = new Map<Value['kind'], OutlineNode>();

	constructor(edits: ReadonlyArray<MemberEdit<Member>>) {
		// Going backwards leaves the first member of each kind as its example.
		for (const {before} of edits.toReversed()) {
			this.note(before);
		}
	}

	/** Makes a member the example of its kind. Call it for each member in turn while going down the collection. */
	note(member: Located<Member> | undefined): void {
		if (!member) {
			return;
		}

		const node = member.location.value;
		const showsStyle = node.style !== 'alias' && node.members?.length !== 0;
		if (showsStyle) {
			this.#byKind.set(member.value.kind, node);
		}
	}

	exampleFor(value: Value): OutlineNode | undefined {
		return this.#byKind.get(value.kind);
	}
}
