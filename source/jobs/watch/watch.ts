import path from 'node:path';
import {ParamplateError} from '../../core/problem.js';
import {causeOf} from '../../core/system-error.js';
import type {JobHost} from '../job-host.js';
import {isPreview, type PreviewOptions, type Report} from '../report.js';
import {WatchedInputs} from './watched-inputs.js';

export type WatchHost = JobHost & {
	/** Ends the watch. */
	readonly signal: AbortSignal;
	/** Called after each run, whether it succeeded or not. */
	readonly onReport: (report: Report) => void;
};

/** One run of a mirror, or of the config's targets. */
export type WatchedJob = (host: JobHost) => Promise<Report>;

/** `--watch`: runs a job now, and again whenever an input changes, until the host's signal is aborted. */
export async function watch(job: WatchedJob, options: PreviewOptions, host: WatchHost): Promise<void> {
	const {signal, onReport} = host;
	const inputs = new WatchedInputs(error => onReport(watchFailureReport(error)));
	signal.addEventListener('abort', inputs.stop);

	// An input may change after a run has read it and before it is watched. So a run that finds a new input is followed
	// by a recheck, which is reported only if it writes something or finds other problems.
	let isRecheck = false;
	let lastProblems = '';
	try {
		while (!signal.aborted) {
			const readFiles = new Set<string>();
			const report = await runOnce(job, {
				...host,
				onDestination: inputs.addDestination,
				onInput: file => readFiles.add(file),
			});
			const writtenFiles = isPreview(options) ? [] : report.changes.map(change => path.resolve(change.path));
			inputs.ignoreOutputs(writtenFiles);
			const hasNewInputs = await inputs.watch(readFiles);

			const problems = JSON.stringify(report.problems);
			const isWorthReporting = !isRecheck || writtenFiles.length > 0 || problems !== lastProblems;
			if (isWorthReporting && !signal.aborted) {
				onReport(report);
			}

			if (!hasNewInputs) {
				await inputs.waitForChange();
			}

			const hasChanged = await inputs.takeChanges();
			isRecheck = !hasChanged;
			lastProblems = problems;
		}
	} finally {
		await inputs.close();
	}
}

/** Bad input is only reported, since the next save may mend it. A wrong command line ends the watch. */
async function runOnce(job: WatchedJob, host: JobHost): Promise<Report> {
	try {
		return await job(host);
	} catch (error) {
		if (!(error instanceof ParamplateError) || error.problems.some(({code}) => code === 'usage')) {
			throw error;
		}

		return {changes: [], problems: error.problems};
	}
}

function watchFailureReport(error: unknown): Report {
	const message = `Cannot watch: ${causeOf(error)}.`;
	return {changes: [], problems: [{severity: 'warning', code: 'watch-failed', message}]};
}
