const parts = ['FullYear', 'Month', 'Date', 'Day', 'Hours', 'Minutes', 'Seconds', 'Milliseconds'];

/** A date whose local time is UTC. date-fns reads and sets only local time, and copies a date by its class. */
export class UtcDate extends Date {
	static {
		for (const part of parts) {
			for (const verb of ['get', 'set']) {
				Reflect.set(this.prototype, verb + part, Reflect.get(Date.prototype, `${verb}UTC${part}`));
			}
		}
	}

	override getTimezoneOffset(): number {
		return 0;
	}
}
