import path from 'node:path';
import {childOf} from '../../core/key-path.js';
import {inputError, isError, ParamplateError, Problems} from '../../core/problem.js';
import {childrenOf, isScalar, mappingValue, type Value} from '../../core/value.js';
import {LocatedData, splitAtCommas, type ParameterInput} from '../../parameters/parameter-files.js';
import {renderValue, Scope} from '../../template/index.js';
import type {Config} from '../config/read-config.js';
import type {ConfiguredMirror} from './select-mirrors.js';

/** One object for all targets, so that the engine parses each of their strings once. */
const engineSettings = {};

/** Reads the options of one target for one combination. The config's schema has checked their types already. */
export class TargetOptions {
	readonly #target: Value;
	readonly #config: Config;
	readonly #matrixScope: Scope;

	constructor({target, combination}: ConfiguredMirror, config: Config) {
		this.#target = target;
		this.#config = config;
		this.#matrixScope = new Scope(mappingValue(combination, target.origin), () => undefined);
	}

	/** The option as it was written. */
	get(key: string): Value | undefined {
		return childOf(this.#target, key);
	}

	/** The items of an option that may be one value or a list of them. */
	items(key: string): Value[] {
		const value = this.get(key);
		if (!value) {
			return [];
		}

		return value.kind === 'list' ? value.items : [value];
	}

	isOn(key: string): boolean {
		return this.text(key) === 'true';
	}

	text(key: string): string | undefined {
		return this.texts(key)[0];
	}

	texts(key: string): string[] {
		return this.items(key).flatMap(item => (isScalar(item) ? item.text : []));
	}

	choice<Choice extends string>(key: string, choices: readonly Choice[]): Choice | undefined {
		return choices.find(choice => choice === this.text(key));
	}

	/** An absolute path, with its tags rendered. */
	path(key: string): string | undefined {
		const value = this.get(key);
		return value && isScalar(value) ? this.resolve(this.renderPath(value)) : undefined;
	}

	/** Files, or data that stands in the config itself. */
	inputs(key: string): ParameterInput[] {
		return this.items(key).flatMap<ParameterInput>(item => {
			if (!isScalar(item)) {
				return new LocatedData(item);
			}

			const names = splitAtCommas([this.renderPath(item)], this.#config.folder);
			return names.map(name => (typeof name === 'string' ? this.resolve(name) : name));
		});
	}

	/** The entries of an option that is an object. */
	entries(key: string): Array<[string, Value]> {
		const value = this.get(key);
		return value?.kind === 'object' ? Array.from(childrenOf(value), ([name, child]) => [String(name), child]) : [];
	}

	/** A last slash stays, since it says that a single template's destination is a folder. */
	resolve(name: string): string {
		return path.isAbsolute(name) ? name : path.join(this.#config.folder, name);
	}

	/** Renders the tags in a value, which may name the keys of the matrix. */
	render(value: Value): Value {
		const problems = new Problems();
		const context = {settings: engineSettings, scope: this.#matrixScope, problems};
		const rendered = renderValue(value, context, this.#config.source);
		const hint = 'A tag in a target can name only the keys of its matrix.';
		// The config's line is not quoted, since a secret may stand on it.
		const errors = problems.all.filter(problem => isError(problem)).map(({excerpt: _excerpt, ...error}) => error);
		if (errors.length > 0) {
			throw new ParamplateError(errors.map(error => (error.hint?.includes('--set') ? {...error, hint} : error)));
		}

		return rendered ?? value;
	}

	/** An empty path would mean the config's own folder, which is the last place to write to by mistake. */
	renderPath(value: Value): string {
		const rendered = this.render(value);
		if (!isScalar(rendered) || rendered.text === '') {
			throw inputError({code: 'bad-config', message: 'This gives no text, where a path is needed.', ...value.origin});
		}

		return rendered.text;
	}
}
