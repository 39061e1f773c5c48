/** Says where data that was read differs from what it must be. */
export class ShapeError extends Error {}

/** A piece of parsed JSON, taken as whatever it must be. */
export class Field {
	readonly #data: unknown;
	readonly #path: string;

	constructor(data: unknown, path = '') {
		this.#data = data;
		this.#path = path;
	}

	get isThere(): boolean {
		return this.#data !== undefined;
	}

	get data(): unknown {
		return this.#data;
	}

	get(key: string): Field {
		const object = this.#object();
		return new Field(
			Object.hasOwn(object, key) ? object[key] : undefined,
			this.#path === '' ? key : `${this.#path}.${key}`,
		);
	}

	text(): string {
		return typeof this.#data === 'string' ? this.#data : this.fail('text');
	}

	optionalText(): string | undefined {
		return this.isThere ? this.text() : undefined;
	}

	oneOf<const Option>(...options: Option[]): Option | undefined {
		return (
			options.find(option => option === this.#data) ??
			(this.isThere ? this.fail(options.map(option => JSON.stringify(option)).join(' or ')) : undefined)
		);
	}

	flag(): boolean {
		return this.oneOf(true, false) ?? false;
	}

	/** A list that is left out is empty. */
	items(): Field[] {
		const items = this.isThere ? this.#data : [];
		return Array.isArray(items)
			? items.map((item, index) => new Field(item, `${this.#path}.[${index}]`))
			: this.fail('a list');
	}

	texts(): string[] {
		const items = this.isThere ? this.#data : [];
		return Array.isArray(items) && items.every(item => typeof item === 'string') ? items : this.fail('a list of text');
	}

	/** An object that is left out is empty. */
	entries(): Array<[string, Field]> {
		return Object.keys(this.#object()).map(key => [key, this.get(key)]);
	}

	required(): this {
		return this.isThere ? this : this.#refuse('is missing');
	}

	fail(expected: string): never {
		return this.#refuse(`must be ${expected}`);
	}

	#refuse(fault: string): never {
		throw new ShapeError(`${this.#path || 'it'} ${fault}`);
	}

	#object(): Record<string, unknown> {
		const object = this.isThere ? this.#data : {};
		return typeof object === 'object' && object !== null && !Array.isArray(object)
			? (object as Record<string, unknown>)
			: this.fail('an object');
	}
}
