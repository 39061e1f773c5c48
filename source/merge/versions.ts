/** What the template gave before, what the user has, and what the template gives now. */
export type Versions<Content> = {readonly base: Content; readonly ours: Content; readonly theirs: Content};

export type Side = 'ours' | 'theirs';

export function mapVersions<From, To>(
	{base, ours, theirs}: Versions<From>,
	convert: (version: From) => To,
): Versions<To> {
	return {base: convert(base), ours: convert(ours), theirs: convert(theirs)};
}

export function bySide<Content>(produce: (side: Side) => Content): Record<Side, Content> {
	return {ours: produce('ours'), theirs: produce('theirs')};
}
