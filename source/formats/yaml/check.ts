import type {Event} from 'js-yaml';
import {jsYamlLibrary, yamlLibrary} from '../../core/libraries.js';
import {limits} from '../../core/limits.js';
import {SourceText} from '../../core/place.js';
import {faultOfError} from '../check/fault-of-error.js';
import type {Fault, ParseFindings, OutputCheck} from '../check/output-check.js';
import {checkKeysAndAliases} from './check-events.js';
import {IndentedText} from './check-indentation.js';
import {isSimpleYaml} from './check-simple.js';
import {yamlError} from './syntax-error.js';

export const checkYaml: OutputCheck = {title: 'YAML', parse};

type Failure = {readonly reason: string; readonly offset: number};

/** How many characters may be parsed again, in all, for lines that only lenient readers take. */
const mostCharactersRetried = 50_000_000;
/** The library that explains faults takes about a kilobyte for each value. */
const longestTextExplained = 2_000_000;

function parse(text: string): ParseFindings | undefined {
	if (isSimpleYaml(text)) {
		return undefined;
	}

	const indented = new IndentedText(text);
	for (let retried = 0; retried <= mostCharactersRetried; retried += indented.text.length) {
		const parsed = parseEvents(indented.text);
		if (Array.isArray(parsed)) {
			return indented.locate(checkKeysAndAliases(parsed, indented.text));
		}

		if (parsed.reason !== 'deficient indentation') {
			const fault = explain(parsed, indented.text);
			return indented.locate(fault && {fault});
		}

		indented.indentLineAt(parsed.offset);
	}

	return {fault: {message: 'Too many lines inside brackets or quotes are not indented.', offset: indented.firstOffset}};
}

/** Events, unlike data, need no knowledge of tags such as `!Ref`, and cost less. */
function parseEvents(text: string): Event[] | Failure {
	const library = jsYamlLibrary();
	try {
		return library.parseEvents(text, {maxDepth: limits.nesting * 2});
	} catch (error) {
		if (!(error instanceof library.YAMLException)) {
			throw error;
		}

		return {reason: error.reason, offset: error.mark?.position ?? 0};
	}
}

/** Asks the slower library, which tells more. A text that it takes has no fault, since some readers take it. */
function explain({reason, offset}: Failure, text: string): Fault | undefined {
	if (reason.startsWith('nesting exceeded')) {
		return {message: `Values nest deeper than ${limits.nesting} levels.`, offset};
	}

	if (reason.includes('non-printable') || reason.includes('null byte')) {
		return {message: 'There is a control character here.', offset};
	}

	if (text.length > longestTextExplained) {
		return {message: 'YAML does not allow this here.', offset};
	}

	// That library does not take a lone CR for a line break.
	const source = new SourceText('', text.replaceAll(/\r(?!\n)/g, '\n'));
	const options = {schema: 'failsafe', uniqueKeys: false, prettyErrors: false};
	const documents = yamlLibrary().parseAllDocuments(source.text, options);
	const failed = documents.find(({errors}) => errors.length > 0);
	return failed && faultOfError(yamlError(source, failed), source);
}
