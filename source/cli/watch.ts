import {usageError} from '../core/problem.js';
import type {PreviewOptions} from '../jobs/report.js';
import type {WatchedJob} from '../jobs/watch/watch.js';
import {exitCodes} from './exit-codes.js';
import type {Session} from './session.js';

/** `--watch`: prints the report of each run, until Ctrl-C. */
export async function keepWatching(job: WatchedJob, options: PreviewOptions, session: Session): Promise<number> {
	if (options.check) {
		throw usageError('--watch does not go with --check.');
	}

	const {watch} = await import('../jobs/watch/watch.js');
	await watch(job, options, {
		...session.host(),
		onReport(report) {
			session.printReport(report, options);
			session.note('Watching for changes. Press Ctrl-C to stop.');
		},
	});
	return exitCodes.done;
}
