const decimalNumber = /^[+-]?(?:inf|nan|(?:0|[1-9][\d_]*)(?:\.\d[\d_]*)?(?:[eE][+-]?\d[\d_]*)?)$/;
const prefixedNumber = /^0(?:x[\da-fA-F][\da-fA-F_]*|o[0-7][0-7_]*|b[01][01_]*)$/;
const timeOfDay = /^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?$/;
const dateWithOptionalTime = /^(\d{4}-\d\d-\d\d)(?:[Tt ]([\d:.]+)(?:[Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d)?)?$/;

/** Whether TOML reads this text as a value without quotes: a boolean, a number, a time or a date. */
export function isTomlLiteral(text: string): boolean {
	return text === 'true' || text === 'false' || isTomlNumber(text) || timeOfDay.test(text) || isDate(text);
}

export function isTomlNumber(text: string): boolean {
	// The patterns allow an underscore anywhere after a digit, but TOML needs a digit to follow it too.
	if (prefixedNumber.test(text)) {
		return !/_(?:_|$)/.test(text);
	}

	return decimalNumber.test(text) && !/_(?!\d)/.test(text);
}

function isDate(text: string): boolean {
	const [, date, time] = dateWithOptionalTime.exec(text) ?? [];
	if (date === undefined || (time !== undefined && !timeOfDay.test(time))) {
		return false;
	}

	// `Date` turns a day that does not exist, such as 30 February, into one of the next month.
	const dayOfMonth = Number(date.slice(-2));
	return new Date(date).getUTCDate() === dayOfMonth;
}
