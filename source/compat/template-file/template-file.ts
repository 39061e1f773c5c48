import path from 'node:path';
import type {Value} from '../../core/value.js';
import {writeTree} from '../../jobs/write-tree.js';
import type {Host} from '../../jobs/host.js';
import type {FileChange, PreviewOptions, Report} from '../../jobs/report.js';
import {Run} from '../../jobs/run.js';
import {Engine} from '../../template/index.js';
import {renderAll} from '../files.js';
import {adopt, bareScope} from '../values.js';
import {templateFileSettings} from './dialect.js';
import {filesMatching, isGlob} from './matches.js';

export type TemplateFileRequest = PreviewOptions & {
	readonly data: string;
	readonly glob: string;
	readonly dest: string;
};

/** Renders the files that a glob matches, side by side into one folder. */
export async function templateFile(request: TemplateFileRequest, host: Host): Promise<Report> {
	return Run.perform(host, async run => {
		const {glob} = request;
		const {store} = await adopt(await run.parameterFiles.mapping(request.data, 'parameter file'), run);
		// A plain name that matches nothing is still read, to say what is wrong with it.
		const files = isGlob(glob) ? await filesMatching(glob) : [glob];
		if (files.length === 0) {
			run.problems.warn({code: 'no-match', message: `No file matches ${glob}.`});
		}

		return renderFlat(files, store.root, request, run);
	});
}

/** The same with values that are at hand, and with nothing said if no file matches. */
export async function renderGlobInto(glob: string, dest: string, values: Value): Promise<Report> {
	return Run.perform({}, async run => renderFlat(await filesMatching(glob), values, {dest}, run));
}

async function renderFlat(
	files: readonly string[],
	values: Value,
	request: PreviewOptions & {readonly dest: string},
	run: Run,
): Promise<{changes: FileChange[]}> {
	const {problems} = run;
	const rendering = {engine: new Engine(templateFileSettings, problems), scope: bareScope(values), problems};
	const tree = await renderAll(files, file => path.basename(file), rendering, run);
	return {changes: await writeTree(tree, request.dest, request, run)};
}
