import {DialectParser} from './dialect/dialect-parser.js';
import {builtInFilters, filtersByLevel} from './filters/built-in.js';
import type {Filters} from './filters/filter.js';
import type {EngineSettings} from './settings.js';
import {defaultDelimiters, type Delimiters} from './syntax/delimiters.js';
import type {SyntaxLevel} from './syntax/level.js';
import {parseTemplate} from './syntax/parse.js';
import {parseLegacyName, parseTag, type Tag} from './syntax/tag.js';
import type {SyntaxTree} from './syntax/tree.js';

export type ParseOptions = {
	/** The output is YAML, where `${{ … }}` is text. */
	readonly isYaml: boolean;
	/** Goes before each line, for a partial whose tag is indented. */
	readonly indent?: string;
	/** For a text that does not have those of the settings. */
	readonly delimiters?: Delimiters;
};

/** Parses texts in the syntax that the settings ask for. The same tag stands in many, so each is parsed once. */
export class Parser {
	readonly filters: Filters;
	readonly #delimiters: Delimiters;
	readonly #level: SyntaxLevel;
	readonly #keepsMissing: boolean;
	readonly #dialectParser: DialectParser | undefined;
	readonly #tags = new Map<string, Tag>();

	constructor({filters, delimiters = defaultDelimiters, missing, dialect}: EngineSettings) {
		this.#level = missing === 'keep' || dialect ? 'basic' : 'full';
		const builtIn = filtersByLevel[this.#level];
		this.filters = filters ? new Map([...builtIn, ...filters]) : builtIn;
		this.#delimiters = delimiters;
		this.#keepsMissing = missing === 'keep';
		this.#dialectParser = dialect && new DialectParser(dialect, this.filters);
	}

	mayHoldTags(text: string): boolean {
		return text.includes(this.#delimiters[0]);
	}

	parse(text: string, {isYaml, indent, delimiters = this.#delimiters}: ParseOptions): SyntaxTree {
		if (this.#dialectParser) {
			return this.#dialectParser.parse(text);
		}

		const rules = {
			delimiters,
			skipsCiExpressions: isYaml,
			looksInsideMalformed: this.#keepsMissing,
			allowsTrim: this.#level === 'full',
			readTag: this.#readTag,
		};
		return parseTemplate(text, rules, indent);
	}

	readonly #readTag = (inside: string): Tag => {
		const known = this.#tags.get(inside);
		if (known) {
			return known;
		}

		let tag = parseTag(inside, {filters: this.filters, level: this.#level});
		if (tag.kind === 'malformed' && this.#keepsMissing) {
			tag = parseLegacyName(inside) ?? this.#explainKept(inside, tag);
		}

		this.#tags.set(inside, tag);
		return tag;
	};

	/** A tag that only the full syntax reads is not at fault, and no hint should send its author looking for a slip. */
	#explainKept(inside: string, tag: Tag & {kind: 'malformed'}): Tag {
		const filters = new Map([...builtInFilters, ...this.filters]);
		if (parseTag(inside.replaceAll(/^~|~$/g, ''), {filters, level: 'full'}).kind === 'malformed') {
			return tag;
		}

		const message = 'This tag is not rendered under --missing keep, since it may be meant for another tool.';
		return {...tag, problem: {...tag.problem, message, hint: 'To render it, run without --missing keep.'}};
	}
}
