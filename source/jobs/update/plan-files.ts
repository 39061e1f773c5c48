import type {Baseline} from '../../core/snapshot.js';
import type {UpdatedBaseline, UpdatePlanOptions} from '../../plan/update/plan-update.js';
import {matchSkipped, skippedAfterReset} from '../../plan/update/skipped-files.js';
import type {RecordEntry} from '../../record/record.js';
import type {RenderedPackage} from '../package/render-package.js';
import {planUpdateKeepingIgnored} from './keep-git-ignored-files.js';

type Skipped = Pick<RecordEntry, 'skipped'>;

/** Plans the update of a package's files, but for those that it skips and those whose source git now ignores. */
export function planFiles(
	rendered: RenderedPackage,
	baseline: Baseline & Skipped,
	options: UpdatePlanOptions,
): UpdatedBaseline & Skipped {
	if (!baseline.skipped?.length) {
		return planUpdateKeepingIgnored(rendered, baseline, options);
	}

	const newFiles = rendered.tree.filter(({entry}) => entry.kind !== 'folder').map(({name}) => name);
	const names = [...baseline.snapshots.keys(), ...newFiles];
	const skipped = skippedAfterReset(baseline.skipped, names, options.isReset);
	const isSkipped = matchSkipped(skipped, names);
	return {...planUpdateKeepingIgnored(rendered, baseline, {...options, isSkipped}), skipped};
}
