import {SourceText, type Place} from '../../core/place.js';
import {inputError} from '../../core/problem.js';
import {childrenOf, type Value} from '../../core/value.js';
import {duplicateKey} from '../read-problems.js';
import {isDuplicateKey, tomlError} from './syntax-error.js';
import {checkTomlLimits, endOfStatement} from './tokens.js';
import {tomlValue} from './values.js';

type Library = typeof import('toml-eslint-parser');

/** Put in front of a repeated key, this makes it a key of its own. */
const repeatMark = 'paramplate-repeated-key-';

/** TOML 1.1, which takes in all of 1.0. Dates and times are untyped text, as they were written. */
export async function readToml(text: string, file: string): Promise<Value> {
	const library = await import('toml-eslint-parser');
	const source = new SourceText(file, text.replaceAll(/\r\n?/g, '\n'));
	checkTomlLimits(source);
	try {
		return parse(library, source);
	} catch (error) {
		if (!(error instanceof library.ParseError)) {
			throw error;
		}

		throw (
			(isDuplicateKey(error) ? explainDuplicate(library, source, error.index) : undefined) ?? tomlError(source, error)
		);
	}
}

function parse(library: Library, source: SourceText): Value {
	return tomlValue(library.parseTOML(source.text, {tomlVersion: '1.1'}), source);
}

/**
The library tells only where a key comes again. Read up to there with that key marked, the text
has both keys side by side in one table, which gives the name and the first place.
*/
function explainDuplicate(library: Library, source: SourceText, offset: number, retries = 2): Error | undefined {
	const {file, text} = source;
	const nameStart = /["']/.test(text.charAt(offset)) ? offset + 1 : offset;
	const marked = new SourceText(
		file,
		text.slice(0, nameStart) + repeatMark + text.slice(nameStart, endOfStatement(text, offset)),
	);
	try {
		const repeated = findRepeated(parse(library, marked));
		return repeated && inputError(duplicateKey(repeated.key, source.placeAt(offset), repeated.first));
	} catch (error) {
		if (!(error instanceof library.ParseError)) {
			throw error;
		}

		// The library checks headers before other keys, so it may have passed over an earlier duplicate.
		return retries > 0 && isDuplicateKey(error) && error.index < offset
			? explainDuplicate(library, source, error.index, retries - 1)
			: undefined;
	}
}

function findRepeated(value: Value): {key: string; first: Place} | undefined {
	for (const [step, child] of childrenOf(value)) {
		if (value.kind === 'object' && String(step).startsWith(repeatMark)) {
			const key = String(step).slice(repeatMark.length);
			const first = value.entries.get(key)?.origin;
			return first && {key, first};
		}

		const repeated = findRepeated(child);
		if (repeated) {
			return repeated;
		}
	}

	return undefined;
}
