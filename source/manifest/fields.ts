import {flatKey, type KeyPath} from '../core/key-path.js';
import {nearest} from '../core/did-you-mean.js';
import {SourceText} from '../core/place.js';
import {Problems} from '../core/problem.js';
import {describeValue, isScalar, type Scalar, type Value} from '../core/value.js';
import {
	evaluateCondition,
	isTrue,
	renderText,
	renderValue,
	type EngineSettings,
	type Scope,
} from '../template/index.js';
import type {Escaper} from '../formats/escape/piece.js';
import {checkCondition, settingsFor, syntaxOf, withoutDelimiters} from './field-syntax.js';
import {pathsOverlap, type Manifest} from './manifest.js';

/** `masked` is the text with a placeholder for each private value, if it holds any. */
type Fragment = Scalar & {readonly masked?: string};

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

	/** Renders the strings inside a field. Gives nothing if that fails. */
	value(field: Value, scope: Scope): Value | undefined {
		const problems = new Problems();
		const {source} = syntaxOf(field, this.#manifest);
		const value = renderValue(field, {settings: this.#settingsFor(field), scope, problems}, source);
		this.#problems.addAll(problems.all);
		return problems.hasErrors ? undefined : value;
	}

	/** Renders text that goes into the file `outputName`. Values are escaped for that file, or by `escaper`. */
	fragment(field: Scalar, scope: Scope, outputName: string, escaper?: Escaper): Fragment | undefined {
		const problems = new Problems();
		const source = new SourceText(field.origin.file, field.text);
		const context = {settings: this.#settingsFor(field), scope, problems};
		const {text, masked, secret, unrecorded, standsInFor} = renderText(source, context, outputName, escaper);
		this.#problems.addAll(problems.all.map(problem => ({...problem, ...field.origin})));
		return problems.hasErrors ? undefined : {...field, text, masked, secret, unrecorded, standsInFor};
	}

	/** Renders a field that must give text. */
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

	/** Whether a `when` is true. An absent one is. */
	holds(condition: Scalar | undefined, scope: Scope): boolean {
		if (!condition) {
			return true;
		}

		return isTrue(condition.kind === 'boolean' ? condition : this.evaluate(condition, scope));
	}

	/** What a `when` or an `each` gives. */
	evaluate(expression: Scalar, scope: Scope): Value | undefined {
		const {filters} = this.#manifest;
		for (const path of checkCondition(expression, {problems: this.#problems, filters})) {
			this.#warnIfMistyped(path, expression, scope);
		}

		const settings = {filters, expandsValues: this.#expandsValues};
		return evaluateCondition(withoutDelimiters(expression), {settings, scope, problems: this.#problems});
	}

	/** What is missing counts as false, so a typo would go unnoticed. */
	#warnIfMistyped(path: KeyPath, {origin}: Scalar, scope: Scope): void {
		const {parameters} = this.#manifest;
		const isDeclared = parameters.some(rule => pathsOverlap(rule.path, path));
		if (isDeclared || scope.get(path)) {
			return;
		}

		const text = flatKey(path);
		const declaredNames = parameters.map(({name}) => name);
		const suggestion = nearest(text, declaredNames) ?? scope.suggest(path);
		if (suggestion !== undefined) {
			this.#problems.warn({
				code: 'missing-condition',
				message: `There is no value for ${text}.`,
				hint: `Did you mean ${suggestion}?`,
				...origin,
			});
		}
	}

	#settingsFor(field: Value): EngineSettings {
		return {...settingsFor(field, this.#manifest), expandsValues: this.#expandsValues};
	}
}
