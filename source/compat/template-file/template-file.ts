import path from 'node:path';
import type {Value} from '../../core/value.js';
import {writeTree} from '../../jobs/write-tree.js';
import type {JobHost} from '../../jobs/job-host.js';
import type {FileChange, PreviewOptions, Report} from '../../jobs/report.js';
import {JobRun} from '../../jobs/job-run.js';
import {renderAll} from '../files.js';
import {useAsParameters, bareScope} from '../values.js';
import {templateFileSettings} from './dialect.js';
import {filesMatching, isGlob} from './glob.js';

export type TemplateFileRequest = PreviewOptions & {
	readonly data: string;
	readonly glob: string;
	readonly dest: string;
};

/** Renders the files that a glob matches, side by side into one folder. */
export async function templateFile(request: TemplateFileRequest, host: JobHost): Promise<Report> {
	return JobRun.perform(host, async run => {
		const {glob} = request;
		const data = await run.parameterFiles.mapping(request.data, 'parameter file');
		const {store} = await useAsParameters(data, run);
		// A plain name that matches nothing is still read, to say what is wrong with it.
		const files = isGlob(glob) ? await filesMatching(glob) : [glob];
		if (files.length === 0) {
			run.problems.warn({code: 'no-match', message: `No file matches ${glob}.`});
		}

		return renderFlat(files, store.root, request, run);
	});
}

/** The same for the library, which passes values and not a file. A glob that matches nothing gives no warning. */
export async function renderGlobInto(glob: string, dest: string, values: Value): Promise<Report> {
	return JobRun.perform({}, async run => renderFlat(await filesMatching(glob), values, {dest}, run));
}

/** Each output gets its template's file name, without the folders. */
async function renderFlat(
	files: readonly string[],
	values: Value,
	request: PreviewOptions & {readonly dest: string},
	run: JobRun,
): Promise<{changes: FileChange[]}> {
	const {problems} = run;
	const context = {settings: templateFileSettings(), scope: bareScope(values), problems};
	const tree = await renderAll(files, file => path.basename(file), context, run);
	return {changes: await writeTree(tree, request.dest, request, run)};
}
