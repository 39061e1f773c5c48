import {dateFormatLibrary} from '../../core/libraries.js';
import {describeValue, type Scalar} from '../../core/value.js';
import {expectScalar, singleValue, type Result} from '../evaluate/result.js';
import {TagError} from '../tag-error.js';
import {
	argumentTexts,
	derivedText,
	refusingStandIns,
	valueFilter,
	type FilterContext,
	type FilterTable,
} from './filter.js';
import {UtcDate} from './utc-date.js';

const stepsPerFormatCharacter = 20;
const isoPattern = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/i;
const formatHint = `Write it like "yyyy-MM-dd HH:mm:ss", with other letters in single quotes.`;

/** The filter that formats a date, always in UTC and in English. */
export const dateFilters: FilterTable = {date: {...refusingStandIns(valueFilter([1, 1], date)), takesNumber: true}};

function date(result: Result, context: FilterContext): Result | undefined {
	const input = singleValue(result);
	if (!input) {
		return undefined;
	}

	const time = timeOf(expectScalar(input, 'What date is given'));
	if (Number.isNaN(time)) {
		const hint =
			'It takes seconds since 1970, as @timestamp has, or a date such as 2024-01-31 or 2024-01-31T09:30:00Z.';
		throw new TagError('bad-argument', `The filter date needs a date, but is given ${describeValue(input)}.`, hint);
	}

	const [format = ''] = argumentTexts(context);
	context.budget.spend(format.length * stepsPerFormatCharacter);
	return derivedText(formatTime(time, format), input, context);
}

/** Milliseconds since 1970, or NaN. */
function timeOf({kind, text}: Scalar): number {
	// Eight digits are a day, as in `@date`. As a number they might as well be seconds.
	if (/^\d{8}$/.test(text)) {
		return kind === 'number' ? Number.NaN : timeOfIsoDate(text.replace(/(\d{4})(\d\d)/, '$1-$2-'));
	}

	// Four digits are more likely a year, and twelve or more a time in milliseconds.
	const isSeconds = /^-?\d{1,11}$/.test(text) && !/^\d{4}$/.test(text);
	return isSeconds ? Number(text) * 1000 : timeOfIsoDate(text);
}

function timeOfIsoDate(text: string): number {
	const [, day = '', time = '00:00', zone = 'Z'] = isoPattern.exec(text) ?? [];
	// JavaScript reads February 30 as a day in March.
	const isRealDay = day !== '' && new Date(day).getUTCDate() === Number(day.slice(-2));
	return isRealDay ? Date.parse(`${day}T${time}${zone.toUpperCase()}`) : Number.NaN;
}

function formatTime(time: number, format: string): string {
	const letters = format.replaceAll(/'[^']*'/g, ' ');

	// Elsewhere these spell the year and the day. Here they would be the week's year and the day of the year.
	if (/[YD%]|2006/.test(letters)) {
		throw new TagError('bad-argument', 'The filter date spells the year yyyy, and the day dd.', formatHint);
	}

	// `yyyy-mm-dd` would have the minute in the place of the month, and `HH:MM` the reverse.
	if (/[yd][-/.]?m|(?<![Hh:.m])mm?[-/.][dy]|[Hh]:M/.test(letters)) {
		throw new TagError('bad-argument', 'The filter date spells the month MM, and the minute mm.', formatHint);
	}

	try {
		return dateFormatLibrary().format(new UtcDate(time), format);
	} catch {
		throw new TagError('bad-argument', 'The filter date cannot read this format.', formatHint);
	}
}
