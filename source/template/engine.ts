import type {SourceText} from '../core/place.js';
import type {Problems} from '../core/problem.js';
import type {Value} from '../core/value.js';
import type {Scope} from './evaluate/scope.js';
import {expandParameters, renderStructured, renderText, type Rendered} from './render.js';
import type {EngineSettings} from './settings.js';

/** The functions of render.ts, bound to settings and a collector of problems. New code calls them directly. */
export class Engine {
	readonly #settings: EngineSettings;
	readonly #problems: Problems;

	constructor(settings: EngineSettings, problems: Problems) {
		this.#settings = settings;
		this.#problems = problems;
	}

	renderText(source: SourceText, scope: Scope, outputName?: string): Rendered {
		return renderText(source, {settings: this.#settings, scope, problems: this.#problems}, outputName);
	}

	renderStructured(source: SourceText, scope: Scope, format: 'json' | 'yaml'): Rendered {
		return renderStructured(source, {settings: this.#settings, scope, problems: this.#problems}, format);
	}

	expandParameters(scope: Scope): Value | undefined {
		return expandParameters({settings: this.#settings, scope, problems: this.#problems});
	}
}
