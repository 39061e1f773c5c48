import path from 'node:path';
import {formatOf} from '../../formats/table.js';
import {relativePath} from '../../core/paths.js';
import {ParamplateError, inputError, type Problems} from '../../core/problem.js';
import {regularFile} from '../../files/read.js';
import {realLocation, realPath, statOf} from '../../files/real-path.js';
import type {Extension} from '../../generate/extension.js';
import type {TemplateRules} from '../../generate/generate.js';
import {FileNames} from '../../generate/file-names.js';
import {renderedFile, type RenderedFile} from '../../generate/render-file.js';
import {Engine, type Scope} from '../../template/index.js';

/** Where one template goes: into a real folder or else to standard output, and under this name or else its own. */
export type Target = {readonly folder?: string; readonly name?: string; readonly isInPlace: boolean};

/** `dest` is `-`, a folder, a file, or the template itself, which means beside it. */
export function targetOf(template: string, dest: string, extension: Extension): Target {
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

	const [home, real] = [realPath(path.dirname(template)), realPath(dest)];
	if (real === realPath(template)) {
		return {folder: home, isInPlace: true};
	}

	return stats?.isDirectory() || /[/\\]$/.test(dest)
		? {folder: real, isInPlace: real === home}
		: {
				folder: path.dirname(real),
				name: path.basename(real),
				isInPlace: real === path.join(home, extension.strip(path.basename(template))),
			};
}

export function renderSingleFile(
	given: string,
	target: Target,
	rules: TemplateRules & {readonly scope: Scope},
	problems: Problems,
): RenderedFile {
	const {extension, settings, isStructured, scope} = rules;
	const file = realLocation(given);
	const plainName = extension.strip(path.basename(file));
	const names = new FileNames({settings, problems, isRecorded: false});
	const name =
		target.name ??
		(names.survivesStripping(plainName, file) ? names.renderLastPart(plainName, file, scope) : undefined) ??
		plainName;
	const spellings = [path.basename(file), relativePath(process.cwd(), given)].flatMap(spelling => [
		spelling,
		extension.strip(spelling),
	]);

	// A destination such as `out.tmp` names no format, so there the template's own name decides.
	const output = renderedFile(regularFile(file, 'template'), formatOf(name) ? name : plainName, {
		engine: new Engine(settings, problems),
		scope,
		problems,
		isStructured: spellings.some(spelling => isStructured?.(spelling)),
	});
	if (!output || problems.hasErrors) {
		throw new ParamplateError(problems.all);
	}

	return {...output, name};
}
