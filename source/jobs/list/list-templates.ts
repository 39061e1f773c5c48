import path from 'node:path';
import {Problems, type Problem} from '../../core/problem.js';
import {readManifestDocument, scalarAt} from '../../manifest/document.js';
import {templateNames} from '../../sources/locate-template.js';
import {templatesFolderName, workspaceRoot} from '../../workspace/root.js';
import type {JobHost} from '../job-host.js';
import {describeParameters} from './describe-parameters.js';
import type {JsonSchema} from './parameter-schema.js';

export type ListedTemplate = {readonly name: string; readonly description?: string; readonly params?: JsonSchema};

export type TemplateList = {
	/** The folder in which templates were looked for. */
	readonly folder: string;
	readonly templates: readonly ListedTemplate[];
	readonly problems: readonly Problem[];
};

/** A template whose name starts with `_` is only there to be extended. */
export function isBaseName(name: string): boolean {
	return name.startsWith('_');
}

/**
 * `paramplate list`: the workspace's templates. One whose manifest is broken is still listed, with a warning.
 * Their parameters are given only on request, since that takes loading each template.
 */
export async function listTemplates({withParams = false} = {}, host: JobHost = {}): Promise<TemplateList> {
	const root = workspaceRoot();
	const folder = path.join(root, templatesFolderName);
	const failures = new Problems();
	const templates: ListedTemplate[] = [];
	for (const name of templateNames(root).filter(candidate => !isBaseName(candidate))) {
		const [description] = await failures.attemptAll([path.join(folder, name)], readDescription);
		const [parameters] = await failures.attemptAll(withParams ? [path.join(folder, name)] : [], async template =>
			describeParameters(template, host),
		);
		templates.push({name, description, params: parameters?.schema});
	}

	const severity = host.isStrict ? 'error' : 'warning';
	return {folder, templates, problems: failures.all.map((problem): Problem => ({...problem, severity}))};
}

async function readDescription(templateFolder: string): Promise<string | undefined> {
	const document = await readManifestDocument(templateFolder);
	return document && scalarAt(document.value, 'description')?.text.trim();
}
