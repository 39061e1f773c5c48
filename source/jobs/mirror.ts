import fs from 'node:fs';
import path from 'node:path';
import {displayPath} from '../core/display-path.js';
import {isInside, parentOf} from '../core/paths.js';
import {refusal, usageError} from '../core/problem.js';
import {reading} from '../files/read.js';
import {realPath} from '../files/real-path.js';
import {generate, type Template, type TemplateRules} from '../generate/generate.js';
import type {Source} from '../generate/template-folder.js';
import {checkAssignments} from '../manifest/answers.js';
import {Parameters, type ParameterRequest} from '../parameters/parameters.js';
import type {Scope} from '../template/evaluate/scope.js';
import {deliver, type Delivery} from './deliver.js';
import type {Host} from './host.js';
import {openTemplate, templateRulesOf, type TemplateRequest} from './open-template.js';
import type {FileChange, Report} from './report.js';
import {Run} from './run.js';
import {renderSingleFile, targetOf} from './single-file.js';

export type MirrorRequest = ParameterRequest &
	TemplateRequest &
	Delivery & {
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
		const stats = reading(source, 'source', () => fs.statSync(source));
		if (!stats.isDirectory() && !stats.isFile()) {
			throw refusal({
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
	return {changes: await deliver(tree, dest, request, run)};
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
		: {changes: await deliver([output], target.folder, request, run)};
}

async function loadScope(request: MirrorRequest, {manifest, settings}: TemplateRules, run: Run): Promise<Scope> {
	const {problems, sources} = run;
	if (!request.params && !request.assignments?.length && !request.useEnv && !manifest) {
		throw usageError('--params is needed, unless --set, --set-json, --use-env or a manifest gives the values.');
	}

	checkAssignments(manifest, request.assignments ?? [], problems);
	const parameters = await Parameters.load(request, {sources, problems, declaration: manifest?.declaration});
	return run.settle(parameters, manifest, {problems, isTrusted: true, marks: settings.marks});
}

function checkPrune({prune}: MirrorRequest, isInPlace: boolean): void {
	if (prune && !isInPlace) {
		throw usageError('--prune is for rendering in place, where --dest is the same as --src.');
	}
}

function withoutEmptyFolders(template: Template, mayGo: (folder: Source) => boolean): Template {
	const isDispensable = (source: Source): boolean => source.kind === 'folder' && mayGo(source);
	if (!template.sources.some(source => isDispensable(source))) {
		return template;
	}

	const needed = new Set(
		template.sources.filter(source => !isDispensable(source)).flatMap(({name}) => namesUpFrom(name)),
	);
	return {...template, sources: template.sources.filter(({name}) => needed.has(name))};
}

function namesUpFrom(name: string): string[] {
	return name === '' ? [] : [name, ...namesUpFrom(parentOf(name))];
}
