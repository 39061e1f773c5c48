import {SourceText} from '../core/place.js';
import {detailsOfError} from '../core/problem.js';
import type {Scalar} from '../core/value.js';
import {parsedFile, parsedString, type ParsedText} from './parsed-text.js';
import {Parser} from './parser.js';
import type {EngineSettings, TemplateText} from './settings.js';
import type {PartialNode, SyntaxTree} from './syntax/tree.js';
import {TagError} from './tag-error.js';

/** The same text has another tree when its output is YAML, where `${{ … }}` is not a tag. */
type Entry<Parsed> = {readonly isYaml: boolean; readonly parsed: Parsed};

const caches = new WeakMap<EngineSettings, TemplateCache>();

/** Files, partials and strings that hold tags, each parsed once. */
export class TemplateCache {
	readonly parser: Parser;
	readonly #settings: EngineSettings;
	readonly #files = new WeakMap<SourceText, Entry<SyntaxTree>>();
	readonly #strings = new WeakMap<Scalar, Entry<ParsedText>>();
	readonly #partials = new Map<string, ParsedText>();

	private constructor(settings: EngineSettings) {
		this.parser = new Parser(settings);
		this.#settings = settings;
	}

	/** The same cache for the same settings, so that all the packages of one template share it. */
	static for(settings: EngineSettings): TemplateCache {
		let cache = caches.get(settings);
		if (!cache) {
			cache = new TemplateCache(settings);
			caches.set(settings, cache);
		}

		return cache;
	}

	ofFile(source: TemplateText, isYaml: boolean): ParsedText {
		let entry = this.#files.get(source);
		if (entry?.isYaml !== isYaml) {
			entry = {isYaml, parsed: this.parser.parse(source.text, {isYaml, delimiters: source.delimiters})};
			this.#files.set(source, entry);
		}

		return parsedFile(entry.parsed, source);
	}

	ofString(value: Scalar, isYaml: boolean, source?: SourceText): ParsedText {
		let entry = this.#strings.get(value);
		if (entry?.isYaml !== isYaml) {
			entry = {isYaml, parsed: parsedString(this.parser.parse(value.text, {isYaml}), value, source)};
			this.#strings.set(value, entry);
		}

		return entry.parsed;
	}

	ofPartial({name, indent}: PartialNode, isYaml: boolean): ParsedText {
		const key = `${isYaml}\n${indent}\n${name}`;
		let template = this.#partials.get(key);
		if (!template) {
			const source = this.#loadPartial(name);
			template = parsedFile(this.parser.parse(source.text, {isYaml, indent, delimiters: source.delimiters}), source);
			this.#partials.set(key, template);
		}

		return template;
	}

	/** Under `--missing empty`, a partial that does not exist is an empty one. */
	#loadPartial(name: string): TemplateText {
		const {partials = refusePartial, missing} = this.#settings;
		try {
			return partials(name);
		} catch (error) {
			const problem = error instanceof TagError ? error.problem : detailsOfError(error);
			if (missing === 'empty' && problem?.code === 'missing-partial') {
				return new SourceText(name, '');
			}

			throw error;
		}
	}
}

function refusePartial(name: string): never {
	const hint = 'Name the folder of partials with --partials.';
	throw new TagError('missing-partial', `There is no partial named ${name}.`, hint);
}
