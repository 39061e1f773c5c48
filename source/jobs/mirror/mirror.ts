import fs from 'node:fs';
import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {isInside, parentOf} from '../../core/paths.js';
import {inputError, usageError} from '../../core/problem.js';
import {tryReading} from '../../files/read.js';
import {realPath} from '../../files/real-path.js';
import {generate, type Template, type TemplateRules} from '../../generate/generate.js';
import type {TemplateFile} from '../../generate/template-folder.js';
import {checkAssignments} from '../../manifest/resolve-parameters.js';
import {Parameters, type ParameterRequest} from '../../parameters/parameters.js';
import type {Scope} from '../../template/index.js';
import {writeTree, type WriteOptions} from '../write-tree.js';
import type {Host} from '../host.js';
import {openTemplate, templateRulesOf, type TemplateRequest} from '../templates/read-template.js';
import type {FileChange, Report} from '../report.js';
import {Run} from '../run.js';
import {renderSingleFile, targetOf} from './single-file.js';

export type MirrorRequest = ParameterRequest &
	TemplateRequest &
	WriteOptions & {
		readonly src: string;
		readonly dest: string;
	};

/** With `-` as its destination, one file is not written but handed back. */
type Mirrored = {readonly changes: readonly FileChange[]; readonly printed?: Uint8Array};

/** Copies a folder to a destination, rendering its templates on the way. The source may also be one template. */
export async function mirror(request: MirrorRequest, host: Host = {}): Promise<Mirrored & Report> {
	return Run.perform(host, async run => {
		const source = path.resolve(request.src);
		run.noteInput(source);
		const stats = tryReading(source, 'source', () => fs.statSync(source));
		if (!stats.isDirectory() && !stats.isFile()) {
			throw inputError({
				code: 'unreadable',
				message: 'The source must be a folder or a regular file, and not a pipe or a device.',
				file: displayPath(source),
			});
		}

		return stats.isDirectory() ? mirrorFolder(realPath(source), request, run) : mirrorFile(source, request, run);
	});
}

async function mirrorFolder(folder: string, request: MirrorRequest, run: Run): Promise<Mirrored> {
	if (request.dest === '-') {
		throw usageError(`--dest - prints one file, but ${displayPath(folder)} is a folder.`);
	}

	const dest = realPath(request.dest);
	const isInPlace = dest === folder;
	checkPrune(request, isInPlace);
	const opened = await openTemplate(folder, {...request, isInPlace, skips: (_name, file) => file === dest}, run);
	// In place a folder is where it belongs, and one above the destination may be there only because of an earlier run.
	const template = withoutEmptyFolders(opened, ({file}) => isInPlace || isInside(dest, file));
	const scope = await loadScope(request, template, run);
	const tree = await generate(template, {scope, problems: run.problems, pacer: run.pacer});
	return {changes: await writeTree(tree, dest, request, run)};
}

async function mirrorFile(file: string, request: MirrorRequest, run: Run): Promise<Mirrored> {
	if (request.delete) {
		throw usageError(`--delete needs a folder as --src, but ${displayPath(file)} is a file.`);
	}

	const rules = templateRulesOf(request, run);
	const target = targetOf(file, request.dest, rules.extension);
	checkPrune(request, target.isInPlace);
	const output = renderSingleFile(file, target, {...rules, scope: await loadScope(request, rules, run)}, run.problems);
	return target.folder === undefined
		? {changes: [], printed: output.entry.content}
		: {changes: await writeTree([output], target.folder, request, run)};
}

async function loadScope(request: MirrorRequest, {manifest, settings}: TemplateRules, run: Run): Promise<Scope> {
	const {problems, parameterFiles: sources} = run;
	if (!request.params && !request.assignments?.length && !request.useEnv && !manifest) {
		throw usageError('--params is needed, unless --set, --set-json, --use-env or a manifest gives the values.');
	}

	checkAssignments(manifest, request.assignments ?? [], problems);
	const parameters = await Parameters.load(request, {
		parameterFiles: sources,
		problems,
		declaration: manifest?.declaration,
	});
	return run.finalizeParameters(parameters, manifest, {problems, isTrusted: true, delimiters: settings.delimiters});
}

function checkPrune({prune}: MirrorRequest, isInPlace: boolean): void {
	if (prune && !isInPlace) {
		throw usageError('--prune is for rendering in place, where --dest is the same as --src.');
	}
}

function withoutEmptyFolders(template: Template, mayGo: (folder: TemplateFile) => boolean): Template {
	const isDispensable = (source: TemplateFile): boolean => source.kind === 'folder' && mayGo(source);
	if (!template.files.some(source => isDispensable(source))) {
		return template;
	}

	const needed = new Set(
		template.files.filter(source => !isDispensable(source)).flatMap(({name}) => namesUpFrom(name)),
	);
	return {...template, files: template.files.filter(({name}) => needed.has(name))};
}

function namesUpFrom(name: string): string[] {
	return name === '' ? [] : [name, ...namesUpFrom(parentOf(name))];
}
