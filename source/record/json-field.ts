/** Parsed JSON has the wrong shape. The message says where and how, as in "templates must be a list". */
export class ShapeError extends Error {}

/** A part of parsed JSON. Each method reads it as one type, and throws a `ShapeError` if it has another. */
export class JsonField {
	readonly #data: unknown;
	readonly #path: string;

	constructor(data: unknown, path = '') {
		this.#data = data;
		this.#path = path;
	}

	get isPresent(): boolean {
		return this.#data !== undefined;
	}

	get data(): unknown {
		return this.#data;
	}

	get(key: string): JsonField {
		const object = this.#object();
		const data = Object.hasOwn(object, key) ? object[key] : undefined;
		return new JsonField(data, this.#path === '' ? key : `${this.#path}.${key}`);
	}

	text(): string {
		return typeof this.#data === 'string' ? this.#data : this.fail('text');
	}

	optionalText(): string | undefined {
		return this.isPresent ? this.text() : undefined;
	}

	/** Gives nothing if the field is left out. */
	oneOf<const Option>(...options: Option[]): Option | undefined {
		const match = options.find(option => option === this.#data);
		if (match === undefined && this.isPresent) {
			this.fail(options.map(option => JSON.stringify(option)).join(' or '));
		}

		return match;
	}

	/** A flag that is left out is false. */
	flag(): boolean {
		return this.oneOf(true, false) ?? false;
	}

	/** A list that is left out is empty. */
	items(): JsonField[] {
		const items = this.isPresent ? this.#data : [];
		if (!Array.isArray(items)) {
			return this.fail('a list');
		}

		return items.map((item, index) => new JsonField(item, `${this.#path}.[${index}]`));
	}

	texts(): string[] {
		const items = this.isPresent ? this.#data : [];
		return Array.isArray(items) && items.every(item => typeof item === 'string') ? items : this.fail('a list of text');
	}

	/** A list of one object and any number of texts. */
	headAndTexts(): {head: JsonField; texts: string[]} {
		const items: unknown[] = Array.isArray(this.#data) ? this.#data : this.fail('a list');
		const head = new JsonField(items[0], `${this.#path}.[0]`).required();
		return {head, texts: new JsonField(items.slice(1), this.#path).texts()};
	}

	/** Reads each member of an object. An object that is left out is empty. */
	toMap<Item>(read: (member: JsonField, key: string) => Item): Map<string, Item> {
		return new Map(Object.keys(this.#object()).map(key => [key, read(this.get(key), key)]));
	}

	required(): this {
		return this.isPresent ? this : this.#refuse('is missing');
	}

	fail(expected: string): never {
		return this.#refuse(`must be ${expected}`);
	}

	#refuse(cause: string): never {
		throw new ShapeError(`${this.#path || 'it'} ${cause}`);
	}

	#object(): Record<string, unknown> {
		const object = this.isPresent ? this.#data : {};
		const isObject = typeof object === 'object' && object !== null && !Array.isArray(object);
		return isObject ? (object as Record<string, unknown>) : this.fail('an object');
	}
}
