import {Problems} from '../../core/problem.js';
import type {JobRun} from '../job-run.js';
import {followRenames} from './renamed-answers.js';
import {renderPackage, type RenderedPackage} from './render-package.js';
import {resolveAnswers} from './resolve-answers.js';
import {answersFromRecord} from './answers-from-record.js';
import type {SelectedEntry} from './select-entries.js';
import type {TemplateLoader} from '../templates/template-loader.js';
import {refuseEmptyTemplate} from '../templates/refuse-empty-template.js';

export type RenderEntryOptions = {
	readonly run: JobRun;
	readonly templates: TemplateLoader;
	readonly trust?: boolean;
};

/** Renders a package from its record, and asks nothing. Warnings are dropped, since `update` gives them. */
export async function renderEntry(selected: SelectedEntry, options: RenderEntryOptions): Promise<RenderedPackage> {
	const {run, templates, trust} = options;
	const problems = new Problems();
	const template = await templates.load(selected.source, selected.root);
	refuseEmptyTemplate(template);

	const entry = {...selected.entry, answers: followRenames(selected.entry.answers, template.manifest)};
	const given = answersFromRecord({...selected, entry}, {trust});
	const answers = await resolveAnswers(template, given, {problems, trust, takesDefaults: true}, run);
	const rendered = await renderPackage(template, answers, {problems, pacer: run.pacer});
	problems.throwIfErrors();
	return rendered;
}
