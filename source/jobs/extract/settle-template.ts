import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import type {Output} from '../../core/output.js';
import {isError, type Problem} from '../../core/problem.js';
import type {Draft, DraftFile} from '../../extract/draft-template.js';
import type {SourcePackage} from '../../extract/packages.js';
import {printTemplate, type PrintedFile} from '../../extract/print-template.js';
import {isSameContent} from '../../files/content.js';
import type {JobRun} from '../job-run.js';
import type {RenderedPackage} from '../package/render-package.js';
import {ignoredNamesIn} from './ignored-names.js';
import {tryTemplate, type Extraction, type TemplateTrial} from './try-template.js';

/** A template that is known to render, and what it gives for each package. */
export type SettledTemplate = {readonly files: readonly PrintedFile[]; readonly rendered: readonly RenderedPackage[]};

/**
 * Prints a draft and tries it, until it works. A file that does not, perhaps because the package's own does not parse,
 * gets the format `text`. If that does not help either, it is left out with a warning.
 */
export async function settleTemplate(
	draft: Draft,
	extraction: Extraction & {readonly trialFolder: string},
	run: JobRun,
): Promise<SettledTemplate> {
	const {root, source} = extraction;
	const plainFiles = new Set<DraftFile>();
	const usualFiles = printTemplate(draft, {plainFiles, ignoredNames: new Set()});
	const ignoredNames = await ignoredNamesIn(source, usualFiles, root, run.host);
	const shownPathOf = (name: string): string => displayPath(path.join(root, source, name));

	const errorsByFile = new Map<string | undefined, Problem>();
	let kept = draft.files;
	for (;;) {
		const files = printTemplate({...draft, files: kept}, {plainFiles, ignoredNames});
		const trial = await tryTemplate(files, draft.parameters, extraction, run);
		const faults = [...trial.problems, ...alteredFiles(trial, extraction)];

		for (const error of trial.problems.filter(problem => isError(problem))) {
			errorsByFile.set(error.file, errorsByFile.get(error.file) ?? error);
		}

		let hasChanged = false;
		for (const {name, from} of files) {
			const own = faults.filter(({file}) => file === shownPathOf(name));
			const error = own.find(fault => isError(fault));
			if (from?.entry.kind === 'text' && own.length > 0 && !plainFiles.has(from)) {
				plainFiles.add(from);
				hasChanged = true;
			} else if (from && error) {
				const message = `This is left out, since a template cannot give it. ${error.message}`;
				run.problems.warn({code: 'left-out', message, file: error.file});
				kept = kept.filter(file => file !== from);
				hasChanged = true;
			}
		}

		if (!hasChanged) {
			run.problems.addAll(trial.problems);
			run.problems.throwIfErrors();
			warnOfBrokenFiles(errorsByFile, trial, extraction, run);
			await warnOfIgnoredNames(files, ignoredNames, extraction, run);
			return {files, rendered: trial.rendered};
		}
	}
}

/** A template from one folder must give that folder back, byte for byte. */
function alteredFiles({rendered}: TemplateTrial, {packages}: Extraction): Problem[] {
	const tree = packages.length === 1 ? (rendered[0]?.tree ?? []) : [];
	const altered = tree.filter(output => output.entry.kind === 'file' && !hasOutput(packages[0], output));
	const message = 'It would not come back as it is.';
	return altered.map(({source}) => ({severity: 'error', code: 'left-out', message, file: displayPath(source)}));
}

/**
 * The format `text` silences a file's errors. That is right if a package has the file just so. If none has, the vote has
 * broken it, as when only the closing tag of an element is shared.
 */
function warnOfBrokenFiles(
	errorsByFile: ReadonlyMap<string | undefined, Problem>,
	{rendered}: TemplateTrial,
	{packages}: Extraction,
	{problems}: JobRun,
): void {
	const outputs = rendered.flatMap(({tree}, owner) => tree.map(output => ({output, owner})));
	for (const [file, error] of errorsByFile) {
		const ofFile = outputs.filter(({output}) => displayPath(output.source) === file);
		if (ofFile.length > 0 && !ofFile.some(({output, owner}) => hasOutput(packages[owner], output))) {
			problems.warn({
				code: 'invalid-output',
				message: `What the packages share of this file is not valid by itself. ${error.message}`,
				hint: 'Complete the file, and then take its format: text out of the manifest.',
				file,
				line: error.line,
			});
		}
	}
}

/** Whether a package has this file, byte for byte. */
function hasOutput(sourcePackage: SourcePackage | undefined, {name, entry}: Output): boolean {
	const original = sourcePackage?.entries.get(name);
	return entry.kind === 'file' && original?.kind === 'file' && isSameContent(entry.content, original.content);
}

/** Most ignored names have been given another spelling by now. The template's own folder cannot have one. */
async function warnOfIgnoredNames(
	files: readonly PrintedFile[],
	ignoredAtFirst: ReadonlySet<string>,
	{root, source}: Extraction,
	run: JobRun,
): Promise<void> {
	const ignored = ignoredAtFirst.size > 0 ? await ignoredNamesIn(source, files, root, run.host) : [];
	for (const name of ignored) {
		const file = displayPath(path.join(root, source, name));
		run.problems.warn({
			code: 'ignored-source',
			message: 'Git ignores this, so it would be missing from a commit.',
			hint: 'Track it with git add --force, or make an exception for it in .gitignore.',
			file,
		});
	}
}
