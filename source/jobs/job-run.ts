import {Pacer} from '../core/pacing.js';
import {ParamplateError, Problems} from '../core/problem.js';
import type {Mapping, Value} from '../core/value.js';
import type {Manifest} from '../manifest/manifest.js';
import type {ResolveOptions} from '../manifest/resolve-parameters.js';
import type {WorkspaceValues} from '../parameters/built-ins.js';
import type {OverwritePolicy} from '../parameters/layering.js';
import {ParameterFiles} from '../parameters/parameter-files.js';
import {Parameters} from '../parameters/parameters.js';
import type {Scope} from '../template/index.js';
import type {JobHost} from './job-host.js';
import {listParameters} from './params/list-parameters.js';
import {workspaceValues} from './params/workspace-values.js';
import type {FileChange, Report} from './report.js';

/** The state that all steps of one run of a job share: its problems, its inputs and its parameter files. */
export class JobRun {
	readonly host: JobHost;
	readonly problems: Problems;
	readonly pacer: Pacer;
	readonly parameterFiles: ParameterFiles;
	/** The absolute paths of what the job reads. */
	readonly inputs: Set<string>;
	/** Each set of parameters that the job renders with. Diffs must hide the secrets in them. */
	readonly finalParameters: Value[];
	readonly #layeredFiles = new Map<string, Mapping>();
	#workspaceValues: WorkspaceValues;

	/** A part of a run shares all with the `whole` but its problems. */
	private constructor(host: JobHost, problems: Problems, whole?: JobRun) {
		this.host = host;
		this.problems = problems;
		this.pacer = whole?.pacer ?? new Pacer(host);
		this.inputs = whole?.inputs ?? new Set();
		this.finalParameters = whole?.finalParameters ?? [];
		this.#workspaceValues = whole ? whole.#workspaceValues : workspaceValues();
		this.parameterFiles =
			whole?.parameterFiles ??
			new ParameterFiles({signal: host.signal, onInput: this.noteInput, watchesImports: host.onInput !== undefined});
	}

	/** Runs a job, and adds its problems to its result. If a step throws, the error has all problems found so far. */
	static async perform<Result extends {readonly changes: readonly FileChange[]}>(
		host: JobHost,
		job: (run: JobRun) => Promise<Result>,
	): Promise<Result & Report> {
		const run = new JobRun(host, new Problems({isStrict: host.isStrict}));
		try {
			const result = await job(run);
			return {...result, problems: run.problems.all};
		} catch (error) {
			if (!(error instanceof ParamplateError)) {
				throw error;
			}

			run.problems.addAll(error.problems);
			throw new ParamplateError(run.problems.all);
		}
	}

	/** The same run, for a part of the job whose problems are collected apart. */
	reportingTo(problems: Problems): JobRun {
		return new JobRun(this.host, problems, this);
	}

	/** The same run, for steps whose parameters the user is not to be shown. */
	unwatched(): JobRun {
		return new JobRun({...this.host, onParameters: undefined}, this.problems, this);
	}

	/** The same run, in which `@packages` has this folder if the workspace has no package yet. */
	assumingPackage(folder: string): JobRun {
		const {git, packages} = this.#workspaceValues;
		const run = this.reportingTo(this.problems);
		run.#workspaceValues = {git, packages: () => (packages().length > 0 ? packages() : [folder])};
		return run;
	}

	/** Notes a file or folder that the job reads, so that it is not overwritten, and `--watch` watches it. */
	readonly noteInput = (file: string): void => {
		this.inputs.add(file);
		this.host.onInput?.(file);
	};

	/** Completes the parameters by a manifest, if there is one, and checks them. */
	async finalizeParameters(
		parameters: Parameters,
		manifest: Manifest | undefined,
		options: ResolveOptions,
	): Promise<Scope> {
		parameters.builtIns.workspace = this.#workspaceValues;
		const resolver = manifest && (await import('../manifest/resolve-parameters.js'));
		const scope = resolver
			? await resolver.resolveParameters(manifest, parameters, options)
			: parameters.finalize(options.delimiters);
		this.finalParameters.push(scope.value);
		this.host.onParameters?.(listParameters(scope.value, parameters.store.overwrites));
		return scope;
	}

	/** The values that these files give alone. Most packages have the same files, so callers share the result. */
	async layerParameterFiles(files: readonly string[], policy: OverwritePolicy): Promise<Mapping> {
		const key = JSON.stringify([files, policy]);
		const cached = this.#layeredFiles.get(key);
		if (cached) {
			return cached;
		}

		const context = {parameterFiles: this.parameterFiles, problems: Problems.ignored()};
		const {store} = await Parameters.load({params: files, ...policy}, context);
		this.#layeredFiles.set(key, store.root);
		return store.root;
	}
}
