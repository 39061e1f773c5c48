import {Pacer} from '../core/pacing.js';
import {ParamplateError, Problems} from '../core/problem.js';
import {isScalar, type Mapping, type Value} from '../core/value.js';
import {resolveParameters, type ResolveOptions} from '../manifest/resolve-parameters.js';
import type {Manifest} from '../manifest/manifest.js';
import {flatMapOf} from '../parameters/flat-map.js';
import type {OverwritePolicy} from '../parameters/layering.js';
import {Parameters} from '../parameters/parameters.js';
import {ParameterFiles} from '../parameters/parameter-files.js';
import type {Scope} from '../template/index.js';
import type {Host} from './host.js';
import {listingOf} from './params/listing.js';
import type {FileChange, Report} from './report.js';

/** A shorter secret would match by chance. */
const shortestTelling = 4;

/** What the steps of one job share. */
export class Run {
	readonly host: Host;
	readonly problems = new Problems();
	readonly pacer: Pacer;
	readonly parameterFiles: ParameterFiles;
	/** The absolute paths of what the job reads. */
	readonly inputs = new Set<string>();
	readonly #values: Value[] = [];
	readonly #layered = new Map<string, Mapping>();

	private constructor(host: Host) {
		this.host = host;
		this.pacer = new Pacer(host);
		this.parameterFiles = new ParameterFiles({signal: host.signal, onInput: this.noteInput});
	}

	/** Runs a job. Whichever step refuses, the error carries every problem that was found until then. */
	static async perform<Result extends {readonly changes: readonly FileChange[]}>(
		host: Host,
		job: (run: Run) => Promise<Result>,
	): Promise<Result & Report> {
		const run = new Run(host);
		try {
			return {...(await job(run)), problems: run.problems.all};
		} catch (error) {
			if (!(error instanceof ParamplateError)) {
				throw error;
			}

			run.problems.addAll(error.problems);
			throw new ParamplateError(run.problems.all);
		}
	}

	readonly noteInput = (file: string): void => {
		this.inputs.add(file);
		this.host.onInput?.(file);
	};

	/** Completes the parameters by a manifest, if there is one, and checks them. */
	async finalizeParameters(
		parameters: Parameters,
		manifest: Manifest | undefined,
		interview: ResolveOptions,
	): Promise<Scope> {
		const scope = manifest
			? await resolveParameters(manifest, parameters, interview)
			: parameters.finalize(interview.delimiters);
		this.#values.push(scope.value);
		this.host.onParameters?.(listingOf(scope.value, parameters.store.overwrites));
		return scope;
	}

	/** What these parameter files give by themselves. Most packages have the same ones, so the result is shared, and must not be changed. */
	async layered(files: readonly string[], policy: OverwritePolicy): Promise<Mapping> {
		const key = JSON.stringify([files, policy]);
		const values =
			this.#layered.get(key) ??
			(
				await Parameters.load(
					{params: files, ...policy},
					{parameterFiles: this.parameterFiles, problems: new Problems()},
				)
			).store.root;
		this.#layered.set(key, values);
		return values;
	}

	/** The texts that give a secret away, wherever they stand. */
	secretTexts(): string[] {
		const leaves = this.#values.flatMap(root => [...flatMapOf(root).values()]);
		const texts = leaves.flatMap(leaf =>
			isScalar(leaf) && leaf.secret ? [...leaf.text.split(/\r?\n/), JSON.stringify(leaf.text).slice(1, -1)] : [],
		);
		return [...new Set(texts.map(text => text.trim()))].filter(text => text.length >= shortestTelling);
	}
}
