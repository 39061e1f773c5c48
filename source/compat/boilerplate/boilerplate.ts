import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import type {Output} from '../../core/output.js';
import {isInside, outermost, relativePath} from '../../core/paths.js';
import {realPath} from '../../files/real-path.js';
import {copiedFile, renderedFile} from '../../generate/render-file.js';
import {OutputTree} from '../../generate/output-tree.js';
import {writeTrees, type DestinedTree} from '../../jobs/write-tree.js';
import type {Host} from '../../jobs/host.js';
import type {PreviewOptions, Report} from '../../jobs/report.js';
import {Run} from '../../jobs/run.js';
import type {Delimiters} from '../../template/index.js';
import {noteTemplate} from '../files.js';
import {adopt} from '../values.js';
import {readDefinition, type Definition, type Replacement} from './definition.js';
import {replacing} from './dialect.js';

export type BoilerplateRequest = PreviewOptions & {readonly definition: string; readonly outDir?: string};

/** An output, with the real folder that its name starts from. */
type Addressed = {readonly output: Output; readonly folder: string};

/** Makes each file that a replacement definition lists. */
export async function boilerplate(request: BoilerplateRequest, host: Host): Promise<Report> {
	return Run.perform(host, async run => {
		const definition = readDefinition(request.definition, request.outDir, run);
		refuseTwins(definition, run);
		const outputs = await run.problems.attemptAll(
			definition.replacements,
			async (replacement): Promise<Addressed | undefined> => {
				const {out} = replacement;
				const folder =
					out !== definition.outDir && isInside(out, definition.outDir) ? definition.outDir : path.dirname(out);
				const output = await outputOf(replacement, relativePath(folder, out), definition.sigils, run);
				return output && {output, folder: realPath(folder)};
			},
		);
		run.problems.throwIfErrors();
		return {
			changes: await writeTrees(
				parcelsOf(
					outputs.filter(output => output !== undefined),
					run,
				),
				request,
				run,
			),
		};
	});
}

function refuseTwins({replacements}: Definition, {problems}: Run): void {
	const firsts = new Map<string, Replacement>();
	for (const replacement of replacements) {
		const {out, origin} = replacement;
		const first = firsts.get(out) ?? replacement;
		firsts.set(out, first);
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
	run: Run,
): Promise<Output | undefined> {
	const source = noteTemplate(template, run);
	if (!placeholders) {
		return copiedFile(source, name);
	}

	const {store} = await adopt(placeholders, run);
	return renderedFile(source, name, replacing(store.root, sigils, run.problems));
}

/** Outputs may land far apart. Each goes with the outermost folder that any of them needs, and no folder above that is locked. */
function parcelsOf(outputs: readonly Addressed[], {problems}: Run): DestinedTree[] {
	const folders = [...new Set(outputs.map(({folder}) => folder))];
	return outermost(folders).map(root => {
		const tree = new OutputTree(problems);
		for (const {output, folder} of outputs.filter(addressed => isInside(addressed.folder, root))) {
			tree.add({...output, name: relativePath(root, path.join(folder, output.name))});
		}

		return {tree: tree.outputs, folder: root};
	});
}
