import type {Ajv, ValidateFunction} from 'ajv';
import {toPlain, type Plain} from '../../core/plain-data.js';
import {Problems, inputError, type Problem, type ProblemDetails} from '../../core/problem.js';
import {causeOf} from '../../core/system-error.js';
import type {Value} from '../../core/value.js';
import {bundleRefs} from './bundle-refs.js';
import {Declaration} from './declaration.js';
import {draftOf, warnOfLaterKeywords} from './drafts.js';
import {explainErrors, type CheckedValue} from './explain-errors.js';
import {findSchemaMistakes} from './find-schema-mistakes.js';
import {ajvFor} from './load-ajv.js';
import {resolveRefs, type ReadSchema, type ResolvedSchema, type SchemaDocument} from './resolve-refs.js';
import {respellKeys} from './respell-keys.js';
import {validateInTime} from './time-limit.js';

/** A JSON Schema that is ready to check values. */
export class Schema {
	readonly declaration: Declaration;
	readonly warnings: readonly Problem[];
	readonly #resolved: ResolvedSchema;
	readonly #validate: ValidateFunction;

	private constructor(resolved: ResolvedSchema, validate: ValidateFunction, warnings: readonly Problem[]) {
		this.declaration = Declaration.of(resolved);
		this.warnings = warnings;
		this.#resolved = resolved;
		this.#validate = validate;
	}

	/** `root` is the whole of `document`, or a part of it, as a parameter is of its manifest. */
	static async compile(root: Value, document: SchemaDocument, read: ReadSchema): Promise<Schema> {
		const resolved = await resolveRefs(root, document, read);
		const draft = draftOf(resolved);
		const ajv = ajvFor(draft);
		const problems = new Problems();
		warnOfLaterKeywords(resolved, draft, problems);
		findSchemaMistakes(resolved.subschemas, Object.keys(ajv.formats), problems);
		problems.throwIfErrors();
		const validate = compileWithAjv(resolved, ajv, problems);
		return new Schema(resolved, validate, problems.all);
	}

	/** The schema as plain data, with all that it refers to under `definitions`. */
	get bundled(): Record<string, Plain> {
		return bundleRefs(this.#resolved);
	}

	/** What is wrong with a value. */
	check(checked: CheckedValue): ProblemDetails[] {
		const {root} = this.#resolved;
		const value = checked.keepsKeys ? checked.value : respellKeys(checked.value, this.declaration);
		const data = toPlain(value);
		try {
			const timeout = validateInTime(this.#validate.bind(value), this.#resolved, {
				value,
				data,
				path: checked.path ?? [],
			});
			if (timeout) {
				return [timeout];
			}
		} catch (error) {
			if (error instanceof RangeError) {
				return [stackOverflowIn(root)];
			}

			throw error;
		}

		const place = (this.declaration.keyword('required') ?? root).origin;
		return explainErrors(this.#validate.errors ?? [], this.#validate.schema, {place, ...checked, value});
	}
}

function compileWithAjv(resolved: ResolvedSchema, ajv: Ajv, problems: Problems): ValidateFunction {
	const bundled = bundleRefs(resolved);
	try {
		return ajv.compile(bundled);
	} catch (error) {
		if (error instanceof RangeError) {
			throw inputError(stackOverflowIn(resolved.root));
		}

		checkAgainstMetaSchema(resolved, ajv, problems);
		problems.throwIfErrors();
		throw inputError({
			code: 'bad-schema',
			message: `This is no valid schema: ${causeOf(error)}.`,
			...resolved.root.origin,
		});
	} finally {
		// Ajv would otherwise keep each schema for as long as the process lives.
		ajv.removeSchema(bundled);
	}
}

/** Ajv's own error names no file or line. Each `$ref` target is checked by itself, so that its problems have both. */
function checkAgainstMetaSchema(resolved: ResolvedSchema, ajv: Ajv, problems: Problems): void {
	for (const schema of new Set([resolved.root, ...resolved.refTargets.values()])) {
		void ajv.validateSchema(bundleRefs({...resolved, root: schema}));
		const ownErrors = (ajv.errors ?? []).filter(({instancePath}) => !instancePath.startsWith('/definitions/'));
		for (const details of explainErrors(ownErrors, undefined, {value: schema})) {
			problems.error({...details, code: 'bad-schema'});
		}
	}
}

function stackOverflowIn({origin}: Value): ProblemDetails {
	return {
		code: 'bad-schema',
		message: 'This schema refers to itself without end, or is too large to compile.',
		...origin,
	};
}
