import type {Problems} from '../../core/problem.js';
import type {Matcher} from '../../files/globs.js';
import type {Side} from '../../merge/versions.js';
import type {Assignment} from '../../parameters/assignment.js';
import {Destination} from '../../plan/destination.js';
import type {EditQueue} from '../../plan/edits/edit-queue.js';
import type {Plan} from '../../plan/plan.js';
import type {Formatters} from '../formatting/formatters.js';
import type {PackageSelection} from '../package/find-packages.js';
import type {RenderedPackage} from '../package/render-package.js';
import type {SelectedEntry} from '../package/select-entries.js';
import type {PreviewOptions} from '../report.js';
import type {JobRun} from '../job-run.js';
import type {TemplateLoader} from '../templates/template-loader.js';
import type {Preference} from './preferences.js';
import type {UnsetKeys} from './unset-answers.js';
import type {WorkspaceEdits} from './workspace-edits.js';

/** The arguments and flags of `update`. */
export type UpdateRequest = PackageSelection &
	PreviewOptions & {
		/** Globs for the files that take the template's version, whatever the user did to them. */
		readonly reset?: readonly string[];
		/** Globs for the files that are the package's own from now on. */
		readonly skip?: readonly string[];
		readonly prefer?: Preference;
		/** Puts back the parts that the template manages. */
		readonly restore?: boolean;
		/** The flat keys of the answers to drop. */
		readonly unset?: readonly string[];
		/** The config's file, if it is not the one at the workspace's root. */
		readonly config?: string;
		readonly useEnv?: boolean;
		readonly trust?: boolean;
	};

/** What the steps of one package's update share. */
export type UpdateContext = {
	readonly request: UpdateRequest;
	readonly run: JobRun;
	readonly templates: TemplateLoader;
	readonly formatters: Formatters;
	/** Accepts the files that `--reset` names. */
	readonly isReset: Matcher;
	/** The side that wins each clash, under `--prefer`. */
	readonly prefer?: Side;
	/** The part of the request's assignments that is meant for one entry. */
	readonly assignmentsFor: (selected: SelectedEntry) => readonly Assignment[];
	readonly unset?: UnsetKeys;
	/** Hears of what each template gives, which includes the files that are skipped. */
	readonly onRendered?: (rendered: RenderedPackage) => void;
	/** The problems of this package alone. */
	readonly problems: Problems;
	/** The package's folder in the run's plan. */
	readonly destination: Destination;
	/** The edits that all packages make to shared files. They are planned once the last package has been. */
	readonly editQueue: EditQueue;
	readonly workspaceEdits: WorkspaceEdits;
};

/** A link that the user has put in the place of a file is their edit, so an update does not write through it. */
export function packageDestination(folder: string, plan: Plan): Destination {
	return new Destination(folder, plan, {replacesFileLinks: true});
}
