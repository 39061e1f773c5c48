import {inputError} from '../core/problem.js';

/** The time of one run, for `@date`, `@year` and `@timestamp`. It is read once. `SOURCE_DATE_EPOCH` sets it. */
export class Clock {
	#firstReading: Date | undefined;

	/** As `yyyymmdd`. This is the local day, or the day in UTC if the clock is set. */
	date(): string {
		const now = this.#now();
		const offsetMilliseconds = process.env.SOURCE_DATE_EPOCH ? 0 : now.getTimezoneOffset() * 60_000;
		const isoTime = new Date(now.getTime() - offsetMilliseconds).toISOString();
		return isoTime.slice(0, 'yyyy-mm-dd'.length).replaceAll('-', '');
	}

	year(): string {
		return this.date().slice(0, -'mmdd'.length);
	}

	/** Seconds since 1970. */
	timestamp(): string {
		return String(Math.floor(this.#now().getTime() / 1000));
	}

	#now(): Date {
		const epoch = process.env.SOURCE_DATE_EPOCH;
		if (epoch && !/^\d{1,11}$/.test(epoch)) {
			throw inputError({
				code: 'bad-clock',
				message: `SOURCE_DATE_EPOCH is ${JSON.stringify(epoch)}, where a number of seconds since 1970 is needed.`,
			});
		}

		this.#firstReading ??= epoch ? new Date(Number(epoch) * 1000) : new Date();
		return this.#firstReading;
	}
}
