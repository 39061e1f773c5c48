import {SourceText} from '../core/place.js';
import {ParamplateError} from '../core/problem.js';
import type {Scalar} from '../core/value.js';
import type {Templates} from './evaluate/renderer.js';
import {TagError} from './fault.js';
import type {Parser} from './parser.js';
import type {EngineSettings} from './settings.js';
import type {PartialNode} from './syntax/tree.js';
import {fileTemplate, valueTemplate, type ParsedText} from './template.js';

/** Partials and strings that hold tags, each parsed once for a run. */
export class TemplateCache implements Templates {
	readonly #parser: Parser;
	readonly #settings: EngineSettings;
	readonly #partials = new Map<string, ParsedText>();
	readonly #strings = new WeakMap<Scalar, ParsedText>();

	constructor(parser: Parser, settings: EngineSettings) {
		this.#parser = parser;
		this.#settings = settings;
	}

	readonly mayHoldTags = (text: string): boolean => this.#parser.mayHoldTags(text);

	ofPartial({name, indent}: PartialNode, isYaml: boolean): ParsedText {
		const key = `${isYaml}\n${indent}\n${name}`;
		let template = this.#partials.get(key);
		if (!template) {
			const source = this.#loadPartial(name);
			template = fileTemplate(this.#parser.parse(source.text, {isYaml, indent}), source);
			this.#partials.set(key, template);
		}

		return template;
	}

	ofString(value: Scalar, isYaml: boolean, source?: SourceText): ParsedText {
		let template = this.#strings.get(value);
		if (!template) {
			template = valueTemplate(this.#parser.parse(value.text, {isYaml}), value, source);
			this.#strings.set(value, template);
		}

		return template;
	}

	#loadPartial(name: string): SourceText {
		const {partials, missing} = this.#settings;
		try {
			if (!partials) {
				throw new TagError(
					'missing-partial',
					`There is no partial named ${name}.`,
					'Name the folder of partials with --partials.',
				);
			}

			return partials(name);
		} catch (error) {
			const fault =
				error instanceof TagError ? error.fault : error instanceof ParamplateError ? error.problems[0] : undefined;
			if (missing === 'empty' && fault?.code === 'missing-partial') {
				return new SourceText(name, '');
			}

			throw error;
		}
	}
}
