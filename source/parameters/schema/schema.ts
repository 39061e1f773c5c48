import type {Ajv, ValidateFunction} from 'ajv';
import {flatKey, type KeyPath} from '../../core/key-path.js';
import {isTamePattern, slowPattern} from '../../core/regexp.js';
import {toPlain} from '../../core/plain-data.js';
import {Problems, inputError, type Problem, type ProblemDetails} from '../../core/problem.js';
import {causeOf} from '../../core/system-error.js';
import {endsInTime} from '../../core/time-limit.js';
import {childrenOf, isScalar, type Value} from '../../core/value.js';
import {flatMapOf} from '../flat-map.js';
import {asDeclared} from './respell-keys.js';
import {bundle} from './bundle-refs.js';
import {Declaration} from './declaration.js';
import {ajvFor, draftOf, running} from './drafts.js';
import {explain, type Subject} from './explain-errors.js';
import {textOf} from './keywords.js';
import {linkSchema, type LinkedSchema, type ReadSchema, type SchemaDocument} from './resolve-refs.js';
import {lint} from './find-schema-mistakes.js';

/** A JSON Schema that is ready to check values. */
export class Schema {
	readonly declaration: Declaration;
	readonly warnings: readonly Problem[];
	readonly #linked: LinkedSchema;
	readonly #validate: ValidateFunction;

	private constructor(linked: LinkedSchema, validate: ValidateFunction, warnings: readonly Problem[]) {
		this.declaration = Declaration.of(linked);
		this.warnings = warnings;
		this.#linked = linked;
		this.#validate = validate;
	}

	static async compile(root: Value, document: SchemaDocument, read: ReadSchema): Promise<Schema> {
		const linked = await linkSchema(root, document, read);
		const ajv = ajvFor(draftOf(linked));
		const problems = new Problems();
		lint(linked.parts, Object.keys(ajv.formats), problems);
		problems.throwIfErrors();
		const validate = compileOrExplain(linked, ajv, problems);
		return new Schema(linked, validate, problems.all);
	}

	/** What is wrong with a value. */
	check(subject: Subject): ProblemDetails[] {
		const {root} = this.#linked;
		const value = asDeclared(subject.value, this.declaration);
		const data = toPlain(value);
		running.pattern = undefined;
		try {
			if (this.#isSurelyQuick(value)) {
				this.#validate(data);
			} else if (!endsInTime(() => this.#validate(data), countValues(value))) {
				return [this.#tooSlow(value, subject.path ?? [])];
			}
		} catch (error) {
			if (!(error instanceof RangeError)) {
				throw error;
			}

			return [tooInvolved(root)];
		}

		const place = (this.declaration.keyword('required') ?? root).origin;
		return explain(this.#validate.errors ?? [], this.#validate.schema, {place, ...subject, value});
	}

	/** A time limit costs a thread, which shows when hundreds of packages each have their answers checked. */
	#isSurelyQuick(value: Value): boolean {
		const {parts, targets} = this.#linked;
		return (
			isScalar(value) &&
			value.text.length <= 100 &&
			targets.size === 0 &&
			parts.every(part => !part.entries.has('format') && isTamePattern(textOf(part, 'pattern') ?? ''))
		);
	}

	#tooSlow(value: Value, path: KeyPath): ProblemDetails {
		const {root, parts} = this.#linked;
		const {pattern, text} = running;
		if (pattern === undefined) {
			return {
				code: 'limit',
				message: 'Checking the values against this schema takes longer than the limit.',
				...root.origin,
			};
		}

		const [key] = [...flatMapOf(value)].find(([, leaf]) => isScalar(leaf) && leaf.text === text) ?? [];
		const written = parts.find(part => textOf(part, 'pattern') === pattern)?.entries.get('pattern');
		return slowPattern(flatKey(key ? [...path, key] : path) || 'these keys', (written ?? root).origin);
	}
}

/** For when Ajv runs out of stack. */
function tooInvolved({origin}: Value): ProblemDetails {
	return {
		code: 'bad-schema',
		message: 'This schema refers to itself without end, or is too large to compile.',
		...origin,
	};
}

function countValues(value: Value): number {
	return [...childrenOf(value)].reduce((count, [, child]) => count + countValues(child), 1);
}

function compileOrExplain(linked: LinkedSchema, ajv: Ajv, problems: Problems): ValidateFunction {
	const plain = bundle(linked);
	try {
		return ajv.compile(plain);
	} catch (error) {
		if (error instanceof RangeError) {
			throw inputError(tooInvolved(linked.root));
		}

		for (const value of new Set([linked.root, ...linked.targets.values()])) {
			void ajv.validateSchema(bundle({...linked, root: value}));
			const errors = (ajv.errors ?? []).filter(({instancePath}) => !instancePath.startsWith('/definitions/'));
			problems.addAll(
				explain(errors, undefined, {value}).map(details => ({...details, severity: 'error', code: 'bad-schema'})),
			);
		}

		problems.throwIfErrors();
		throw inputError({
			code: 'bad-schema',
			message: `This is no valid schema: ${causeOf(error)}.`,
			...linked.root.origin,
		});
	} finally {
		// Ajv would otherwise keep each schema for as long as the process lives.
		ajv.removeSchema(plain);
	}
}
