import path from 'node:path';
import {ParamplateError, usageError} from '../../core/problem.js';
import {causeOf} from '../../core/system-error.js';
import {realPath} from '../../files/real-path.js';
import type {Host} from '../host.js';
import {mirror, type MirrorRequest} from '../mirror/mirror.js';
import {isPreview, type Report} from '../report.js';
import {WatchedInputs} from './watched-inputs.js';

export type Watcher = Host & {
	readonly signal: AbortSignal;
	/** Told of each run, whether it succeeded or not. */
	readonly onReport: (report: Report) => void;
};

/** Mirrors now, and again whenever an input changes, until the signal says stop. */
export async function watch(request: MirrorRequest, watcher: Watcher): Promise<void> {
	const {signal, onReport} = watcher;
	if ([...(request.params ?? []), ...(request.validator ?? []), request.schema].includes('-')) {
		throw usageError('--watch cannot read standard input, which comes only once.');
	}

	const inputs = new WatchedInputs(realPath(request.dest), error =>
		onReport({
			changes: [],
			problems: [{severity: 'warning', code: 'watch-failed', message: `Cannot watch: ${causeOf(error)}.`}],
		}),
	);
	signal.addEventListener('abort', inputs.stop);
	let [isPrecaution, lastProblems] = [false, ''];
	try {
		while (!signal.aborted) {
			const read = new Set<string>();
			const report = await mirror(request, {...watcher, onInput: file => read.add(file)}).catch(asReport);
			const isNews =
				!isPrecaution ||
				(report.changes.length > 0 && !isPreview(request)) ||
				JSON.stringify(report.problems) !== lastProblems;
			inputs.ignoreOutputs(isPreview(request) ? [] : report.changes.map(change => path.resolve(change.path)));
			const hasNewInputs = await inputs.watch(read);
			if (isNews && !signal.aborted) {
				onReport(report);
			}

			// What changed before it was watched would go unseen, so a run that found a new input is followed by another.
			[isPrecaution, lastProblems] = [!(await inputs.nextChange(hasNewInputs)), JSON.stringify(report.problems)];
		}
	} finally {
		await inputs.close();
	}
}

function asReport(error: unknown): Report {
	if (error instanceof ParamplateError && !error.problems.some(({code}) => code === 'usage')) {
		return {changes: [], problems: error.problems};
	}

	throw error;
}
