import {displayPath} from '../../core/display-path.js';
import {usageError} from '../../core/problem.js';
import type {JobHost} from '../job-host.js';
import {JobRun} from '../job-run.js';
import type {FileChange, Report} from '../report.js';
import {writeTrees} from '../write-tree.js';
import {renderMirror, renderOneFile, resolveMirrorSource, type MirrorRequest} from './render-mirror.js';

export type {MirrorRequest};

type MirrorResult = {
	readonly changes: readonly FileChange[];
	/** Under `--dest -`, the one output, which is not written but handed back to be printed. */
	readonly printed?: Uint8Array;
};

/** Copies a folder to a destination, rendering its templates on the way. The source may also be one template. */
export async function mirror(request: MirrorRequest, host: JobHost = {}): Promise<MirrorResult & Report> {
	return JobRun.perform(host, async run => {
		if (request.dest === '-') {
			return {changes: [], printed: await renderToPrint(request, run)};
		}

		const tree = await renderMirror(request, run);
		return {changes: await writeTrees([tree], request, run)};
	});
}

async function renderToPrint(request: MirrorRequest, run: JobRun): Promise<Uint8Array> {
	const source = resolveMirrorSource(request, run);
	if (source.isFolder) {
		throw usageError(`--dest - prints one file, but ${displayPath(source.path)} is a folder.`);
	}

	const {output} = await renderOneFile(source.path, request, run);
	run.problems.throwIfErrors();
	return output.entry.content;
}
