// A template that is not Unicode is in some code page, and its bytes do not say which. Values are written as Latin-1.
import {declaredEncodingOf} from '../xml/encoding.js';
import {textOf, type Escaped, type Piece, type Refusal} from './piece.js';

/** Characters beyond these have no byte at all, which is reported when the output is encoded. */
const upperHalfOfLatin1 = /[\u0080-\u00FF]/g;

const guessedCodePage: Refusal = {
	cause: 'it is not ASCII, and the template is not Unicode, so the code page is a guess',
	hint: 'Save the template as UTF-8.',
};

/** Adds a doubt to each result that is not ASCII, unless an XML declaration says that its bytes are right. */
export function doubtCodePage(pieces: readonly Piece[], results: readonly Escaped[]): Escaped[] {
	const declared = typeof pieces[0] === 'string' ? declaredEncodingOf(pieces[0]) : undefined;
	return results.map(result => {
		const text = textOf(result) ?? '';
		const isGuess = text.match(upperHalfOfLatin1)?.some(character => !declared?.hasAsLatin1(character));
		return isGuess ? {...guessedCodePage, text} : result;
	});
}
