import type {Output} from '../../core/output.js';
import {placeholder, splitAtPlaceholders} from '../../core/privacy.js';
import {inputError} from '../../core/problem.js';

/** A private value as one output has it: the label of its placeholder, and its text with any escapes. */
type PrivateValue = {readonly label: string; readonly written: string; readonly owner: Output};

export type Restored = {
	readonly text: string;
	/** Only there if a private value is left. */
	readonly masked?: string;
	/** The outputs whose private values are left. */
	readonly owners: readonly Output[];
};

const indexDigits = 6;

/**
 * Puts a token in place of each private value while two texts are merged. So the merge is the same whether or not the
 * run has the secrets, and its result can be given placeholders again.
 *
 * A token is a number, since that parses both inside a string and by itself, in every format.
 */
export class PrivateTokens {
	readonly #prefix: string;
	readonly #values: PrivateValue[] = [];

	/** No token will be something that `allText` holds already. */
	constructor(allText: string) {
		let prefix = 739_104_658;
		while (allText.includes(String(prefix))) {
			prefix++;
		}

		this.#prefix = String(prefix);
	}

	/** The text of an output, with tokens. */
	replaceIn(text: string, owner: Output): string {
		if (owner.masked === undefined) {
			return text;
		}

		const [opening = '', ...parts] = splitAtPlaceholders(owner.masked);
		let result = opening;
		let start = opening.length;
		for (let index = 0; index < parts.length; index += 2) {
			const [label = '', following = ''] = parts.slice(index, index + 2);
			const isLast = index + 2 >= parts.length;
			const end = isLast ? text.length - following.length : text.indexOf(following, start);
			if (end < start) {
				throw inputError({code: 'uneditable', message: 'A secret in it cannot be told from the text around it.'});
			}

			result += this.#tokenFor({label, written: text.slice(start, end), owner}) + following;
			start = end + following.length;
		}

		return result;
	}

	areIn(text: string): boolean {
		return text.includes(this.#prefix);
	}

	restore(text: string): Restored {
		const token = new RegExp(String.raw`${this.#prefix}(\d{${indexDigits}})`, 'g');
		const valueAt = (index: string | undefined): PrivateValue | undefined => this.#values[Number(index)];
		const owners = [...text.matchAll(token)].flatMap(([, index]) => valueAt(index)?.owner ?? []);
		const masked = text.replaceAll(token, (_token, index: string) => placeholder(valueAt(index)?.label ?? ''));
		return {
			text: text.replaceAll(token, (_token, index: string) => valueAt(index)?.written ?? ''),
			masked: owners.length > 0 ? masked : undefined,
			owners,
		};
	}

	/** The same value gets the same token, so that a list does not gain it twice. */
	#tokenFor(value: PrivateValue): string {
		const known = this.#values.findIndex(({label, written}) => label === value.label && written === value.written);
		const index = known === -1 ? this.#values.push(value) - 1 : known;
		return this.#prefix + String(index).padStart(indexDigits, '0');
	}
}
