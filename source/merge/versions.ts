/** The three inputs of a merge, under the names that git gives them. */
export type Versions<Content> = {
	/** What the template generated last time. */
	readonly base: Content;
	/** What the user has. */
	readonly ours: Content;
	/** What the template generates now. */
	readonly theirs: Content;
};

/** One of the two versions that may have changed since the base. */
export type Side = 'ours' | 'theirs';

export function mapVersions<From, To>(versions: Versions<From>, convert: (version: From) => To): Versions<To> {
	return {base: convert(versions.base), ours: convert(versions.ours), theirs: convert(versions.theirs)};
}

export function bySide<Content>(produce: (side: Side) => Content): Record<Side, Content> {
	return {ours: produce('ours'), theirs: produce('theirs')};
}
