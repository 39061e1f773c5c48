import type {Problems} from '../core/problem.js';
import {mappingValue, type Mapping, type Value} from '../core/value.js';
import {expandParameters, Scope, type MissingPolicy, type Delimiters} from '../template/index.js';
import type {Assignment} from './assignment.js';
import {BuiltIns, type BuiltInOptions} from './built-ins.js';
import {Layering, type OverwritePolicy} from './layering.js';
import {normalizedMapping} from './normalize-keys.js';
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

/** What the finished parameters are checked against. */
type Checks = {readonly validator?: Mapping; readonly schema?: Schema};

/**
 * A run's parameters, from their files to the scope that templates see. Between `load` and `finalize`, a manifest may
 * add to them.
 */
export class Parameters {
	readonly store: ParameterStore;
	readonly builtIns: BuiltIns;
	readonly expands: boolean;
	readonly #missing: MissingPolicy | undefined;
	readonly #checks: Checks;
	readonly #problems: Problems;

	private constructor(
		files: readonly Mapping[],
		request: ParameterRequest,
		checks: Checks,
		{problems, declaration = Declaration.none}: Omit<LoadContext, 'parameterFiles'>,
	) {
		const declaredBySchema = checks.schema?.declaration ?? Declaration.none;
		this.store = new ParameterStore(request, declaration.and(declaredBySchema), problems);
		this.builtIns = new BuiltIns(request);
		this.expands = request.expand ?? false;
		this.#missing = request.missing;
		this.#checks = checks;
		this.#problems = problems;

		this.store.addFiles(files);
		for (const assignment of request.assignments ?? []) {
			problems.attempt(() => this.store.assign(assignment));
		}

		this.store.fillSchemaDefaults(declaredBySchema);
		refuseReservedNames(this.store.root, problems);
	}

	/** Throws if a file cannot be read, since every later problem would mislead. Other problems are collected. */
	static async load(request: ParameterRequest, context: LoadContext): Promise<Parameters> {
		const {parameterFiles, problems} = context;
		const files = await problems.attemptAll(request.params ?? [], async input =>
			parameterFiles.mapping(input, 'parameter file'),
		);
		const validators = await problems.attemptAll(request.validator ?? [], async input =>
			parameterFiles.mapping(input, 'validator'),
		);
		const schemaInputs = request.schema === undefined ? [] : [request.schema];
		const [schema] = await problems.attemptAll(schemaInputs, async input => parameterFiles.schema(input));
		problems.throwIfErrors();

		for (const file of parameterFiles.emptyPipes) {
			const hint = 'Check that the command which feeds it succeeded.';
			problems.warn({code: 'empty-input', message: 'This input is empty, so it gives no values.', hint, file});
		}

		for (const file of (request.assignments ?? []).flatMap(assignment => assignment.file ?? [])) {
			parameterFiles.noteInput(file);
		}

		problems.addAll(schema?.warnings ?? []);
		const validator = layerValidators(validators, request, problems);
		return new Parameters(files, request, {validator, schema}, context);
	}

	/** Parameters from data that has been read already. They have no validator or schema. */
	static of(data: Mapping, request: ParameterRequest, problems: Problems): Parameters {
		return new Parameters([data], request, {}, {problems});
	}

	/** The values as they are now, not yet expanded or checked. */
	get uncheckedScope(): Scope {
		return new Scope(this.store.root, this.builtIns.lookUp);
	}

	/** Expands the values if that was asked for, and checks them. */
	finalize(delimiters?: Delimiters): Scope {
		const problems = this.#problems;
		const {validator, schema} = this.#checks;
		const root = this.expands ? this.#expand(delimiters) : this.store.root;

		if (validator) {
			applyValidator(validator, root, problems);
		}

		for (const details of schema?.check({value: root}) ?? []) {
			problems.error(details);
		}

		return new Scope(root, this.builtIns.lookUp);
	}

	/** Renders the tags inside values, for `--expand`. */
	#expand(delimiters: Delimiters | undefined): Value {
		const settings = {delimiters, missing: this.#missing, expandsValues: true};
		const expanded = expandParameters({settings, scope: this.uncheckedScope, problems: this.#problems});
		return expanded ? this.store.coerceAndMark(expanded) : this.store.root;
	}
}

function layerValidators(files: readonly Mapping[], policy: OverwritePolicy, problems: Problems): Mapping {
	const layering = new Layering(policy, problems);
	const validator = mappingValue([], {file: 'the validators'});
	for (const file of files) {
		layering.merge(validator, normalizedMapping(file, problems));
	}

	return validator;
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
