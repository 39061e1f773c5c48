import path from 'node:path';
import {relativePath} from '../../core/paths.js';
import {inputError, ParamplateError, type Problems} from '../../core/problem.js';
import {regularFile} from '../../files/read.js';
import {realLocation, realPath, statOf} from '../../files/real-path.js';
import {nameForFormat} from '../../formats/table.js';
import type {Extension} from '../../generate/extension.js';
import {FileNames} from '../../generate/file-names.js';
import type {TemplateRules} from '../../generate/generate.js';
import {OutputRules} from '../../generate/output-rules.js';
import {renderToOutput, type RenderedFile} from '../../generate/render-file.js';
import {loadStructuredRenderer, type Scope} from '../../template/index.js';

/** Where the output of a single template goes. */
export type SingleFileDestination = {
	/** A real path. Without it, the output goes to standard output. */
	readonly folder?: string;
	/** Without it, the output is named after the template. */
	readonly name?: string;
	/** The output goes beside the template, under the template's name without `.pp`. */
	readonly isInPlace: boolean;
};

type RulesAndScope = TemplateRules & {readonly scope: Scope};

/** Reads `--dest` for a single template: `-`, a folder, a file, or the template itself, which means in place. */
export function singleFileDestination(template: string, dest: string, extension: Extension): SingleFileDestination {
	if (dest === '-') {
		return {isInPlace: false};
	}

	const stats = statOf(dest);
	if (stats && !stats.isFile() && !stats.isDirectory()) {
		throw inputError({
			code: 'in-the-way',
			message: 'The destination is a pipe or a device.',
			hint: 'Pass --dest - to print, or --dry-run to write nothing.',
			file: dest,
		});
	}

	const templateFolder = realPath(path.dirname(template));
	const realDest = realPath(dest);
	if (realDest === realPath(template)) {
		return {folder: templateFolder, isInPlace: true};
	}

	const isFolder = stats?.isDirectory() === true || /[/\\]$/.test(dest);
	if (isFolder) {
		return {folder: realDest, isInPlace: realDest === templateFolder};
	}

	const inPlaceFile = path.join(templateFolder, extension.strip(path.basename(template)));
	return {folder: path.dirname(realDest), name: path.basename(realDest), isInPlace: realDest === inPlaceFile};
}

/** Renders the one template that `--src` names. Throws if the run has any error by then. */
export async function renderSingleFile(
	template: string,
	destination: SingleFileDestination,
	rules: RulesAndScope,
	problems: Problems,
): Promise<RenderedFile> {
	const {extension, settings, scope} = rules;
	const file = realLocation(template);
	const plainName = extension.strip(path.basename(file));
	const name = destination.name ?? renderName(plainName, file, rules, problems);

	const templateNames = [path.basename(file), relativePath(process.cwd(), template)];
	const outputRules = new OutputRules(rules.outputFlags);
	const strippedNames = templateNames.map(templateName => extension.strip(templateName));
	const {format, schemas} = outputRules.for([name, ...templateNames, ...strippedNames]);
	const output = renderToOutput(regularFile(file, 'template'), nameForFormat(name, plainName), {
		settings,
		scope,
		problems,
		renderStructured: matchesStructured(templateNames, rules) ? await loadStructuredRenderer() : undefined,
		format,
		checks: {schemas, rules: outputRules},
	});
	await outputRules.runQueuedChecks(problems);
	outputRules.warnOfUnused(problems);
	if (!output || problems.hasErrors) {
		throw new ParamplateError(problems.all);
	}

	return {...output, name};
}

/** A bad name is reported and stays as it is, so that the problems in the file's text are found too. */
function renderName(plainName: string, file: string, {settings, scope}: RulesAndScope, problems: Problems): string {
	const names = new FileNames({settings, problems, isRecorded: false});
	if (!names.checkStrippedName(plainName, file)) {
		return plainName;
	}

	return names.renderLastPart(plainName, file, scope) ?? plainName;
}

/** Whether `--structured` matches one of the template's names, with or without `.pp`. */
function matchesStructured(names: readonly string[], {isStructured, extension}: TemplateRules): boolean {
	return isStructured !== undefined && names.some(name => isStructured(name) || isStructured(extension.strip(name)));
}
