import {formatBytes, limits} from '../core/limits.js';
import {formatPlace, type SourceText} from '../core/place.js';
import {Problems, type ProblemDetails} from '../core/problem.js';
import {judge} from '../formats/check/judge.js';
import type {Fault, OutputCheck, RepeatedKey} from '../formats/check/output-check.js';
import {checkerFor, isFormatImplied} from '../formats/table.js';
import {renderText, traceText, type OutputTrace, type RenderContext, type Rendered} from '../template/index.js';

/** One render of a template, for the output of this name. */
export type OutputRequest = {
	readonly template: SourceText;
	readonly context: RenderContext;
	readonly name: string;
	/** The output will be held to a schema, which needs the trace even of a sound one. */
	readonly hasSchema?: boolean;
};

export type CheckedOutput = Rendered & {
	/** An error was reported, so the text is of no use. */
	readonly hasFailed?: boolean;
	readonly trace?: OutputTrace;
};

const mostRepeatedKeys = 20;

/** Renders a template, drops the commas that its sections leave in JSON, and reports an output that does not parse. */
export function renderAndCheck(request: OutputRequest): CheckedOutput {
	const {template, context, name, hasSchema} = request;
	if (!hasSchema && !checkerFor(name, context.format, template.text)) {
		return renderText(template, context, name);
	}

	const rendered = renderNotingFailure(request);
	// An output that lacks a value would not parse for that reason alone.
	if (rendered.hasFailed) {
		return rendered;
	}

	const check = checkFor(request, rendered.text);
	if (!hasSchema && (!check || isSound(rendered.text, name, check))) {
		return rendered;
	}

	const trace = traceWithoutCommas(request, check);
	const {fault, repeatedKeys = []} =
		(check && judge(withStandInsFilled(trace), name, check, trace.textWithoutInlineValues)) ?? {};
	if (check && fault && !mayComeFromStandIn(fault, trace)) {
		const problem = describeFault(fault, check, trace);
		if (mayBeMeantNotToParse(request)) {
			context.problems.warn(problem);
			return rendered;
		}

		context.problems.error(problem);
		return {...rendered, hasFailed: true};
	}

	const keysToReport = repeatedKeys.filter(key => !holdsStandIn(key, trace)).slice(0, mostRepeatedKeys);
	for (const key of keysToReport) {
		reportRepeatedKey(key, trace, context.problems);
	}

	return {...trace.rendered, hasWarned: rendered.hasWarned, trace};
}

/**
 * Renders a text that may be only a part of a file, and so is never refused. The commas that its sections leave are
 * dropped only if that makes it whole JSON.
 */
export function renderFragment(request: OutputRequest): string {
	const {context, name} = request;
	const {text, hasFailed} = renderNotingFailure(request);
	const check = hasFailed || !isJudged(context) ? undefined : checkerFor(name);
	if (!check || !hasTrailingCommas(text, name, check)) {
		return text;
	}

	const mended = traceWithoutCommas(request, check).rendered.text;
	return check.parse(mended, name)?.fault ? text : mended;
}

function renderNotingFailure({template, context, name}: OutputRequest): CheckedOutput {
	// Among the errors of earlier files, this one's could not be told.
	const problems = new Problems();
	const rendered = renderText(template, {...context, problems}, name);
	context.problems.addAll(problems.all);
	return problems.hasErrors ? {...rendered, hasFailed: true} : rendered;
}

/** With these settings the output is not meant to be final, or its author has taken over. */
function isJudged({settings}: RenderContext): boolean {
	return settings.escape !== 'none' && settings.missing !== 'keep';
}

function checkFor({template, context, name}: OutputRequest, text: string): OutputCheck | undefined {
	const check = isJudged(context) ? checkerFor(name, context.format, text) : undefined;
	if (!check || text.length <= limits.parameterFileBytes) {
		return check;
	}

	context.problems.warn({
		code: 'limit',
		message: `The output is larger than ${formatBytes(limits.parameterFileBytes)}, so it was not parsed.`,
		file: template.file,
	});
	return undefined;
}

