// A number is kept as the text that its file had, so that `1.10` and very long integers lose nothing. Each format
// allows other spellings of numbers, and these functions translate between them without going through a float.

const jsonNumber = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;
const yamlDecimal = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;
const yamlOctalOrHexadecimal = /^0(?:o[0-7]+|x[\da-fA-F]+)$/;
const yamlInfinityOrNan = /^(?:[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;
const integerInOtherBase = /^0(?:x[\da-f]+|o[0-7]+|b[01]+)$/i;

/** Whether JSON allows a number to be written this way. */
export function isJsonNumber(text: string): boolean {
	return jsonNumber.test(text);
}

/** Whether the core schema of YAML 1.2 reads this plain scalar as a number. */
export function isYamlNumber(text: string): boolean {
	return yamlDecimal.test(text) || yamlOctalOrHexadecimal.test(text) || yamlInfinityOrNan.test(text);
}

/**
 * Exactly the same number as JSON writes it. There is none for infinity and NaN, nor for `007`, which may be meant as
 * octal or as a code.
 */
export function toJsonNumber(text: string): string | undefined {
	if (isJsonNumber(text)) {
		return text;
	}

	const sign = text.startsWith('-') ? '-' : '';
	const digits = text.replaceAll('_', '').replace(/^[-+]/, '');
	const decimal = integerInOtherBase.test(digits) ? BigInt(digits).toString() : padDecimalPoint(digits);
	return isJsonNumber(decimal) ? sign + decimal : undefined;
}

/** The number as it was written if YAML can read that, and otherwise exactly the same number as YAML writes it. */
export function toYamlNumber(text: string): string {
	if (isYamlNumber(text)) {
		return text;
	}

	if (/nan$/i.test(text)) {
		return '.nan';
	}

	return toJsonNumber(text) ?? text.replace(/inf(?:inity)?$/i, '.inf');
}

/** JSON needs a digit on each side of the point, so `.5` becomes `0.5` and `1.` becomes `1.0`. */
function padDecimalPoint(digits: string): string {
	return digits.replace(/^\./, '0.').replace(/\.(?=e|$)/i, '.0');
}
