import type {Problems} from '../core/problem.js';
import {declaredEncodingOf, withCharacterReferences} from '../formats/xml/encoding.js';
import {canEncode, encode, type Encoding} from '../text/encoding.js';

type EncodeOptions = {
	/** The template's file, as problems name it. */
	readonly file: string;
	readonly encoding: Encoding;
	/** Whether the output is escaped as XML, so that its declaration counts. */
	readonly isXml: boolean;
	readonly problems: Problems;
	/** Memory that may be used for the result. */
	readonly spare?: Buffer;
};

const latin1: Encoding = {name: 'latin1', hasMark: false};
const outsideAscii = /[^\0-\u007F]/gu;

/** A rendered text as bytes: in the encoding that its XML declaration names, or else in that of its template. */
export function encodeOutput(text: string, {file, encoding, isXml, problems, spare}: EncodeOptions): Uint8Array {
	// Parsers go by a byte-order mark, or by the zero bytes of UTF-16, before they read the declaration.
	const isSelfEvident = encoding.hasMark || encoding.name.startsWith('utf16');
	const mayDiffer = isXml && !isSelfEvident && text.search(outsideAscii) !== -1;
	const declared = mayDiffer ? declaredEncodingOf(text) : undefined;
	if (!declared) {
		if (!canEncode(text, encoding)) {
			const message = 'This template is not UTF-8, and a value has a character that its encoding lacks.';
			problems.error({code: 'encoding', message, hint: 'Save it as UTF-8.', file});
		}

		return encode(text, encoding, spare);
	}

	// A template that is not Unicode is taken to be in the declared encoding already, so its own bytes stay.
	const fits = encoding.name === 'latin1' ? (character: string) => canEncode(character, latin1) : declared.hasAsLatin1;
	const fitted = withCharacterReferences(text, fits);
	if (fitted.match(outsideAscii)?.some(character => !fits(character))) {
		const message = `The name of an element or attribute has a character that cannot be written as ${declared.label}.`;
		problems.error({code: 'encoding', message, hint: 'Declare UTF-8, and save the template as UTF-8.', file});
	}

	return encode(fitted, latin1);
}
