import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {parseKeyPath} from '../../core/key-path.js';
import {joinName} from '../../core/paths.js';
import {Problems, type Problem} from '../../core/problem.js';
import {numberValue, stringValue} from '../../core/value.js';
import type {SourcePackage, Parameter} from '../../extract/packages.js';
import type {PrintedFile} from '../../extract/print-template.js';
import {realPath, statOf} from '../../files/real-path.js';
import type {TemplateFile} from '../../generate/template-folder.js';
import type {Assignment} from '../../parameters/assignment.js';
import type {JobRun} from '../job-run.js';
import {renderPackage, type RenderedPackage} from '../package/render-package.js';
import {resolveAnswers} from '../package/resolve-answers.js';
import {loadFolderTemplate, type LoadedTemplate} from '../templates/load-template.js';

/** The template to be, and what it is for. */
export type Extraction = {
	readonly root: string;
	/** The template's path from the root. */
	readonly source: string;
	readonly packages: readonly SourcePackage[];
};

/** What a template gave for every package. Outputs and problems name the files by their place in the workspace. */
export type TemplateTrial = {readonly rendered: readonly RenderedPackage[]; readonly problems: readonly Problem[]};

/** Lends a temporary folder. Outputs may be copied from it, so it must last until they have been used. */
export async function withTrialFolder<Result>(use: (folder: string) => Promise<Result>): Promise<Result> {
	const folder = realPath(fs.mkdtempSync(path.join(os.tmpdir(), 'paramplate-')));
	try {
		return await use(folder);
	} finally {
		fs.rmSync(folder, {recursive: true, force: true});
	}
}

/** Writes a template into the trial folder, and renders it for each package just as `update` will. */
export async function tryTemplate(
	files: readonly PrintedFile[],
	parameters: readonly Parameter[],
	{root, source, packages, trialFolder}: Extraction & {readonly trialFolder: string},
	wholeRun: JobRun,
): Promise<TemplateTrial> {
	// The template lies as deep in the trial's root as it will in the workspace, so that its links lead to the same
	// paths.
	const trialRoot = fs.mkdtempSync(path.join(trialFolder, 'root-'));
	const folder = joinName(trialRoot, source);
	files.forEach(file => writeTrialFile(file, folder));
	const inWorkspace = (file: string): string => file.replace(folder, () => path.join(root, source));

	const problems = new Problems();
	const run = wholeRun.reportingTo(problems);
	const [template] = await problems.attemptAll([folder], async () => loadFolderTemplate(source, trialRoot, run));
	const aimedFiles = template?.files.map(file => aimedAtWorkspace(file, inWorkspace(file.file), root)) ?? [];
	const rendered = template ? await renderAll({...template, files: aimedFiles}) : [];

	async function renderAll(loaded: LoadedTemplate): Promise<RenderedPackage[]> {
		return problems.attemptAll(packages.entries(), async ([owner, {path: dest}]) => {
			const request = {assignments: parameters.map(parameter => answerOf(parameter, owner))};
			const answers = await resolveAnswers(loaded, {request, root, dest: () => dest}, {problems}, run);
			const result = await renderPackage(loaded, answers, run);
			return {...result, tree: result.tree.map(output => ({...output, source: inWorkspace(output.source)}))};
		});
	}

	const relabel = ({file}: Problem): string | undefined => file && displayPath(inWorkspace(path.resolve(file)));
	return {rendered, problems: problems.all.map(problem => ({...problem, file: relabel(problem)}))};
}

/** The trial's root has nothing but the template, so a kept link is followed from where the template will be. */
function aimedAtWorkspace(source: TemplateFile, futurePath: string, root: string): TemplateFile {
	if (!source.keptLink) {
		return source;
	}

	const {written} = source.keptLink;
	const target = path.resolve(path.dirname(futurePath), written);
	return {...source, keptLink: {written, root, target: statOf(target) && target}};
}

/** A package that lacks a key still needs an answer. The lack is then an edit of its own. */
function answerOf({name, type, values, defaultValue}: Parameter, owner: number): Assignment {
	const origin = {file: '--set'};
	const blank = type === 'string' ? stringValue(defaultValue ?? '', origin) : numberValue(0, origin);
	const {kind, text, untyped} = values[owner] ?? blank;
	return {path: parseKeyPath(name) ?? [name], value: {kind, text, untyped, origin}};
}

function writeTrialFile({name, entry}: PrintedFile, folder: string): void {
	const file = joinName(folder, name);
	fs.mkdirSync(path.dirname(file), {recursive: true});
	if (entry.kind === 'folder') {
		fs.mkdirSync(file, {recursive: true, mode: entry.mode | 0o700});
	} else if (entry.kind === 'link') {
		fs.symlinkSync(entry.target, file);
	} else if (entry.content instanceof Uint8Array) {
		fs.writeFileSync(file, entry.content, {mode: entry.mode});
	} else {
		fs.copyFileSync(entry.content.copyOf, file);
		fs.chmodSync(file, entry.mode);
	}
}
