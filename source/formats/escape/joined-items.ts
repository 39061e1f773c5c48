// In source code, the separator of `join` is the author's own syntax: `'{{ names | join "', '" }}'` is several strings.
import {combineEscaped, type Escaped, type Escaper, type Piece} from './piece.js';

/** Escapes an output in which each separator of `join` counts as template text, and each item as a value. */
export function escapeItemByItem(pieces: readonly Piece[], escape: Escaper): Escaped[] {
	const insertions = pieces.filter(piece => typeof piece !== 'string');
	if (!insertions.some(({joined}) => joined)) {
		return escape(pieces);
	}

	const results = escape(pieces.flatMap(piece => splitPiece(piece)));
	let end = 0;
	return insertions.map(({joined}) => {
		const start = end;
		end += joined?.items.length ?? 1;
		return combineEscaped(results.slice(start, end), joined?.separator ?? '');
	});
}

function splitPiece(piece: Piece): Piece[] {
	if (typeof piece === 'string' || !piece.joined) {
		return [piece];
	}

	const {items, separator} = piece.joined;
	return items.flatMap((item, index) => (index === 0 ? [item] : [separator, item]));
}
