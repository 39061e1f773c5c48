import path from 'node:path';
import {displayPath} from '../core/display-path.js';
import {limits} from '../core/limits.js';
import type {Output} from '../core/output.js';
import type {SourceText} from '../core/place.js';
import {decodeData, readBytes, regularFile, type RegularFile} from '../files/read.js';
import {realLocation} from '../files/real-path.js';
import {renderToOutput} from '../generate/render-file.js';
import {OutputTree} from '../generate/output-tree.js';
import type {JobRun} from '../jobs/job-run.js';
import type {RenderContext} from '../template/index.js';

/** Notes a template as an input of the run. A link is not resolved, so that `--prune` removes the link. */
export function noteTemplate(given: string, run: JobRun): RegularFile {
	const template = regularFile(realLocation(given), 'template');
	run.noteInput(template.file);
	return template;
}

/** The text of a JSON or YAML file that is an input of the run. */
export function readInputText(file: string, role: string, run: JobRun): SourceText {
	run.noteInput(path.resolve(file));
	return decodeData(readBytes(file, {name: role, limit: limits.parameterFileBytes}), displayPath(file));
}

/** Renders each template as the output that `nameOf` names. */
export async function renderAll(
	files: readonly string[],
	nameOf: (file: string) => string,
	context: RenderContext,
	run: JobRun,
): Promise<Output[]> {
	const {problems, pacer} = run;
	const tree = new OutputTree(problems);
	for (const [done, file] of files.entries()) {
		const source = problems.attempt(() => noteTemplate(file, run));
		const output = source && renderToOutput(source, nameOf(file), context);
		if (output) {
			tree.add(output);
		}

		if (pacer.isDue) {
			await pacer.pause({stage: 'rendering', done, total: files.length});
		}
	}

	return tree.outputs;
}
