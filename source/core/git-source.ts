/** Whether a template's source is in a git repository, and not a folder or an installed package. */
export function isGitSource(source: string): boolean {
	return /^(?:git\+|gh:)/.test(source);
}

/** A source without its `#ref`. Only a git source has one: in `templates/c#-lib`, the `#` is part of a name. */
export function withoutRef(source: string): string {
	return isGitSource(source) ? source.replace(/#.*/s, '') : source;
}
