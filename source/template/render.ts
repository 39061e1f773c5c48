import type {SourceText} from '../core/place.js';
import {placeholder} from '../core/privacy.js';
import type {Problems} from '../core/problem.js';
import type {Scalar, Value} from '../core/value.js';
import {escaperFor} from '../formats/escape/escaper.js';
import type {Escaper} from '../formats/escape/piece.js';
import {isYamlLike, type FormatChoice} from '../formats/table.js';
import {RenderBudget} from './evaluate/budget.js';
import {OutputBuffer, type PrintedValue, type RenderedText} from './evaluate/output-buffer.js';
import {OutputTrace} from './evaluate/output-trace.js';
import {Renderer} from './evaluate/renderer.js';
import {Reporter} from './evaluate/reporter.js';
import type {Scope} from './evaluate/scope.js';
import {TracingBuffer} from './evaluate/tracing-buffer.js';
import {parsedString} from './parsed-text.js';
import {renderPlainTags} from './plain-tags.js';
import {renderTree} from './render-tree.js';
import type {EngineSettings} from './settings.js';
import {defaultDelimiters} from './syntax/delimiters.js';
import {parseCondition} from './syntax/expression.js';
import {TemplateCache} from './template-cache.js';

/** What every render needs. */
export type RenderContext = {
	/** Calls that pass the same object share what was parsed, so pass one for all the files of a template. */
	readonly settings: EngineSettings;
	readonly scope: Scope;
	/** Collects what is wrong, so that a run shows it all. Only exceeding a limit throws. */
	readonly problems: Problems;
	/** The format that the user named for the output, which wins over its name. */
	readonly format?: FormatChoice;
	/** The template is not Unicode, so a value outside ASCII gets a warning. */
	readonly hasCodePage?: boolean;
};

export type Rendered = RenderedText & {readonly hasWarned: boolean};

/** Renders a template. Values are escaped for the format of `outputName`, or by `customEscaper` if there is one. */
export function renderText(
	source: SourceText,
	context: RenderContext,
	outputName = '',
	customEscaper?: Escaper,
): Rendered {
	const {settings, scope} = context;
	const escaper = escaperOf(context, outputName, customEscaper);
	const isYaml = isYamlOutput(context, outputName);
	if (allowsPlainTags(settings)) {
		const text = renderPlainTags(source.text, {scope, escaper, isYaml});
		if (text !== undefined) {
			return {text, hasWarned: false};
		}
	}

	const renderer = createRenderer(context, source.text.length, isYaml);
	const {reporter} = renderer;
	const template = TemplateCache.for(settings).ofFile(source, isYaml);
	const output = new OutputBuffer(escaper);
	try {
		renderer.render(template, scope, output);
		const rendered = output.finish(reporter, placeholderFor);
		return {...rendered, hasWarned: reporter.hasWarned};
	} catch (error) {
		reporter.caught(error, template, 0);
		return {text: '', hasWarned: reporter.hasWarned};
	}
}

/** Like `renderText`, but slower, and the result can tell where in the template each part of it came from. */
export function traceText(source: SourceText, context: RenderContext, outputName: string): OutputTrace {
	const isYaml = isYamlOutput(context, outputName);
	const renderer = createRenderer(context, source.text.length, isYaml);
	const template = TemplateCache.for(context.settings).ofFile(source, isYaml);
	const output = new TracingBuffer(template, escaperOf(context, outputName));
	try {
		renderer.render(template, context.scope, output);
		output.finish(renderer.reporter, placeholderFor);
	} catch (error) {
		renderer.reporter.caught(error, template, 0);
	}

	return new OutputTrace(output.segments, template, placeholderFor);
}

/** Renders the strings of a JSON or YAML file, and keeps the rest of it as it is. */
export type StructuredRenderer = (source: SourceText, context: RenderContext, format: 'json' | 'yaml') => Rendered;

/** The code that edits data in place is large, and few runs have a structured template. */
export async function loadStructuredRenderer(): Promise<StructuredRenderer> {
	const {renderDocument} = await import('./structured.js');
	return (source, context, format) => {
		const renderer = createRenderer(context, source.text.length, format === 'yaml');
		const rendered = renderDocument(source, format, document => renderStrings(document, context, renderer, source));
		return {...rendered, hasWarned: renderer.reporter.hasWarned};
	};
}

/** Renders the strings and keys inside a value. Given the `source` that it was read from, problems quote their line. */
export function renderValue(value: Value, context: RenderContext, source?: SourceText): Value | undefined {
	const isYaml = isYamlLike(source?.file ?? '');
	const renderer = createRenderer(context, source?.text.length ?? 0, isYaml);
	return renderStrings(value, context, renderer, source);
}

/** The scope's parameters, with every reference between them resolved. Needs the setting `expandsValues`. */
export function expandParameters(context: RenderContext): Value | undefined {
	return createRenderer(context).expansion.expand(context.scope.value, '');
}

/** Evaluates a string that holds what an `#if` would, without delimiters around it. */
export function evaluateCondition(condition: Scalar, context: RenderContext): Value | undefined {
	const renderer = createRenderer(context);
	const {filters} = TemplateCache.for(context.settings).parser;
	try {
		return renderer.evaluate(parseCondition(condition.text, filters), context.scope);
	} catch (error) {
		renderer.reporter.caught(error, parsedString({nodes: [], syntaxProblems: []}, condition), 0);
		return undefined;
	}
}

function escaperOf(context: RenderContext, outputName: string, custom?: Escaper): Escaper | undefined {
	const {settings, format, hasCodePage} = context;
	if (settings.escape === 'none') {
		return undefined;
	}

	return custom ?? escaperFor(outputName, {format, hasCodePage, escapesAll: settings.escape === 'all'});
}

/** The format `text` turns off only escaping and parsing, so the `${{ … }}` of a workflow stay as they are. */
function isYamlOutput({format}: RenderContext, outputName: string): boolean {
	return format === undefined || format === 'text' ? isYamlLike(outputName) : format === 'yaml';
}

/** The fast path knows only our own syntax with its default delimiters. */
function allowsPlainTags(settings: EngineSettings): boolean {
	const {delimiters = defaultDelimiters, dialect, expandsValues} = settings;
	const hasDefaultDelimiters = delimiters[0] === defaultDelimiters[0] && delimiters[1] === defaultDelimiters[1];
	return hasDefaultDelimiters && !dialect && !expandsValues;
}

function placeholderFor({node, value}: PrintedValue): string {
	const label = [node.print.text, value.redacted].filter(Boolean).join(' = ');
	return placeholder(label);
}

function renderStrings(
	value: Value,
	{settings, scope, problems}: RenderContext,
	renderer: Renderer,
	source: SourceText | undefined,
): Value | undefined {
	const {parser} = TemplateCache.for(settings);
	const renderString = (string: Scalar): Value | undefined =>
		parser.mayHoldTags(string.text) ? renderer.renderString(string, scope, source) : string;
	return renderTree(value, problems, renderString, settings.dialect?.keepsKeys);
}

function createRenderer({settings, scope, problems}: RenderContext, templateLength = 0, isYaml = false): Renderer {
	return new Renderer({
		settings,
		templates: TemplateCache.for(settings),
		reporter: new Reporter(problems, settings.missing ?? 'error'),
		budget: new RenderBudget(templateLength),
		root: scope,
		isYaml,
	});
}
