import {flatKey, type KeyPath} from '../core/key-path.js';
import {nearest} from '../core/did-you-mean.js';
import {SourceText} from '../core/place.js';
import {Problems} from '../core/problem.js';
import {describeValue, isScalar, type Scalar, type Value} from '../core/value.js';
import {Engine, isTrue, type Scope} from '../template/index.js';
import type {Escaper} from '../formats/escape/piece.js';
import {checkCondition, marksFor, withoutMarks} from './field-syntax.js';
import {overlaps, type Manifest} from './manifest.js';

/** Renders the strings of a manifest, and decides its conditions. */
export class Fields {
	readonly #manifest: Manifest;
	readonly #problems: Problems;
	readonly #expandsValues: boolean;

	constructor(manifest: Manifest, problems: Problems, expandsValues = false) {
		this.#manifest = manifest;
		this.#problems = problems;
		this.#expandsValues = expandsValues;
	}

	/** Gives nothing if it cannot be rendered. */
	value(field: Value, scope: Scope): Value | undefined {
		const problems = new Problems();
		const value = this.#engineFor(field, problems).renderValue(field, scope, this.#manifest.source);
		this.#problems.addAll(problems.all);
		return problems.hasErrors ? undefined : value;
	}

	/** Text in which each value is spelled for the file that it goes into, or by a `speller`. */
	fragment(field: Scalar, scope: Scope, outputName: string, speller?: Escaper): Scalar | undefined {
		const problems = new Problems();
		const {text, secret, standsInFor} = this.#engineFor(field, problems).renderText(
			new SourceText(field.origin.file, field.text),
			scope,
			outputName,
			speller,
		);
		this.#problems.addAll(problems.all.map(problem => ({...problem, ...field.origin})));
		return problems.hasErrors ? undefined : {...field, text, secret, standsInFor};
	}

	text(field: Value, scope: Scope): Scalar | undefined {
		const value = this.value(field, scope);
		if (value && !isScalar(value)) {
			this.#problems.error({
				code: 'not-text',
				message: `This gives ${describeValue(value)}, where text is needed.`,
				hint: 'Add | join ", " or | json.',
				...field.origin,
			});
			return undefined;
		}

		return value;
	}

	holds(condition: Scalar | undefined, scope: Scope): boolean {
		return !condition || isTrue(condition.kind === 'boolean' ? condition : this.evaluate(condition, scope));
	}

	/** What a `when` or an `each` gives. */
	evaluate(expression: Scalar, scope: Scope): Value | undefined {
		for (const path of checkCondition(expression, this.#problems)) {
			this.#warnIfMistyped(path, expression, scope);
		}

		return new Engine({expandsValues: this.#expandsValues}, this.#problems).evaluate(withoutMarks(expression), scope);
	}

	/** What is missing counts as false, so a typo would go unnoticed. */
	#warnIfMistyped(path: KeyPath, {origin}: Scalar, scope: Scope): void {
		const {parameters} = this.#manifest;
		const text = flatKey(path);
		const isKnown =
			parameters.some(rule => overlaps(rule.path, path)) ||
			scope.lookUp({kind: 'reference', text, outward: 0, isLocal: false, path});
		const meant = isKnown
			? undefined
			: (nearest(
					text,
					parameters.map(({name}) => name),
				) ?? scope.suggest(path));
		if (meant !== undefined) {
			this.#problems.warn({
				code: 'missing-condition',
				message: `There is no value for ${text}.`,
				hint: `Did you mean ${meant}?`,
				...origin,
			});
		}
	}

	#engineFor(field: Value, problems: Problems): Engine {
		return new Engine(
			{delimiters: marksFor(field, this.#manifest.delimiters), expandsValues: this.#expandsValues},
			problems,
		);
	}
}
