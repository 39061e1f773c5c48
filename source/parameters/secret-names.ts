/** A cheap test that rules out most keys before they are split into words. */
const possibleEnding = /(?:password|pass|secret|token|credentials|string|key)$/i;

/** Between the words of `apiKey`, `APIKey` and `api_key`. */
const wordBoundary = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|[^\p{L}\d]+/gu;

const secretEnding =
	/(?:password|secret|token|credentials|(?:^| )(?:pass|connection ?string|(?:api|access|secret|private) ?key))$/;

/** Whether a key is named like a secret. `DB_PASS` and `apiKey` are; `compass`, `monkey` and `maxTokens` are not. */
export function hasSecretName(key: string): boolean {
	if (!possibleEnding.test(key)) {
		return false;
	}

	const words = key.replaceAll(wordBoundary, ' ').toLowerCase();
	return secretEnding.test(words);
}
