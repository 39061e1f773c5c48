import path from 'node:path';
import {Problems, usageError, type Problem} from '../../core/problem.js';
import {answerOrigin, type Ask} from '../../core/question.js';
import {stringValue, type Value} from '../../core/value.js';
import {readManifestDocument, scalarAt} from '../../manifest/document.js';
import {templatesFolderName, workspaceRoot} from '../../workspace/root.js';
import {templateNames} from '../../sources/locate-template.js';

export type TemplateList = {
	/** Where they were looked for. */
	readonly folder: string;
	readonly templates: ReadonlyArray<{readonly name: string; readonly description?: string}>;
	readonly problems: readonly Problem[];
};

/** The workspace's templates. One whose manifest is broken is still listed, with a warning. */
export async function listTemplates(): Promise<TemplateList> {
	const root = workspaceRoot();
	const folder = path.join(root, templatesFolderName);
	const problems = new Problems();
	const templates = await Promise.all(
		templateNames(root).map(async name => {
			const [document] = await problems.attemptAll([path.join(folder, name)], readManifestDocument);
			return {name, description: document && scalarAt(document.value, 'description')?.text.trim()};
		}),
	);
	return {folder, templates, problems: problems.all.map(problem => ({...problem, severity: 'warning'}))};
}

/** The name of the template that the user picks. */
export async function chooseTemplate(ask: Ask | undefined): Promise<string> {
	const {templates} = await listTemplates();
	const valueOf = (text: string): Value => stringValue(text, answerOrigin);
	const choices = templates.map(({name, description}) => ({
		label: description ? `${name}: ${description}` : name,
		value: valueOf(name),
	}));
	const chosen =
		choices.length > 0
			? await ask?.({name: 'Template', kind: 'one-of', choices, read: valueOf, check: () => undefined})
			: undefined;
	if (chosen?.kind !== 'string') {
		throw usageError(
			'The name of a template is needed.',
			choices.length > 0 ? `The workspace has ${templates.map(({name}) => name).join(', ')}.` : undefined,
		);
	}

	return chosen.text;
}
