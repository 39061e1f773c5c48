// The encoding that an XML file declares, and how a text is made to fit it.

/** An encoding other than those of Unicode. */
export type DeclaredEncoding = {
	readonly label: string;
	/** Whether a character outside ASCII is the one byte that it is in Latin-1. */
	readonly hasAsLatin1: (character: string) => boolean;
};

const declaration = /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([\w.:-]+)["']/;
const unicodeLabel = /^(?:utf|ucs|unicode|iso-10646)/i;
const outsideAscii = /[^\0-\u007F]/gu;
/** A CDATA section, a comment or instruction, a tag, or text. */
const parts = /<!\[CDATA\[.*?]]>|<!--.*?-->|<\?.*?\?>|<(?:[^<>"']|"[^"]*"|'[^']*')*>|[^<]+/gs;
const quotedText = /"[^"]*"|'[^']*'/g;

/** The encoding that a text declares, unless it declares none or one of Unicode's. */
export function declaredEncodingOf(text: string): DeclaredEncoding | undefined {
	const label = declaration.exec(text)?.[1];
	if (label === undefined || unicodeLabel.test(label)) {
		return undefined;
	}

	const shared = charactersSharedWithLatin1(label);
	return {label, hasAsLatin1: character => shared.has(character)};
}

/** Writes the characters that `fits` rejects as references. They stay in a name, where XML reads no reference. */
export function withCharacterReferences(text: string, fits: (character: string) => boolean): string {
	const refer = (part: string, before = '', after = ''): string =>
		part.replaceAll(outsideAscii, found => (fits(found) ? found : `${before}&#${found.codePointAt(0)};${after}`));

	return text.replaceAll(parts, part => {
		if (part.startsWith('<![CDATA[')) {
			return refer(part, ']]>', '<![CDATA[');
		}

		const isTag = part.startsWith('<') && !part.startsWith('<!--') && !part.startsWith('<?');
		return isTag ? part.replaceAll(quotedText, value => refer(value)) : refer(part);
	});
}

function charactersSharedWithLatin1(label: string): Set<string> {
	const shared = new Set<string>();
	// `TextDecoder` follows browsers, which read ASCII as Windows-1252.
	const decoder = /ascii/i.test(label) ? undefined : decoderFor(label);
	for (let byte = 0xa0; decoder && byte <= 0xff; byte++) {
		const character = String.fromCharCode(byte);
		if (decoder.decode(Uint8Array.of(byte)) === character) {
			shared.add(character);
		}
	}

	return shared;
}

function decoderFor(label: string): InstanceType<typeof TextDecoder> | undefined {
	try {
		return new TextDecoder(label);
	} catch {
		// Of an encoding that Node.js does not know, only ASCII is relied on.
		return undefined;
	}
}
