import {isScalar, type Value} from '../core/value.js';

/** A cheap test that rules out most keys before they are split into words. */
const possibleEnding = /(?:password|pass|secret|token|credentials|string|key)$/i;

const secretEnding =
	/(?:password|secret|token|credentials|(?:^| )(?:pass|connection ?string|(?:api|access|secret|private) ?key))$/;

/** Whether a key is named like a secret. `DB_PASS` and `apiKey` are; `compass`, `monkey` and `maxTokens` are not. */
export function hasSecretName(key: string): boolean {
	if (!possibleEnding.test(key)) {
		return false;
	}

	const words = wordsOf(key);
	return secretEnding.test(words);
}

/**
 * More names of secrets. A value under one may be in a released record or a file's name, so it is only hidden from
 * view.
 */
const sensitiveName = /(?:pwd?|passwd|pass ?phrase|(?:tls|ssh) ?key)$|secret ?key/;

/** Whether listings and diffs hide the value of a key: `POSTGRES_PW` and `SECRET_KEY_BASE`, and every secret's name. */
export function hasSensitiveName(key: string): boolean {
	return hasSecretName(key) || sensitiveName.test(wordsOf(key).trim());
}

/** A value that is no secret, but that is hidden from view because of its name, or that of what is around it. */
export function isSensitiveValue(key: string, value: Value): boolean {
	const holdsSomething = isScalar(value) && value.kind !== 'boolean' && value.text !== '';
	if (!holdsSomething || value.secret || hasSecretName(key)) {
		return false;
	}

	const keysAround = Array.from(key.matchAll(/\./g), dot => key.slice(0, dot.index));
	return [key, ...keysAround].some(name => sensitiveName.test(wordsOf(name).trim()));
}

/** `apiKey`, `APIKey` and `api_key` all give `api key`. */
function wordsOf(key: string): string {
	const wordBoundary = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|[^\p{L}\d]+/gu;
	return key.replaceAll(wordBoundary, ' ').toLowerCase();
}

/** The access tokens of AWS, GitHub, GitLab, npm, PyPI, Slack and Stripe. */
const accessToken =
	/\b(?:AKIA[A-Z\d]{16}|gh[opsur]_\w{30}|github_pat_\w{30}|glpat-[\w-]{20}|npm_[A-Za-z\d]{36}|pypi-AgE[\w-]{30}|xox[abprs]-[\w-]{10}|[sr]k_live_\w{10})/;

export function hasAccessToken(text: string): boolean {
	return accessToken.test(text);
}
