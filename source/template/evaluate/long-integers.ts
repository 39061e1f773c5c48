// The JSONPath library compares numbers as floats, in which two integers of 16 digits or more may be equal. A filter
// such as `[?@.id == 9007199254740993]` would then also pick the item with the id before that one.
import type {Value} from '../../core/value.js';
import {TagError} from '../tag-error.js';

const quotedText = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/g;
const longIntegers = /(?<![\w.])-?\d{16,}(?![\w.])/g;
const longInteger = /^[+-]?\d{16,}$/;
const comparisonOfTwoPaths = /[\w\])@$]\s*(?:[=!]=|[<>]=?)\s*(?:[@$]|value\()/;

/** Gives a function for each value that one run of a query reads. It throws where a comparison would be a guess. */
export function guardAgainstRounding(query: string): (value: Value | undefined) => void {
	const syntax = query.replaceAll(quotedText, "''");
	const literals = syntax.match(longIntegers) ?? [];
	const mayCompareLongIntegers = literals.length > 0 || comparisonOfTwoPaths.test(syntax);
	const exactByRounded = new Map<number, bigint>();

	function check(digits: string): void {
		const rounded = Number(digits);
		const exact = BigInt(digits);
		if (exact !== (exactByRounded.get(rounded) ?? exact)) {
			throw new TagError(
				'bad-query',
				'This query cannot tell two long integers apart, because JSONPath rounds them to the same number.',
				'Loop over the items, and compare with == in an #if, which is exact.',
			);
		}

		exactByRounded.set(rounded, exact);
	}

	for (const literal of literals) {
		check(literal);
	}

	return value => {
		const digits = mayCompareLongIntegers && value?.kind === 'number' ? value.text.replaceAll('_', '') : '';
		if (longInteger.test(digits)) {
			check(digits);
		}
	};
}