/** No control tag counts here, since only the trace can tell whether the template or a value gave it. */
function isSound(text: string, name: string, check: OutputCheck): boolean {
	return !hasTrailingCommas(text, name, check) && !judge(text, name, check, '');
}

function hasTrailingCommas(text: string, name: string, {findTrailingCommas}: OutputCheck): boolean {
	return findTrailingCommas !== undefined && findTrailingCommas(text, name).length > 0;
}

/** Renders the template again. Its problems were reported the first time. */
function traceWithoutCommas({template, context, name}: OutputRequest, check?: OutputCheck): OutputTrace {
	const trace = traceText(template, {...context, problems: Problems.ignored()}, name);
	return trace.withoutCommasOfSections(check?.findTrailingCommas?.(trace.rendered.text, name) ?? []);
}

/** A stand-in for a secret reads `<secret>`, where the real one may be a number. Digits fit wherever a value does. */
function withStandInsFilled({rendered: {text}, privateRanges}: OutputTrace): string {
	let filled = '';
	for (const {start, end, printed} of privateRanges) {
		if (printed.value.standsInFor !== undefined) {
			filled += text.slice(filled.length, start) + '1'.repeat(end - start);
		}
	}

	return filled + text.slice(filled.length);
}

/** The real secret may be any text that its line needs. If it is written raw or starts a line, it may be many lines. */
function mayComeFromStandIn({offset}: Fault, {rendered: {text}, privateRanges}: OutputTrace): boolean {
	return privateRanges.some(({start, end, printed}) => {
		if (printed.value.standsInFor === undefined) {
			return false;
		}

		const startsLine = text.slice(text.lastIndexOf('\n', start) + 1, start).trim() === '';
		const isOnFaultyLine = !text.slice(Math.min(offset, end), Math.max(offset, start)).includes('\n');
		return isOnFaultyLine || startsLine || printed.kind === 'raw';
	});
}

function holdsStandIn({offset, end}: RepeatedKey, {privateRanges}: OutputTrace): boolean {
	return privateRanges.some(
		range => range.start < end && range.end > offset && range.printed.value.standsInFor !== undefined,
	);
}

/**
 * A file such as `app.json.example` may have gaps for its reader to fill in. One with a schema must be data, though.
 */
function mayBeMeantNotToParse({context, name, hasSchema}: OutputRequest): boolean {
	return isFormatImplied(name, context.format) && context.settings.escape !== 'all' && !hasSchema;
}

function describeFault(fault: Fault, {title}: OutputCheck, trace: OutputTrace): ProblemDetails {
	// What is missing at the end of the file is shown at its last text, and not on an empty line.
	const lastOffset = Math.max(0, trace.rendered.text.trimEnd().length - 1);
	const problem = {
		code: 'invalid-output',
		message: `The output is not valid ${title}. ${fault.message}`,
		hint: fault.hint ?? `If the file is not meant to be ${title}, give it the format text.`,
	} as const;
	return trace.describe(problem, Math.min(fault.offset, lastOffset));
}

function reportRepeatedKey({key, offset, end, firstOffset}: RepeatedKey, trace: OutputTrace, problems: Problems): void {
	// The two keys are equal, so a secret in either would be shown.
	const overlapsKey = (start: number, stop: number): boolean =>
		[offset, firstOffset].some(keyStart => start < keyStart + (end - offset) && stop > keyStart);
	const isSecret = trace.privateRanges.some(range => range.printed.value.secret && overlapsKey(range.start, range.end));
	const subject = isSecret ? 'a key' : `the key ${JSON.stringify(key)}`;

	const {file = '', line} = trace.describe({code: 'duplicate-key', message: ''}, firstOffset);
	const problem = {
		code: 'duplicate-key',
		message: `The output has ${subject} twice; the first comes from ${formatPlace({file, line})}.`,
		hint: 'Most programs keep only the last one, and some refuse the file.',
	} as const;
	problems.warn(trace.describe(problem, offset));
}
