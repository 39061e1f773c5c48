import type {Problems} from '../core/problem.js';
import {mappingValue, type Mapping} from '../core/value.js';
import {Engine, Scope, type MissingPolicy, type Delimiters} from '../template/index.js';
import type {Assignment} from './assignment.js';
import {BuiltIns, type BuiltInOptions} from './built-ins.js';
import {Layering, type OverwritePolicy} from './layering.js';
import {ownMapping} from './normalize-keys.js';
import {Declaration} from './schema/declaration.js';
import type {Schema} from './schema/schema.js';
import type {ParameterInput, ParameterFiles} from './parameter-files.js';
import {ParameterStore} from './store.js';
import {applyValidator} from './validator.js';

export type ParameterRequest = OverwritePolicy &
	BuiltInOptions & {
		readonly params?: readonly ParameterInput[];
		/** They come after the files, in this order, and always win. */
		readonly assignments?: readonly Assignment[];
		readonly expand?: boolean;
		/** For the tags that `expand` renders. */
		readonly missing?: MissingPolicy;
		readonly validator?: readonly ParameterInput[];
		readonly schema?: ParameterInput;
	};

export type LoadContext = {
	readonly parameterFiles: ParameterFiles;
	readonly problems: Problems;
	/** What a manifest says about the parameters. */
	readonly declaration?: Declaration;
};

type Rules = {readonly validator?: Mapping; readonly schema?: Schema};

/** A run's parameters, from their files to the scope that templates see. Between `load` and `settle`, a manifest may add to them. */
export class Parameters {
	readonly store: ParameterStore;
	readonly builtIns: BuiltIns;
	readonly expands: boolean;
	readonly #missing: MissingPolicy | undefined;
	readonly #rules: Rules;
	readonly #problems: Problems;

	private constructor(
		files: readonly Mapping[],
		request: ParameterRequest,
		rules: Rules,
		{problems, declaration = Declaration.none}: Omit<LoadContext, 'parameterFiles'>,
	) {
		const declaredBySchema = rules.schema?.declaration ?? Declaration.none;
		this.store = new ParameterStore(request, declaration.and(declaredBySchema), problems);
		this.builtIns = new BuiltIns(request);
		this.expands = request.expand ?? false;
		this.#missing = request.missing;
		this.#rules = rules;
		this.#problems = problems;

		this.store.addFiles(files);
		for (const assignment of request.assignments ?? []) {
			problems.attempt(() => this.store.assign(assignment));
		}

		this.store.fillDefaults(declaredBySchema);
		refuseReservedNames(this.store.root, problems);
	}

	/** Throws if a file cannot be read, since all that follows would be misleading. Other problems are collected. */
	static async load(request: ParameterRequest, setting: LoadContext): Promise<Parameters> {
		const {parameterFiles: sources, problems} = setting;
		const files = await problems.attemptAll(request.params ?? [], async source =>
			sources.mapping(source, 'parameter file'),
		);
		const validators = await problems.attemptAll(request.validator ?? [], async source =>
			sources.mapping(source, 'validator'),
		);
		const [schema] = await problems.attemptAll(request.schema === undefined ? [] : [request.schema], async source =>
			sources.schema(source),
		);
		problems.throwIfErrors();
		problems.addAll(schema?.warnings ?? []);
		return new Parameters(files, request, {validator: layerValidators(validators, request, problems), schema}, setting);
	}

	/** From data that is at hand, with nothing to check it against. */
	static of(data: Mapping, request: ParameterRequest, problems: Problems): Parameters {
		return new Parameters([data], request, {}, {problems});
	}

	/** The values as they are now, not yet expanded or checked. */
	get uncheckedScope(): Scope {
		return new Scope(this.store.root, this.builtIns.lookUp);
	}

	/** Expands the values if that was asked for, and checks them. */
	finalize(marks?: Delimiters): Scope {
		const problems = this.#problems;
		const {validator, schema} = this.#rules;
		const expanded = this.expands
			? new Engine({delimiters: marks, missing: this.#missing, expandsValues: true}, problems).expandParameters(
					this.uncheckedScope,
				)
			: undefined;
		const root = expanded ? this.store.afterExpanding(expanded) : this.store.root;

		if (validator) {
			applyValidator(validator, root, problems);
		}

		for (const details of schema?.check({value: root}) ?? []) {
			problems.error(details);
		}

		return new Scope(root, this.builtIns.lookUp);
	}
}

function layerValidators(files: readonly Mapping[], policy: OverwritePolicy, problems: Problems): Mapping {
	const layering = new Layering(policy, problems);
	return files.reduce(
		(earlier, later) => layering.merge(earlier, ownMapping(later, problems)),
		mappingValue([], {file: 'the validators'}),
	);
}

function refuseReservedNames({entries}: Mapping, problems: Problems): void {
	for (const [name, {origin}] of entries) {
		if (name.startsWith('@')) {
			problems.error({
				code: 'reserved-name',
				message: `${name} starts with @, which is reserved for built-in values.`,
				hint: 'Rename it, or put it under another key.',
				...origin,
			});
		}
	}
}
