import type {Entry} from '../core/change.js';
import type {Scalar} from '../core/value.js';

/** A package that a template is worked out from. */
export type SourcePackage = {
	/** From the workspace root, with forward slashes. */
	readonly path: string;
	/** By name. A folder is listed only if its files do not tell all about it: it is empty, or private. */
	readonly entries: ReadonlyMap<string, Entry>;
};

/** One package's version of something that several have: a file, a key's value, a list of lines. */
export type Copy<Item> = {
	/** The index of the package. */
	readonly owner: number;
	readonly item: Item;
};

/** A parameter of the new template. */
export type Parameter = {
	readonly name: string;
	readonly type: 'string' | 'integer' | 'number' | 'boolean';
	readonly description: string;
	readonly defaultValue?: string;
	readonly isSecret?: boolean;
	/** Its value is looked for in every letter case, and not only as it is. */
	readonly hasSpellings: boolean;
	/** Its values are so short that they would turn up inside other texts by chance, so they only count alone. */
	readonly standsAlone?: boolean;
	/** By the index of the package. A package that lacks the value has none. */
	readonly values: ReadonlyArray<Scalar | undefined>;
};

export function mapCopies<Item, Result>(
	copies: ReadonlyArray<Copy<Item>>,
	convert: (item: Item) => Result | undefined,
): Array<Copy<Result>> {
	return copies.flatMap(({owner, item}) => {
		const converted = convert(item);
		return converted === undefined ? [] : [{owner, item: converted}];
	});
}
