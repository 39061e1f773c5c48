import {isInside} from '../../core/paths.js';
import type {Plan} from '../../plan/plan.js';
import type {Config, ConfigReader} from '../config/read-config.js';
import type {JobRun} from '../job-run.js';
import {formatPlan} from './format-plan.js';
import {formatterOf} from './load-formatter.js';
import {suggestFormatter} from './suggest-formatter.js';
import type {WorkspaceFormatter} from './workspace-formatter.js';

type Workspace = {readonly config: Config | undefined; readonly formatter: WorkspaceFormatter | undefined};

/** The formatters of one run of `new` or `update`, whose packages may lie in several workspaces. */
export class Formatters {
	readonly #configOf: ConfigReader;
	readonly #run: JobRun;
	/** By root. */
	readonly #workspaces = new Map<string, Promise<Workspace>>();
	readonly #rootsWithFormatter = new Set<string>();

	constructor(configOf: ConfigReader, run: JobRun) {
		this.#configOf = configOf;
		this.#run = run;
	}

	async of(root: string): Promise<WorkspaceFormatter | undefined> {
		const workspace = this.#workspaces.get(root) ?? this.#read(root);
		this.#workspaces.set(root, workspace);
		return (await workspace).formatter;
	}

	/** Whether `of` has given a formatter for this workspace. */
	isSetIn(root: string): boolean {
		return this.#rootsWithFormatter.has(root);
	}

	/** The last step of planning. It covers the workspaces whose formatter was asked for. */
	async finish(plan: Plan): Promise<void> {
		const {problems} = this.#run;
		problems.throwIfErrors();
		for (const [root, workspace] of this.#workspaces) {
			const {config, formatter} = await workspace;
			if (formatter) {
				await formatPlan(plan, formatter, problems);
			} else if ([...plan.conflicts].some(file => isInside(file, root))) {
				suggestFormatter(root, config, problems);
			}
		}
	}

	async #read(root: string): Promise<Workspace> {
		const config = await this.#configOf(root);
		const formatter = formatterOf(config, root, this.#run);
		if (formatter) {
			this.#rootsWithFormatter.add(root);
		}

		return {config, formatter};
	}
}
