import type {Edit} from '../../core/edit.js';
import {joinName} from '../../core/paths.js';
import {Problems} from '../../core/problem.js';
import {generateEdits} from '../../generate/edits.js';
import type {JobRun} from '../job-run.js';
import {renderPackage, type RenderedPackage} from '../package/render-package.js';
import {resolveAnswers} from '../package/resolve-answers.js';
import {restoreAnswers} from '../package/restore-answers.js';
import type {SelectedEntry} from '../package/select-entries.js';
import type {TemplateLoader} from '../templates/template-loader.js';
import {refuseEmptyTemplate} from '../update/refuse-empty-template.js';

export type RenderEntryOptions = {
	readonly run: JobRun;
	readonly templates: TemplateLoader;
	readonly trust?: boolean;
};

/** An edit that has been made, and the absolute path of its file. */
export type AppliedEdit = {readonly file: string; readonly edit: Edit};

/** Renders a package from its record, and asks nothing. Warnings are dropped, since `update` gives them. */
export async function renderEntry(selected: SelectedEntry, options: RenderEntryOptions): Promise<RenderedPackage> {
	const {run, templates, trust} = options;
	const problems = new Problems();
	const template = await templates.load(selected.source, selected.root);
	refuseEmptyTemplate(template);

	const given = restoreAnswers(selected, {trust});
	const answers = await resolveAnswers(template, given, {problems, trust, takesDefaults: true}, run);
	const rendered = await renderPackage(template, answers, {problems, pacer: run.pacer});
	problems.throwIfErrors();
	return rendered;
}

/** The manifest's edits that the record lists as made. */
export function appliedEditsOf({template, answers}: RenderedPackage, {entry, root}: SelectedEntry): AppliedEdit[] {
	const edits = generateEdits(template.manifest, [], answers.scope, Problems.ignored());
	const applied = edits.filter(({id}) => entry.edits.includes(id));
	return applied.map(edit => ({file: joinName(root, edit.name), edit}));
}
