import {smolTomlLibrary} from '../../core/libraries.js';
import {offsetFinder} from '../check/fault-of-error.js';
import type {ParseFindings, OutputCheck} from '../check/output-check.js';
import {findExplanation, unknownEscape, type ExplanationsByPattern} from '../read-problems.js';
import {isSimpleToml} from './check-simple.js';

export const checkToml: OutputCheck = {title: 'TOML', parse};

const quoteHint = 'If it is meant as text, put it in quotes.';

/** The library's errors have no codes. Its messages are matched and never shown, since they quote the text. */
const explanationsByMessage: ExplanationsByPattern = [
	[/redefine/, {message: 'This key or table is given twice.'}],
	[/escape/, unknownEscape],
	[/unfinished string|in strings/, {message: 'A string is not closed on its line, or holds a control character.'}],
	[/unfinished (?:array|table)|table array/, {message: 'A bracket is not closed.'}],
	[/expected comma/, {message: 'A comma or a closing bracket is missing before this.'}],
	[/end-of-line/, {message: 'More text follows the end of a value or a header.', hint: quoteHint}],
	[/key/, {message: 'This is not a key with = and a value.', hint: 'A key with spaces or punctuation needs quotes.'}],
	[/date/, {message: 'This is not a valid date or time.', hint: quoteHint}],
	[/value|numeric|zero|underscore/, {message: 'A value is missing here, or is not one of TOML.', hint: quoteHint}],
];

function parse(text: string): ParseFindings | undefined {
	if (isSimpleToml(text)) {
		return undefined;
	}

	const library = smolTomlLibrary();
	try {
		library.parse(text, {integersAsBigInt: 'asNeeded'});
		return undefined;
	} catch (error) {
		if (!(error instanceof library.TomlError)) {
			throw error;
		}

		const [reason = ''] = error.message.split('\n', 1);
		const explanation = findExplanation(explanationsByMessage, reason) ?? {message: 'TOML does not allow this here.'};
		return {fault: {...explanation, offset: offsetFinder(text)(error)}};
	}
}
