import path from 'node:path';
import {Problems, type Problem} from '../../core/problem.js';
import {readManifestDocument, scalarAt} from '../../manifest/document.js';
import {templateNames} from '../../sources/locate-template.js';
import {templatesFolderName, workspaceRoot} from '../../workspace/root.js';

export type TemplateList = {
	/** The folder in which templates were looked for. */
	readonly folder: string;
	readonly templates: ReadonlyArray<{readonly name: string; readonly description?: string}>;
	readonly problems: readonly Problem[];
};

/** `paramplate list`: the workspace's templates. One whose manifest is broken is still listed, with a warning. */
export async function listTemplates(): Promise<TemplateList> {
	const root = workspaceRoot();
	const folder = path.join(root, templatesFolderName);
	const problems = new Problems();
	const templates = await Promise.all(
		templateNames(root).map(async name => {
			const description = await readDescription(path.join(folder, name), problems);
			return {name, description};
		}),
	);
	const warnings = problems.all.map((problem): Problem => ({...problem, severity: 'warning'}));
	return {folder, templates, problems: warnings};
}

async function readDescription(templateFolder: string, problems: Problems): Promise<string | undefined> {
	try {
		const document = await readManifestDocument(templateFolder);
		return document && scalarAt(document.value, 'description')?.text.trim();
	} catch (error) {
		problems.absorb(error);
		return undefined;
	}
}
