import {isGitSource, withoutRef} from '../../core/git-source.js';
import {didYouMean} from '../../core/did-you-mean.js';
import {inputError, usageError} from '../../core/problem.js';
import type {RecordEntry} from '../../record/record.js';
import {withoutCredentials} from '../../sources/git/parse-source.js';
import {shortNameOf, resolveSource, sourceMatchesName, sourceWithoutRef} from '../../sources/locate-template.js';

/** The flags that choose among the templates in records, and that point them somewhere else. */
export type TemplateSelection = {
	/** Takes only the entries of this template. */
	readonly template?: string;
	/** Where that template is now. */
	readonly source?: string;
	/** The git ref to follow from now on. */
	readonly ref?: string;
};

/** One entry of a package's record that a run works on. */
export type SelectedEntry = {
	readonly entry: RecordEntry;
	/** The package's folder, as a real path. */
	readonly folder: string;
	/** The workspace root that the entry's paths start at. */
	readonly root: string;
	/** Where the template is now. It differs from the entry's under `--source` and `--ref`. */
	readonly source: string;
};

/** The entries of one record that the selection takes. `findRoot` gives the root at which the given paths exist. */
export function selectEntries(
	{folder, record}: {readonly folder: string; readonly record: readonly RecordEntry[]},
	selection: TemplateSelection,
	findRoot: (paths: readonly string[]) => string,
): SelectedEntry[] {
	const entries = record.filter(({source}) => isSelected(source, selection));
	return entries.map(entry => {
		const usesRecordedFolder = selection.source === undefined && !isGitSource(entry.source);
		const root = findRoot(usesRecordedFolder ? [entry.source, ...entry.params] : entry.params);
		const source = selection.source === undefined ? entry.source : resolveSource(selection.source, root);
		return {entry, folder, root, source: withRef(source, selection.ref)};
	});
}

/** Refuses flags that do not fit the `sources` of the records that were found. */
export function checkSelection(selection: TemplateSelection, sources: readonly string[]): void {
	const selected = sources.filter(source => isSelected(source, selection));
	if (selection.template !== undefined && selected.length === 0) {
		throw inputError({
			code: 'missing-template',
			message: `No package here was made from ${withoutCredentials(selection.template)}.`,
			hint: suggestTemplate(selection.template, sources),
		});
	}

	if (selection.source !== undefined) {
		const templates = new Set(selected.map(source => sourceWithoutRef(source)));
		if (templates.size > 1) {
			throw usageError('--source would point the packages of several templates at one.', 'Choose one with --template.');
		}
	}

	const newSources = selection.source === undefined ? selected : [selection.source];
	if (selection.ref !== undefined && !newSources.some(source => isGitSource(source))) {
		throw usageError('--ref is for templates from git, and these packages have none.');
	}
}

function isSelected(source: string, {template}: TemplateSelection): boolean {
	return template === undefined || sourceMatchesName(source, template);
}

function withRef(source: string, ref: string | undefined): string {
	if (ref === undefined || !isGitSource(source)) {
		return source;
	}

	return `${withoutRef(source)}#${ref}`;
}

function suggestTemplate(unknownName: string, sources: readonly string[]): string | undefined {
	const names = [...new Set(sources.map(source => shortNameOf(source)))];
	if (names.length === 0) {
		return undefined;
	}

	return didYouMean(unknownName, names) ?? `The packages here are from ${names.join(', ')}.`;
}
