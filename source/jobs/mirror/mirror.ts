import fs from 'node:fs';
import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {isInside} from '../../core/paths.js';
import {inputError, usageError} from '../../core/problem.js';
import {namesUnder} from '../../files/existing-names.js';
import {tryReading} from '../../files/read.js';
import {realPath} from '../../files/real-path.js';
import {generate, type TemplateRules} from '../../generate/generate.js';
import {checkAssignments} from '../../manifest/check-assignments.js';
import {Parameters, type ParameterRequest} from '../../parameters/parameters.js';
import type {Scope} from '../../template/index.js';
import type {JobHost} from '../job-host.js';
import type {FileChange, Report} from '../report.js';
import {JobRun} from '../job-run.js';
import {readTemplate, templateRulesFor, type TemplateOptions} from '../templates/read-template.js';
import {writeTree, type WriteOptions} from '../write-tree.js';
import {withoutEmptyFolders} from './empty-folders.js';
import {renderSingleFile, singleFileDestination} from './single-file.js';

export type MirrorRequest = ParameterRequest &
	TemplateOptions &
	WriteOptions & {
		readonly src: string;
		readonly dest: string;
	};

type MirrorResult = {
	readonly changes: readonly FileChange[];
	/** Under `--dest -`, the one output, which is not written but handed back to be printed. */
	readonly printed?: Uint8Array;
};

/** Copies a folder to a destination, rendering its templates on the way. The source may also be one template. */
export async function mirror(request: MirrorRequest, host: JobHost = {}): Promise<MirrorResult & Report> {
	return JobRun.perform(host, async run => {
		const source = path.resolve(request.src);
		run.noteInput(source);
		const stats = tryReading(source, 'source', () => fs.statSync(source));
		if (stats.isDirectory()) {
			return mirrorFolder(realPath(source), request, run);
		}

		if (stats.isFile()) {
			return mirrorFile(source, request, run);
		}

		throw inputError({
			code: 'unreadable',
			message: 'The source must be a folder or a regular file, and not a pipe or a device.',
			file: displayPath(source),
		});
	});
}

async function mirrorFolder(folder: string, request: MirrorRequest, run: JobRun): Promise<MirrorResult> {
	if (request.dest === '-') {
		throw usageError(`--dest - prints one file, but ${displayPath(folder)} is a folder.`);
	}

	const dest = realPath(request.dest);
	const isInPlace = dest === folder;
	checkPrune(request, isInPlace);

	// A glob must mean the same in both folders, or `--delete` would remove the copy of a source that was ignored.
	const options = {...request, existingNames: namesUnder(folder, dest)};
	// The destination may lie inside the source, and must not be mirrored into itself.
	const template = await readTemplate(folder, {...options, isInPlace, skips: (_name, file) => file === dest}, run);
	// In place, every folder is there already. A folder above the destination may exist only because of an earlier run.
	const files = withoutEmptyFolders(template.files, ({file}) => isInPlace || isInside(dest, file));

	const scope = await loadScope(request, template, run);
	const tree = await generate({...template, files}, {scope, problems: run.problems, pacer: run.pacer});
	return {changes: await writeTree(tree, dest, options, run)};
}

async function mirrorFile(file: string, request: MirrorRequest, run: JobRun): Promise<MirrorResult> {
	if (request.delete) {
		throw usageError(`--delete needs a folder as --src, but ${displayPath(file)} is a file.`);
	}

	const rules = await templateRulesFor(request, run);
	const destination = singleFileDestination(file, request.dest, rules.extension);
	checkPrune(request, destination.isInPlace);

	const scope = await loadScope(request, rules, run);
	const output = await renderSingleFile(file, destination, {...rules, scope}, run.problems);
	if (destination.folder === undefined) {
		return {changes: [], printed: output.entry.content};
	}

	return {changes: await writeTree([output], destination.folder, request, run)};
}

/** Loads and checks the parameters. A mirror asks no questions. */
async function loadScope(request: MirrorRequest, {manifest, settings}: TemplateRules, run: JobRun): Promise<Scope> {
	const {problems, parameterFiles} = run;
	const {assignments = []} = request;
	const hasValues = request.params !== undefined || assignments.length > 0 || request.useEnv === true;
	if (!hasValues && !manifest) {
		throw usageError('--params is needed, unless --set, --set-json, --use-env or a manifest gives the values.');
	}

	checkAssignments(manifest, assignments, problems);
	const parameters = await Parameters.load(request, {parameterFiles, problems, declaration: manifest?.declaration});
	return run.finalizeParameters(parameters, manifest, {problems, isTrusted: true, delimiters: settings.delimiters});
}

function checkPrune({prune}: MirrorRequest, isInPlace: boolean): void {
	if (prune && !isInPlace) {
		throw usageError('--prune is for rendering in place, where --dest is the same as --src.');
	}
}
