import path from 'node:path';
import {joinName} from '../../core/paths.js';
import {matchIgnored, matchPaths} from '../../files/globs.js';
import {realPath} from '../../files/real-path.js';
import {Extension} from '../../generate/extension.js';
import type {Template, TemplateRules} from '../../generate/generate.js';
import {appliesTo} from '../../generate/file-rules.js';
import {listTemplateFiles} from '../../generate/template-folder.js';
import {readManifestDocument} from '../../manifest/document.js';
import {manifestNames, type Manifest} from '../../manifest/manifest.js';
import {settingsOf, type RenderingRequest} from './engine-settings.js';
import type {Run} from '../run.js';

export type TemplateRequest = RenderingRequest & {
	readonly structured?: readonly string[];
	readonly ignore?: readonly string[];
};

export type Opening = TemplateRequest & {
	/** Leaves out more than `ignore` does. */
	readonly skips?: (name: string, file: string) => boolean;
	readonly isInPlace?: boolean;
	/** It may read nothing outside its folder. */
	readonly isConfined?: boolean;
};

/** Reads a template's manifest and lists its files. `folder` is a real path. */
export async function openTemplate(folder: string, opening: Opening, run: Run): Promise<Template> {
	const document = await readManifestDocument(folder);
	const manifest =
		document &&
		(await (
			await import('../../manifest/read-manifest.js')
		).readManifest(document, run.parameterFiles, opening.isConfined ?? false));
	const ownPartials = manifest?.partials === undefined ? undefined : joinName(folder, manifest.partials);
	const rules = templateRulesOf({...opening, partials: opening.partials ?? ownPartials}, run, manifest);

	const givenPartials = typeof opening.partials === 'string' ? realPath(opening.partials) : undefined;
	const isIgnored = matchIgnored(opening.ignore ?? []);
	const isExcluded = excludedByManifest(folder, rules);
	const skips = (name: string, file: string): boolean =>
		isExcluded(name, file) || file === givenPartials || isIgnored(name) || (opening.skips?.(name, file) ?? false);
	return {
		...rules,
		files: await listTemplateFiles(folder, {
			skips,
			extension: rules.extension,
			isInPlace: opening.isInPlace,
			pacer: run.pacer,
			problems: run.problems,
			onInput: run.noteInput,
		}),
	};
}

/** Accepts what gives no output whatever the values are: the manifest, its partials and what it always ignores. */
export function excludedByManifest(
	folder: string,
	{manifest, extension}: TemplateRules,
): (name: string, file: string) => boolean {
	const partialsFolder = manifest?.partials === undefined ? undefined : joinName(folder, manifest.partials);
	const ignoreRules = manifest?.files.filter(rule => rule.isIgnored && !rule.when) ?? [];
	return (name, file) =>
		manifestNames.includes(name) ||
		file === partialsFolder ||
		ignoreRules.some(rule => appliesTo(rule, name, extension));
}

/** All of a template but its files. */
export function templateRulesOf(request: TemplateRequest, run: Run, manifest?: Manifest): TemplateRules {
	if (typeof request.partials === 'string') {
		run.noteInput(path.resolve(request.partials));
	}

	return {
		extension: new Extension(request.ext),
		isStructured: request.structured?.length ? matchPaths(request.structured) : undefined,
		settings: settingsOf(request, manifest?.delimiters),
		manifest,
	};
}
