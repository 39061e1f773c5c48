import {flatStep, type KeyPath} from '../core/key-path.js';
import {redactUrls} from '../core/privacy.js';
import {childrenOf, someValue, isScalar, type Scalar, type Value} from '../core/value.js';
import {matchKeys, type Matcher} from '../files/globs.js';
import {anchoredValueOf} from '../formats/yaml/anchors.js';
import type {Declaration} from './schema/declaration.js';
import {beforeEachDot} from './schema/child-schemas.js';
import {fill} from './set-value.js';

/** Why a place is secret. Only `named` is a guess, which `secret: false` can call off. */
type Secrecy = 'marked' | 'named' | 'public' | undefined;

/** A place in the parameters. */
type Position = {readonly key: string; readonly declaration: Declaration; readonly secrecy: Secrecy};

/** Marks the values that no message, listing or record may show. */
export class Secrets {
	readonly #isMarked: Matcher;
	readonly #top: Position;
	/** As they were read, so that a YAML anchor or alias of one is known for a secret under any name. */
	readonly #hidden = new Set<Value>();

	constructor(globs: readonly string[], declaration: Declaration) {
		this.#isMarked = matchKeys(globs);
		this.#top = {key: '', declaration, secrecy: declaration.isSecret ? 'marked' : undefined};
	}

	/** Whether what is given for this path will be a secret. */
	covers(path: KeyPath): boolean {
		const {secrecy} = this.#positionOf(path);
		return secrecy === 'marked' || secrecy === 'named';
	}

	/** Changes the lists and objects that it is given. */
	mark(value: Value, path: KeyPath): Value {
		const position = this.#positionOf(path);
		const marked = this.#mark(value, position);
		// An anchor comes before the alias that shows it to be a secret.
		return this.#hidden.size > 0 && someValue(marked, inner => this.#hidden.has(anchoredValueOf(inner)))
			? this.#mark(marked, position)
			: marked;
	}

	#mark(value: Value, position: Position): Value {
		if (isScalar(value)) {
			const marked = markScalar(
				value,
				position.secrecy ?? (this.#hidden.size > 0 && this.#hidden.has(anchoredValueOf(value)) ? 'named' : undefined),
			);
			if (marked.secret && marked.redacted === undefined) {
				this.#hidden.add(anchoredValueOf(value));
			}

			return marked;
		}

		for (const [step, child] of childrenOf(value)) {
			const marked = this.#mark(child, this.#enter(position, step));
			if (marked !== child) {
				fill({parent: value, step}, marked);
			}
		}

		return value;
	}

	#positionOf(path: KeyPath): Position {
		return path.reduce((outer, step) => this.#enter(outer, step), this.#top);
	}

	#enter(outer: Position, step: string | number): Position {
		const key = keyBelow(outer, step);
		const declaration = outer.declaration.child(step);
		const isSecret = declaration.isEmpty ? undefined : declaration.isSecret;
		if (outer.secrecy === 'marked' || this.#isUnderMarkedStart(outer, step) || isSecret || this.#isMarked(key)) {
			return {key, declaration, secrecy: 'marked'};
		}

		return {
			key,
			declaration,
			secrecy: isSecret === false ? 'public' : (outer.secrecy ?? (soundsSecret(key) ? 'named' : undefined)),
		};
	}

	/** What marks `db` also marks the key `db.host`, as it would under the other spelling. */
	#isUnderMarkedStart(outer: Position, step: string | number): boolean {
		return (
			String(step).includes('.') &&
			beforeEachDot(step).some(
				start => this.#isMarked(keyBelow(outer, start)) || outer.declaration.child(start).isSecret,
			)
		);
	}
}

function keyBelow({key}: Position, step: string | number): string {
	return key === '' ? flatStep(step) : `${key}.${flatStep(step)}`;
}

/** `compass`, `monkey` and `maxTokens` do not. */
export function soundsSecret(key: string): boolean {
	if (!/(?:password|pass|secret|token|credentials|string|key)$/i.test(key)) {
		return false;
	}

	const words = key
		.replaceAll(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|[^\p{L}\d]+/gu, ' ')
		.toLowerCase();
	return /(?:password|secret|token|credentials|(?:^| )(?:pass|connection ?string|(?:api|access|secret|private) ?key))$/.test(
		words,
	);
}

export function markScalar(value: Scalar, secrecy: Secrecy): Scalar {
	// A switch such as `askPassword: true` gives nothing away, and nor does the lack of a value.
	if (secrecy === 'marked' || (secrecy === 'named' && value.kind !== 'boolean' && value.text !== '')) {
		return {...value, secret: true, redacted: undefined};
	}

	// What is shown of a value that was built from a secret may still hold a URL's password.
	const shown = value.secret ? value.redacted : value.text;
	const redacted = shown && redactUrls(shown);
	return redacted === shown ? value : {...value, secret: true, redacted};
}
