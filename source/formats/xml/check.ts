import {saxesLibrary} from '../../core/libraries.js';
import type {Fault, ParseFindings, OutputCheck} from '../check/output-check.js';
import {findExplanation, type Explanation, type ExplanationsByPattern} from '../read-problems.js';
import {isSimpleXml} from './check-simple.js';

export const checkXml: OutputCheck = {title: 'XML', parse};

const bareAmpersand: Explanation = {message: 'This & starts no entity.', hint: 'Write it as &amp;.'};

/** The library's messages are matched and never shown, since some quote the text. */
const explanationsByMessage: ExplanationsByPattern = [
	[/^(?:unexpected close|unmatched closing)/, {message: 'This closing tag does not match the element that is open.'}],
	[/^unclosed tag/, {message: 'The file ends before an element is closed.'}],
	[/^unexpected end/, {message: 'The file ends inside a tag, a quote or a comment.'}],
	[/^duplicate attribute/, {message: 'This element has an attribute twice.'}],
	[/^(?:unquoted attribute|attribute without)/, {message: 'An attribute needs = and a value in quotes.'}],
	[/^no whitespace between/, {message: 'A space is missing after an attribute, or its value holds a quote.'}],
	[/^undefined entity/, {message: 'XML has no entity of this name.', hint: 'Write its number, as in &#160;.'}],
	[/entity/, bareAmpersand],
	[/^malformed comment/, {message: 'A comment cannot hold two hyphens in a row.'}],
	[/declaration must (?:be|appear) at/, {message: 'Nothing may come before <?xml, not even an empty line.'}],
	[/only one root|outside of root/, {message: 'This is outside the root element.'}],
	[/contain a root/, {message: 'There is no root element.'}],
	[/in tag name/, {message: 'This is not the name of an element.', hint: 'In text, write < as &lt;.'}],
];

/** `.config` and `.props` are XML only in .NET. Apache's `<VirtualHost *:80>` is no start of it. */
const sharedExtension = /\.(?:config|props)(?:\.(?:dist|example|sample))?$/i;
const startOfXml = /^\s*<(?:[?!]|[\w:.-]+\s*(?:\/?>|\s[\w:.-]+\s*=))/;

function parse(text: string, outputName: string): ParseFindings | undefined {
	const isOtherFormat = sharedExtension.test(outputName) && !startOfXml.test(text);
	if (isOtherFormat || isSimpleXml(text)) {
		return undefined;
	}

	// Without a declaration it may be a part of a document, with several elements and text between them.
	const hasDoctype = text.includes('<!DOCTYPE');
	const isDocument = hasDoctype || /^\s*<\?xml\s/.test(text);
	const parser = new (saxesLibrary().SaxesParser)({fragment: !isDocument, position: false});
	let fault: Fault | undefined;
	parser.on('error', error => {
		// A document type may define entities, in a file that is not read here.
		if (hasDoctype && error.message.startsWith('undefined entity')) {
			return;
		}

		const explanation = findExplanation(explanationsByMessage, error.message);
		fault = {...(explanation ?? {message: 'XML does not allow this here.'}), offset: Math.max(0, parser.position - 1)};
		throw error;
	});

	try {
		parser.write(text).close();
		return undefined;
	} catch (error) {
		if (!fault) {
			throw error;
		}

		return {fault: findBareAmpersand(text.slice(0, fault.offset + 1)) ?? fault};
	}
}

const unparsedTextOrBareAmpersand =
	/<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:]]>|$)|<\?[^]*?(?:\?>|$)|<!DOCTYPE[^>]*|&(?![^\s&<>;"']+;)/g;

/**
 * The library takes all up to the next semicolon for an entity's name, so it may notice a bare `&` many lines later.
 */
function findBareAmpersand(text: string): Fault | undefined {
	for (const {0: found, index} of text.matchAll(unparsedTextOrBareAmpersand)) {
		if (found === '&') {
			return {...bareAmpersand, offset: index};
		}
	}

	return undefined;
}
