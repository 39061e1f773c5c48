import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import type {Output} from '../../core/output.js';
import {isInside, outermost, relativePath} from '../../core/paths.js';
import {realPath} from '../../files/real-path.js';
import {copyToOutput, renderToOutput} from '../../generate/render-file.js';
import {OutputTree} from '../../generate/output-tree.js';
import {writeTrees, type TreeWithDestination} from '../../jobs/write-tree.js';
import type {JobHost} from '../../jobs/job-host.js';
import type {PreviewOptions, Report} from '../../jobs/report.js';
import {JobRun} from '../../jobs/job-run.js';
import type {Delimiters} from '../../template/index.js';
import {noteTemplate} from '../files.js';
import {useAsParameters} from '../values.js';
import {readDefinition, type Definition, type Replacement} from './definition.js';
import {replacementContext} from './dialect.js';

export type BoilerplateRequest = PreviewOptions & {readonly definition: string; readonly outDir?: string};

/** An output, with the real folder that its name starts from. */
type PlacedOutput = {readonly output: Output; readonly folder: string};

/** Makes each file that a replacement definition lists. */
export async function boilerplate(request: BoilerplateRequest, host: JobHost): Promise<Report> {
	return JobRun.perform(host, async run => {
		const definition = readDefinition(request.definition, request.outDir, run);
		reportDuplicateOutputs(definition, run);
		const results = await run.problems.attemptAll(definition.replacements, async replacement =>
			placedOutputOf(replacement, definition, run),
		);
		run.problems.throwIfErrors();

		const outputs = results.filter(output => output !== undefined);
		return {changes: await writeTrees(groupByFolder(outputs, run), request, run)};
	});
}

async function placedOutputOf(
	replacement: Replacement,
	{outDir, sigils}: Definition,
	run: JobRun,
): Promise<PlacedOutput | undefined> {
	const {out} = replacement;
	const isBelowOutDir = out !== outDir && isInside(out, outDir);
	const folder = isBelowOutDir ? outDir : path.dirname(out);
	const output = await outputOf(replacement, relativePath(folder, out), sigils, run);
	return output && {output, folder: realPath(folder)};
}

function reportDuplicateOutputs({replacements}: Definition, {problems}: JobRun): void {
	const firstByOutput = new Map<string, Replacement>();
	for (const replacement of replacements) {
		const {out, origin} = replacement;
		const first = firstByOutput.get(out) ?? replacement;
		firstByOutput.set(out, first);
		if (first !== replacement) {
			problems.error({
				code: 'name-collision',
				message: `This and the item on line ${first.origin.line} both give ${displayPath(out)}.`,
				hint: 'Give each an out of its own.',
				...origin,
			});
		}
	}
}

async function outputOf(
	{template, placeholders}: Replacement,
	name: string,
	sigils: Delimiters,
	run: JobRun,
): Promise<Output | undefined> {
	const source = noteTemplate(template, run);
	if (!placeholders) {
		return copyToOutput(source, name);
	}

	const {store} = await useAsParameters(placeholders, run);
	return renderToOutput(source, name, replacementContext(store.root, sigils, run.problems));
}

/** One tree for each outermost folder that has outputs. A single tree would lock their common parent. */
function groupByFolder(outputs: readonly PlacedOutput[], {problems}: JobRun): TreeWithDestination[] {
	const folders = [...new Set(outputs.map(({folder}) => folder))];
	return outermost(folders).map(root => {
		const tree = new OutputTree(problems);
		for (const {output, folder} of outputs.filter(placed => isInside(placed.folder, root))) {
			tree.add({...output, name: relativePath(root, path.join(folder, output.name))});
		}

		return {tree: tree.outputs, folder: root};
	});
}
