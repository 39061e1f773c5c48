import type {WithoutStyle} from '../line-style.js';
import type {EditClaims} from './edit-claims.js';
import {replaceData} from './replace-data.js';
import {replaceLines} from './replace-lines.js';
import type {Replacement} from './replacement.js';

/** A text in which what applied edits wrote has given way to what they give now. `file` is its name in messages. */
export function applyReplacements(
	text: string,
	file: string,
	replacements: readonly Replacement[],
	claims: EditClaims,
	withoutStyle?: WithoutStyle,
): string {
	const ofLines = replacements.filter(replacement => replacement.kind === 'insert');
	const ofData = replacements.filter(replacement => replacement.kind === 'merge');
	const withLines = ofLines.length > 0 ? replaceLines(text, file, ofLines, claims, withoutStyle) : text;
	return ofData.length > 0 ? replaceData(withLines, file, ofData, claims) : withLines;
}
