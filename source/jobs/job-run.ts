import {Pacer} from '../core/pacing.js';
import {ParamplateError, Problems} from '../core/problem.js';
import type {Mapping, Value} from '../core/value.js';
import type {Manifest} from '../manifest/manifest.js';
import {resolveParameters, type ResolveOptions} from '../manifest/resolve-parameters.js';
import type {OverwritePolicy} from '../parameters/layering.js';
import {ParameterFiles} from '../parameters/parameter-files.js';
import {Parameters} from '../parameters/parameters.js';
import type {Scope} from '../template/index.js';
import type {JobHost} from './job-host.js';
import {listParameters} from './params/list-parameters.js';
import type {FileChange, Report} from './report.js';

/** The state that all steps of one run of a job share: its problems, its inputs and its parameter files. */
export class JobRun {
	readonly host: JobHost;
	readonly problems = new Problems();
	readonly pacer: Pacer;
	readonly parameterFiles: ParameterFiles;
	/** The absolute paths of what the job reads. */
	readonly inputs = new Set<string>();
	/** Each set of parameters that the job renders with. Diffs must hide the secrets in them. */
	readonly finalParameters: Value[] = [];
	readonly #layeredFiles = new Map<string, Mapping>();

	private constructor(host: JobHost) {
		this.host = host;
		this.pacer = new Pacer(host);
		this.parameterFiles = new ParameterFiles({
			signal: host.signal,
			onInput: this.noteInput,
			watchesImports: host.onInput !== undefined,
		});
	}

	/** Runs a job, and adds its problems to its result. If a step throws, the error has all problems found so far. */
	static async perform<Result extends {readonly changes: readonly FileChange[]}>(
		host: JobHost,
		job: (run: JobRun) => Promise<Result>,
	): Promise<Result & Report> {
		const run = new JobRun(host);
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
		const scope = manifest
			? await resolveParameters(manifest, parameters, options)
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
