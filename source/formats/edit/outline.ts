// An outline says where in a JSON or YAML text each value is written, so that it can be edited in place.
//
//     port: &web 80
//     ^              member.start, and key.start
//          ^         member.indicatorEnd
//           ^        node.outerStart
//                ^   node.start

/** One document of a file, with its `---` line and its comments. */
export type Outline = {readonly start: number; readonly end: number; readonly root: OutlineNode};

/** Where a value is written. `start` and `end` leave out its anchor, its tag and the comments around it. */
export type OutlineNode = {
	/**
	 * These are YAML's words. `flow` is a collection in brackets, as every JSON list and object is, and `block` is one
	 * that goes by indentation. A `block-scalar` follows a `|` or `>`. An absent YAML value is an empty `scalar`.
	 */
	readonly style: 'scalar' | 'block-scalar' | 'alias' | 'flow' | 'block';
	readonly start: number;
	readonly end: number;
	/** Absent for scalars, and for rare spellings such as `? key` or `[a: 1]`, which are only ever rewritten whole. */
	readonly members?: readonly Member[];
	/** Where its anchor or tag starts, if it has one. */
	readonly outerStart?: number;
	readonly anchor?: string;
	readonly tag?: string;
};

/** An entry of an object, or an item of a list. */
export type Member = {
	readonly start: number;
	/** Absent for an item of a list. */
	readonly key?: {readonly name: string; readonly start: number; readonly end: number};
	/** Just past its indicator, which is the colon after its key or the dash before it. Without one, this is `start`. */
	readonly indicatorEnd: number;
	readonly value: OutlineNode;
};

/** The entries of an object by their keys, or the items of a list by their indexes. */
export function membersByKey({members = []}: OutlineNode): Map<string | number, Member> {
	return new Map(members.map((member, index) => [member.key?.name ?? index, member]));
}
