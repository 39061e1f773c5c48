export const conflictMarkers = {ours: '<<<<<<< yours', middle: '=======', theirs: '>>>>>>> template'} as const;

/** The middle marker is left out, since such a line also underlines a heading in Markdown. */
const labelledMarker = new RegExp(`^(?:${conflictMarkers.ours}|${conflictMarkers.theirs})[ \\t]*$`, 'gm');

/**
 * Whether a conflict that a merge left in a text is still open, or only half resolved.
 * Markers with other labels are ordinary text, and so are those that the template's own `generated` text has.
 */
export function hasConflictMarkers(text: string, generated = ''): boolean {
	return countMarkers(text) > countMarkers(generated);
}

function countMarkers(text: string): number {
	return text.match(labelledMarker)?.length ?? 0;
}
