import {flatStep, type KeyPath} from '../core/key-path.js';
import {redactUrls} from '../core/privacy.js';
import {childrenOf, someValue, isScalar, type Scalar, type Value} from '../core/value.js';
import {matchKeys, type Matcher} from '../files/globs.js';
import {anchoredValueOf} from '../formats/yaml/anchors.js';
import {dottedPrefixesOf} from './schema/child-schemas.js';
import type {Declaration} from './schema/declaration.js';
import {hasSecretName} from './secret-names.js';
import {setChild} from './set-value.js';

/**
 * - `declared`: `--secret`, a schema or a manifest says that it is a secret.
 * - `guessed`: its name, or a YAML anchor that it shares, suggests so.
 * - `public`: `secret: false` rules out a guess.
 */
export type Secrecy = 'declared' | 'guessed' | 'public' | undefined;

/** What is known about one key of the parameters. */
type KeyContext = {readonly key: string; readonly declaration: Declaration; readonly secrecy: Secrecy};

/** Marks the values that no message, listing or record may show. */
export class Secrets {
	readonly #matchesSecretGlob: Matcher;
	readonly #rootContext: KeyContext;
	/** Secrets as they were read. A YAML anchor and its aliases are one value there, whatever their keys. */
	readonly #secretOriginals = new Set<Value>();

	constructor(globs: readonly string[], declaration: Declaration) {
		this.#matchesSecretGlob = matchKeys(globs);
		this.#rootContext = {key: '', declaration, secrecy: declaration.isSecret ? 'declared' : undefined};
	}

	/** Whether a value at this path will be a secret. */
	isSecretAt(path: KeyPath): boolean {
		const {secrecy} = this.#contextAt(path);
		return secrecy === 'declared' || secrecy === 'guessed';
	}

	/** Marks the secrets in the value at this path. Lists and objects are changed in place. */
	mark(value: Value, path: KeyPath): Value {
		const context = this.#contextAt(path);
		const marked = this.#mark(value, context);
		// An anchor comes before the alias that shows it to be a secret, so the first pass may have missed it.
		const needsSecondPass = this.#secretOriginals.size > 0 && someValue(marked, inner => this.#isKnownSecret(inner));
		return needsSecondPass ? this.#mark(marked, context) : marked;
	}

	#mark(value: Value, context: KeyContext): Value {
		if (isScalar(value)) {
			return this.#markScalar(value, context);
		}

		for (const [step, child] of childrenOf(value)) {
			const marked = this.#mark(child, this.#childContext(context, step));
			if (marked !== child) {
				setChild(value, step, marked);
			}
		}

		return value;
	}

	#markScalar(value: Scalar, context: KeyContext): Scalar {
		const secrecy = context.secrecy ?? (this.#isKnownSecret(value) ? 'guessed' : undefined);
		const marked = markScalar(value, secrecy);
		const isWhollySecret = marked.secret && marked.redacted === undefined;
		if (isWhollySecret) {
			this.#secretOriginals.add(anchoredValueOf(value));
		}

		return marked;
	}

	#isKnownSecret(value: Value): boolean {
		return this.#secretOriginals.size > 0 && this.#secretOriginals.has(anchoredValueOf(value));
	}

	#contextAt(path: KeyPath): KeyContext {
		return path.reduce((parent, step) => this.#childContext(parent, step), this.#rootContext);
	}

	#childContext(parent: KeyContext, step: string | number): KeyContext {
		const key = childKey(parent, step);
		const declaration = parent.declaration.child(step);
		const schemaSaysSecret = declaration.isEmpty ? undefined : declaration.isSecret;
		const isUnderSecret = parent.secrecy === 'declared' || this.#hasSecretPrefix(parent, step);
		if (isUnderSecret || schemaSaysSecret || this.#matchesSecretGlob(key)) {
			return {key, declaration, secrecy: 'declared'};
		}

		if (schemaSaysSecret === false) {
			return {key, declaration, secrecy: 'public'};
		}

		const secrecy = parent.secrecy ?? (hasSecretName(key) ? 'guessed' : undefined);
		return {key, declaration, secrecy};
	}

	/** What declares `db` a secret also covers the single key `db.host`, as it would if `host` were nested. */
	#hasSecretPrefix(parent: KeyContext, step: string | number): boolean {
		if (!String(step).includes('.')) {
			return false;
		}

		return dottedPrefixesOf(step).some(
			prefix => this.#matchesSecretGlob(childKey(parent, prefix)) || parent.declaration.child(prefix).isSecret,
		);
	}
}

function childKey({key}: KeyContext, step: string | number): string {
	return key === '' ? flatStep(step) : `${key}.${flatStep(step)}`;
}

/** Marks a scalar as a secret, or else hides only the password of a URL in it. */
export function markScalar(value: Scalar, secrecy: Secrecy): Scalar {
	if (value.text.startsWith('ENC[AES256_GCM,data:')) {
		return {...value, secret: true, redacted: undefined, isEncrypted: true};
	}

	// A switch such as `askPassword: true` gives nothing away, and nor does an empty value.
	const couldBeSecret = value.kind !== 'boolean' && value.text !== '';
	if (secrecy === 'declared' || (secrecy === 'guessed' && couldBeSecret)) {
		return {...value, secret: true, redacted: undefined};
	}

	// What is shown of a value that was built from a secret may still hold a URL's password.
	const shown = value.secret ? value.redacted : value.text;
	const redacted = shown && redactUrls(shown);
	return redacted === shown ? value : {...value, secret: true, redacted};
}
