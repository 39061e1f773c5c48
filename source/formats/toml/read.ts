import type {AST} from 'toml-eslint-parser';
import {tomlParserLibrary} from '../../core/libraries.js';
import {SourceText, type Place} from '../../core/place.js';
import {inputError} from '../../core/problem.js';
import {childrenOf, type Value} from '../../core/value.js';
import {duplicateKey} from '../read-problems.js';
import {isDuplicateKey, tomlError} from './syntax-error.js';
import {checkTomlLimits, endOfStatement} from './tokens.js';
import {tomlValue} from './values.js';

/** Put in front of a duplicate key, this makes it a key of its own that can be found again. */
const duplicatePrefix = 'paramplate-repeated-key-';

/** Reads TOML 1.1, which includes all of 1.0. Dates and times become untyped text, as they were written. */
export function readToml(text: string, file: string): Value {
	const source = new SourceText(file, text.replaceAll(/\r\n?/g, '\n'));
	checkTomlLimits(source);
	try {
		return parse(source);
	} catch (error) {
		if (!(error instanceof tomlParserLibrary().ParseError)) {
			throw error;
		}

		const duplicateError = isDuplicateKey(error) ? duplicateKeyError(source, error.index) : undefined;
		throw duplicateError ?? tomlError(source, error);
	}
}

/** The syntax tree of a text. It throws the library's own errors, so it is for a text that `readToml` has accepted. */
export function tomlSyntaxTree(text: string): AST.TOMLProgram {
	// `readToml` takes a lone CR for a line end, and the library does not. Replacing it moves no offset.
	return tomlParserLibrary().parseTOML(text.replaceAll(/\r(?!\n)/g, '\n'), {tomlVersion: '1.1'});
}

function parse(source: SourceText): Value {
	return tomlValue(tomlSyntaxTree(source.text), source);
}

/**
 * An error that names the duplicate key at `offset` and the place where it first stood, if those can be found. The
 * library tells neither. So the text up to there is read again with the duplicate renamed, which puts both keys in one
 * table.
 */
function duplicateKeyError(source: SourceText, offset: number, retries = 2): Error | undefined {
	const {file, text} = source;
	const isQuoted = /["']/.test(text.charAt(offset));
	const nameStart = isQuoted ? offset + 1 : offset;
	const renamed = text.slice(0, nameStart) + duplicatePrefix + text.slice(nameStart, endOfStatement(text, offset));
	try {
		const duplicate = findRenamedKey(parse(new SourceText(file, renamed)));
		return duplicate && inputError(duplicateKey(duplicate.key, source.placeAt(offset), duplicate.firstPlace));
	} catch (error) {
		if (!(error instanceof tomlParserLibrary().ParseError)) {
			throw error;
		}

		// The library checks headers before other keys, so it may have passed over an earlier duplicate.
		const isEarlierDuplicate = isDuplicateKey(error) && error.index < offset;
		return isEarlierDuplicate && retries > 0 ? duplicateKeyError(source, error.index, retries - 1) : undefined;
	}
}

function findRenamedKey(value: Value): {key: string; firstPlace: Place} | undefined {
	for (const [keyOrIndex, child] of childrenOf(value)) {
		const name = String(keyOrIndex);
		if (value.kind === 'object' && name.startsWith(duplicatePrefix)) {
			const key = name.slice(duplicatePrefix.length);
			const firstPlace = value.entries.get(key)?.origin;
			return firstPlace && {key, firstPlace};
		}

		const found = findRenamedKey(child);
		if (found) {
			return found;
		}
	}

	return undefined;
}
