import type {NamedFile} from '../core/output.js';
import {SourceText} from '../core/place.js';
import {Problems} from '../core/problem.js';
import {readDataText} from '../formats/edit/data-text.js';
import {checkerOf, dataFormatOf} from '../formats/named-file.js';

/** Why a text does not parse, or which key it has twice. */
export type SyntaxFault = {readonly message: string; readonly line?: number; readonly repeatedKey?: string};

type Parser = (text: string) => SyntaxFault[];

/** Whether a merged text has a fault that the texts which it was made from do not have. */
export function breaksSyntax(file: NamedFile, originals: readonly string[], merged: string): boolean {
	// A secret's placeholder stands between NULs, which no format allows.
	const withoutPlaceholders = (text: string): string => text.replaceAll(/\0[^\0]*\0/g, 'secret');
	return findNewFault(file, originals.map(withoutPlaceholders), withoutPlaceholders(merged)) !== undefined;
}

/**
 * The first fault of a text that was made from others which parse. A key that one of those has twice already, as some
 * files have `"//"`, is no new fault, and hides no other.
 */
export function findNewFault(file: NamedFile, originals: readonly string[], text: string): SyntaxFault | undefined {
	for (const parse of parsersFor(file, originals[0] ?? '')) {
		const faults = parse(text);
		const oldFaults = faults.length > 0 ? originals.flatMap(original => parse(original)) : [];
		const oldKeys = new Set(oldFaults.map(({repeatedKey}) => repeatedKey));
		const didParse = oldFaults.every(({repeatedKey}) => repeatedKey !== undefined);
		const newFault = faults.find(({repeatedKey}) => !oldKeys.has(repeatedKey));
		if (didParse && newFault) {
			return newFault;
		}
	}

	return undefined;
}

/** A file may have two. Each takes texts that the other refuses, and a file must stay sound for those that took it. */
function parsersFor(file: NamedFile, original: string): Parser[] {
	const parsers: Parser[] = [];
	const format = dataFormatOf(file, original);
	if (format) {
		parsers.push(text => {
			const problems = new Problems();
			problems.attempt(() => readDataText(text, file.name, format));
			// A file that only grows past what can be read as data is not broken.
			const faults = problems.all.filter(({code}) => code !== 'limit');
			return faults.map(({code, message, line}) => ({
				message,
				line,
				repeatedKey: code === 'duplicate-key' ? quotedTextIn(message) : undefined,
			}));
		});
	}

	const checker = checkerOf(file);
	if (checker) {
		parsers.push(text => {
			const {fault, repeatedKeys = []} = checker.parse(text, file.name) ?? {};
			const source = new SourceText(file.name, text);
			if (fault) {
				return [{message: fault.message, line: source.placeAt(fault.offset).line}];
			}

			return repeatedKeys.map(({key, offset}) => ({
				message: `The key ${key} is there twice.`,
				line: source.placeAt(offset).line,
				repeatedKey: key,
			}));
		});
	}

	return parsers;
}

/** The readers name a repeated key only in their message, where it stands as a JSON string. */
function quotedTextIn(message: string): string | undefined {
	return /"(?:[^"\\]|\\.)*"/.exec(message)?.[0];
}
