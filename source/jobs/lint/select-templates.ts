import path from 'node:path';
import {isGitSource} from '../../core/git-source.js';
import {displayPath} from '../../core/display-path.js';
import {childOf} from '../../core/key-path.js';
import {inputError, Problems} from '../../core/problem.js';
import {isScalar} from '../../core/value.js';
import {realPath} from '../../files/real-path.js';
import {readManifestDocument} from '../../manifest/document.js';
import {withoutCredentials} from '../../sources/git/parse-source.js';
import {resolveSource, shortNameOf, templateNames} from '../../sources/locate-template.js';
import {templatesFolderName} from '../../workspace/root.js';
import {isBaseName} from '../list/list-templates.js';

export type SelectedTemplate = {
	readonly name: string;
	readonly source: string;
	/** A base that nothing in the workspace extends. Its files may use parameters that only a child would declare. */
	readonly isBase: boolean;
};

/** The templates that were named, or all of the workspace's. A base stands for the templates that extend it. */
export async function selectTemplates(
	typedNames: readonly string[],
	root: string,
	problems: Problems,
): Promise<SelectedTemplate[]> {
	const inWorkspace = templateNames(root).map(name => describe(name, `${templatesFolderName}/${name}`));
	if (typedNames.length === 0 && inWorkspace.length === 0) {
		throw inputError({
			code: 'missing-template',
			message: `There are no templates in ${displayPath(path.join(root, templatesFolderName))}/.`,
			hint: 'Give the path of a template that is somewhere else.',
		});
	}

	const named = await problems.attemptAll(typedNames, async typed =>
		describe(withoutCredentials(typed), resolveSource(typed, root)),
	);
	const bySource = new Map<string, SelectedTemplate>();
	for (const template of typedNames.length > 0 ? named : inWorkspace) {
		const children = template.isBase ? await childrenAmong(inWorkspace, template, root) : [];
		for (const selected of children.length > 0 ? children : [template]) {
			bySource.set(selected.source, selected);
		}
	}

	return [...bySource.values()];
}

function describe(name: string, source: string): SelectedTemplate {
	return {name, source, isBase: isBaseName(shortNameOf(source))};
}

async function childrenAmong(
	templates: readonly SelectedTemplate[],
	base: SelectedTemplate,
	root: string,
): Promise<SelectedTemplate[]> {
	if (isGitSource(base.source)) {
		return [];
	}

	const baseFolder = realPath(path.resolve(root, base.source));
	const children: SelectedTemplate[] = [];
	for (const template of templates.filter(({isBase}) => !isBase)) {
		const folders = await withAllBases(realPath(path.resolve(root, template.source)));
		if (folders.has(baseFolder)) {
			children.push(template);
		}
	}

	return children;
}

/** A manifest that cannot be read is reported when its template is loaded. */
async function withAllBases(templateFolder: string): Promise<Set<string>> {
	const folders = new Set([templateFolder]);
	// A Set also visits what is added to it meanwhile, and a cycle adds nothing new.
	await Problems.ignored().attemptAll(folders, async folder => {
		const document = await readManifestDocument(folder);
		const written = document && childOf(document.value, 'extends');
		const bases = written?.kind === 'list' ? written.items : [written];
		for (const base of bases) {
			if (base && isScalar(base)) {
				folders.add(realPath(path.resolve(folder, base.text)));
			}
		}
	});
	return folders;
}
