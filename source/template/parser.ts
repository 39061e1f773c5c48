import type {SourceText} from '../core/place.js';
import {builtInFilters} from './filters/built-in.js';
import type {Filters} from './filters/filter.js';
import type {EngineSettings} from './settings.js';
import {parseTemplate} from './syntax/parse.js';
import {asOddName, parseTag, type Tag} from './syntax/tag.js';
import {defaultDelimiters, type Delimiters, type SyntaxTree} from './syntax/tree.js';

export type ParseOptions = {
	/** The output is YAML, where `${{ … }}` is text. */
	readonly isYaml?: boolean;
	readonly indent?: string;
};

const parsers = new WeakMap<EngineSettings, Parser>();

/** Parses a run's templates. The same tag stands in many of them, so each is read once. */
export class Parser {
	readonly filters: Filters;
	readonly #settings: EngineSettings;
	readonly #marks: Delimiters;
	readonly #tags = new Map<string, Tag>();
	readonly #files = new WeakMap<SourceText, {readonly isYaml: boolean; readonly tree: SyntaxTree}>();

	private constructor(settings: EngineSettings) {
		this.filters = settings.filters ? new Map([...builtInFilters, ...settings.filters]) : builtInFilters;
		this.#settings = settings;
		this.#marks = settings.delimiters ?? defaultDelimiters;
	}

	/** The same one for the same settings, as for all the packages of one template. */
	static for(settings: EngineSettings): Parser {
		const parser = parsers.get(settings) ?? new Parser(settings);
		parsers.set(settings, parser);
		return parser;
	}

	mayHoldTags(text: string): boolean {
		return text.includes(this.#marks[0]);
	}

	parse(text: string, {isYaml = false, indent}: ParseOptions = {}): SyntaxTree {
		const {dialect, missing} = this.#settings;
		return (
			dialect?.parse?.(text) ??
			parseTemplate(
				text,
				{
					marks: this.#marks,
					skipsCiExpressions: isYaml,
					looksInsideMalformed: missing === 'keep',
					readTag: this.#readTag,
				},
				indent,
			)
		);
	}

	parseFile(source: SourceText, isYaml: boolean): SyntaxTree {
		const known = this.#files.get(source);
		const tree = known?.isYaml === isYaml ? known.tree : this.parse(source.text, {isYaml});
		this.#files.set(source, {isYaml, tree});
		return tree;
	}

	readonly #readTag = (inside: string): Tag => {
		let tag = this.#tags.get(inside);
		if (!tag) {
			tag = parseTag(inside, this.filters);
			tag = tag.kind === 'malformed' && this.#settings.missing === 'keep' ? (asOddName(inside) ?? tag) : tag;
			this.#tags.set(inside, tag);
		}

		return tag;
	};
}
