/** Something that git tracks. */
export type IndexEntry = {
	readonly kind: 'file' | 'link' | 'submodule';
	/** From the folder that git ran in, with forward slashes. */
	readonly name: string;
	/** For a submodule, this is its commit. */
	readonly hash: string;
};

/** The git command whose output `parseIndexEntries` reads. */
export const listIndexCommand = ['ls-files', '-z', '--stage'];

const kindsByMode: Readonly<Record<string, IndexEntry['kind']>> = {120_000: 'link', 160_000: 'submodule'};

export function parseIndexEntries(output: string): IndexEntry[] {
	const rows = output.matchAll(/(\d+) ([\da-f]+) \d\t([^\0]+)/g);
	return Array.from(rows, ([, mode = '', hash = '', name = '']) => ({kind: kindsByMode[mode] ?? 'file', name, hash}));
}
