/** Whether JSON allows a number to be spelled this way. */
export function isJsonNumber(text: string): boolean {
	return /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/.test(text);
}

/** Whether the core schema of YAML 1.2 reads this plain scalar as a number. */
export function isYamlNumber(text: string): boolean {
	return /^(?:[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?|\.(?:inf|Inf|INF))|0o[0-7]+|0x[\da-fA-F]+|\.(?:nan|NaN|NAN))$/.test(
		text,
	);
}

/** Exactly the same amount in JSON's spelling. Infinities and NaN have none, nor has `007`, which may be octal or a code. */
export function toJsonNumber(text: string): string | undefined {
	if (isJsonNumber(text)) {
		return text;
	}

	const sign = text.startsWith('-') ? '-' : '';
	const digits = text.replaceAll('_', '').replace(/^[-+]/, '');
	const decimal = /^0(?:x[\da-f]+|o[0-7]+|b[01]+)$/i.test(digits)
		? BigInt(digits).toString()
		: digits.replace(/^\./, '0.').replace(/\.(?=e|$)/i, '.0');
	return isJsonNumber(decimal) ? sign + decimal : undefined;
}

/** The number as it was written if YAML can read that, else exactly the same amount in a spelling that it can. */
export function toYamlNumber(text: string): string {
	if (isYamlNumber(text)) {
		return text;
	}

	if (/nan$/i.test(text)) {
		return '.nan';
	}

	return toJsonNumber(text) ?? text.replace(/inf(?:inity)?$/i, '.inf');
}
