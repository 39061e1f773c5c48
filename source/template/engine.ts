import {formatOf} from '../formats/table.js';
import type {SourceText} from '../core/place.js';
import {placeholder} from '../core/privacy.js';
import type {Problems} from '../core/problem.js';
import type {Scalar, Value} from '../core/value.js';
import type {Escaper} from '../formats/escape/piece.js';
import {escaperFor} from '../formats/escape/escaper.js';
import {RenderBudget} from './evaluate/budget.js';
import {OutputBuffer, type Finished} from './evaluate/output.js';
import {Renderer} from './evaluate/renderer.js';
import {Reporter} from './evaluate/reporter.js';
import type {Result} from './evaluate/result.js';
import type {Scope} from './evaluate/scope.js';
import {Parser} from './parser.js';
import {PlainTags} from './plain-tags.js';
import type {EngineSettings} from './settings.js';
import {renderDocument, renderTree} from './structured.js';
import {parseCondition} from './syntax/expression.js';
import {defaultDelimiters} from './syntax/tree.js';
import {TemplateCache} from './template-cache.js';
import {fileTemplate, valueTemplate} from './template.js';

export type Rendered = Finished & {readonly hasWarned: boolean};

type Session = {readonly renderer: Renderer; readonly reporter: Reporter};

/** Renders templates. Faults go into `problems`, so that a run shows them all; only a passed limit is thrown. */
export class Engine {
	readonly #settings: EngineSettings;
	readonly #problems: Problems;
	readonly #parser: Parser;
	readonly #templates: TemplateCache;
	#plainTags: PlainTags | undefined;

	constructor(settings: EngineSettings, problems: Problems) {
		this.#settings = settings;
		this.#problems = problems;
		this.#parser = Parser.for(settings);
		this.#templates = new TemplateCache(this.#parser, settings);
	}

	mayHoldTags(text: string): boolean {
		return this.#parser.mayHoldTags(text);
	}

	/** `outputName` decides how values are escaped, unless a `speller` is given. */
	renderText(source: SourceText, scope: Scope, outputName = '', speller?: Escaper): Rendered {
		const escaping = this.#settings.escape === 'none' ? undefined : (speller ?? escaperFor(outputName));
		const text = escaping ? undefined : this.#renderPlainTags(source.text, scope, outputName);
		return text === undefined ? this.#renderInFull(source, scope, outputName, escaping) : {text, hasWarned: false};
	}

	#renderPlainTags(text: string, scope: Scope, outputName: string): string | undefined {
		const {delimiters: marks = defaultDelimiters, dialect, expandsValues, escape} = this.#settings;
		if (
			dialect?.parse ||
			expandsValues ||
			marks[0] !== defaultDelimiters[0] ||
			marks[1] !== defaultDelimiters[1] ||
			(escape === 'none' && formatOf(outputName) === 'yaml')
		) {
			return undefined;
		}

		this.#plainTags = this.#plainTags?.scope === scope ? this.#plainTags : new PlainTags(scope);
		return this.#plainTags.render(text);
	}

	#renderInFull(source: SourceText, scope: Scope, outputName: string, speller: Escaper | undefined): Rendered {
		const isYaml = formatOf(outputName) === 'yaml';
		const {renderer, reporter} = this.#begin(scope, source.text.length, isYaml);
		const template = fileTemplate(this.#parser.parseFile(source, isYaml), source);
		const output = new OutputBuffer(speller);
		try {
			renderer.render(template, scope, output);
			const finished = output.finish(reporter, ({node, value}) =>
				placeholder([node.print.text, value.redacted].filter(Boolean).join(' = ')),
			);
			return {...finished, hasWarned: reporter.hasWarned};
		} catch (error) {
			reporter.caught(error, template, 0);
			return {text: '', hasWarned: reporter.hasWarned};
		}
	}

	/** Renders the strings of a JSON or YAML file, and keeps the rest of it as it is. */
	renderStructured(source: SourceText, scope: Scope, format: 'json' | 'yaml'): Rendered {
		const {renderer, reporter} = this.#begin(scope, source.text.length, format === 'yaml');
		const finished = renderDocument(source, format, document => this.#renderTree(document, scope, renderer, source));
		return {...finished, hasWarned: reporter.hasWarned};
	}

	/** Renders the strings and keys inside a value. With the `source` that it was read from, faults quote their line. */
	renderValue(value: Value, scope: Scope, source?: SourceText): Value | undefined {
		const {renderer} = this.#begin(scope, source?.text.length ?? 0, formatOf(source?.file ?? '') === 'yaml');
		return this.#renderTree(value, scope, renderer, source);
	}

	/** The parameters, with every reference between them resolved. Needs `expandsValues`. */
	expandParameters(scope: Scope): Value | undefined {
		return this.#begin(scope, 0, false).renderer.expansion.expand(scope.value, '');
	}

	/** Evaluates a string as what stands in an `#if`, without marks around it. */
	evaluate(condition: Scalar, scope: Scope): Result | undefined {
		const {renderer, reporter} = this.#begin(scope, 0, false);
		try {
			return renderer.evaluate(parseCondition(condition.text, this.#parser.filters), scope);
		} catch (error) {
			reporter.caught(error, valueTemplate({nodes: [], findings: []}, condition), 0);
			return undefined;
		}
	}

	#renderTree(value: Value, scope: Scope, renderer: Renderer, source: SourceText | undefined): Value | undefined {
		const renderString = (string: Scalar): Value | undefined =>
			this.mayHoldTags(string.text) ? renderer.renderString(string, scope, source) : string;
		return renderTree(value, this.#problems, renderString, this.#settings.dialect?.keepsKeys);
	}

	#begin(root: Scope, length: number, isYaml: boolean): Session {
		const settings = this.#settings;
		const reporter = new Reporter(this.#problems, settings.missing ?? 'error');
		return {
			reporter,
			renderer: new Renderer({
				settings,
				templates: this.#templates,
				reporter,
				budget: new RenderBudget(length),
				root,
				isYaml,
			}),
		};
	}
}
