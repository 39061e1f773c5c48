/** Whether JSON5 takes a word for a key without quotes. */
export function isBareKey(word: string): boolean {
	// A pattern with Unicode properties is slow to make, so it is not made at start-up.
	return /^[$_\p{ID_Start}][$\p{ID_Continue}]*$/u.test(word);
}
