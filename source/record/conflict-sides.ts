/** The versions of a record that git could not merge. The base is not always known. */
export type ConflictSides<Version> = {readonly ours: Version; readonly theirs: Version; readonly base?: Version};

/** The version that a line belongs to. */
type LineOwner = 'shared' | 'ours' | 'base' | 'theirs';

/** No line of JSON starts like this. The markers are longer than seven characters under `conflict-marker-size`. */
const markerPattern = /^(?:<{7,}|\|{7,}|={7,}|>{7,})(?=\s|$)/;

const ownerAfterMarker: Record<string, LineOwner> = {'<': 'ours', '|': 'base', '=': 'theirs', '>': 'shared'};

export function hasGitMarkers(text: string): boolean {
	return text.startsWith('<<<<<<<') || text.includes('\n<<<<<<<');
}

/** The text as each side has it. Only markers in the diff3 style give a base. */
export function splitAtMarkers(text: string): ConflictSides<string> {
	const lines = {ours: [] as string[], base: [] as string[], theirs: [] as string[]};
	let owner: LineOwner = 'shared';
	let hasBase = false;
	for (const line of text.split('\n')) {
		if (markerPattern.test(line)) {
			owner = ownerAfterMarker[line.charAt(0)] ?? owner;
			hasBase ||= owner === 'base';
			continue;
		}

		const versions = owner === 'shared' ? Object.values(lines) : [lines[owner]];
		for (const version of versions) {
			version.push(line);
		}
	}

	return {
		ours: lines.ours.join('\n'),
		theirs: lines.theirs.join('\n'),
		base: hasBase ? lines.base.join('\n') : undefined,
	};
}
