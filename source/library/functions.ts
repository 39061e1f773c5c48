import type {CreateReport} from '../jobs/new/create.js';
import {SourceText} from '../core/place.js';
import {isError, ParamplateError, usageError} from '../core/problem.js';
import {renderText, renderTextFile} from '../jobs/render-text.js';
import type {Report} from '../jobs/report.js';
import {checkData, checkText} from './check-arguments.js';
import {checkOptions} from './check-options.js';
import {createTable, mirrorTable, renderTable, renderTargetsTable, updateTable} from './option-tables.js';
import type {CreateOptions, MirrorOptions, RenderOptions, RenderTargetsOptions, UpdateOptions} from './options.js';
import {assignmentsOf, hostFor, listOf, parameterRequest} from './options-to-request.js';

/**
 * Renders a template's text with the data.
 *
 * @throws {ParamplateError} With every problem, if a value is missing or the template is malformed.
 *
 * @example
 * ```
 * render('Hello {{ name | upper }}', {name: 'Ada'});
 * //=> 'Hello ADA'
 * ```
 */
export function render(template: string, data: object = {}, options: RenderOptions = {}): string {
	checkOptions(options, renderTable);
	return renderText(new SourceText('template', checkText(template, 'The template')), checkData(data), {
		...options,
		secret: listOf(options.secret),
	});
}

/**
 * Reads a template and renders it. Nothing is written.
 *
 * Values are escaped for the format that the file's name announces without its `.pp`.
 */
export async function renderFile(file: string, data: object = {}, options: RenderOptions = {}): Promise<string> {
	checkOptions(options, renderTable);
	return renderTextFile(checkText(file, 'The file'), checkData(data), {...options, secret: listOf(options.secret)});
}

/**
 * Copies `src` to `dest`, and renders its templates on the way. All of it is written, or nothing is.
 *
 * @returns What changed, and the warnings.
 * @throws {ParamplateError} With every problem, if the input is refused or a write fails.
 *
 * @example
 * ```
 * await mirror({params: ['base.json', {stage: 'prod'}], src: 'config', dest: 'build'});
 * ```
 */
export async function mirror(options: MirrorOptions): Promise<Report> {
	checkOptions(options, mirrorTable);
	if (options.dest === '-') {
		throw usageError('The library never prints, so dest cannot be -.', 'Use renderFile.');
	}

	const request = {
		...options,
		...parameterRequest(options),
		ignore: listOf(options.ignore),
		structured: listOf(options.structured),
		...(typeof options.filters === 'string'
			? {filters: undefined, filterModule: options.filters}
			: {filters: options.filters}),
		format: listOf(options.format),
		outputSchema: listOf(options.outputSchema),
	};
	const job = await import('../jobs/mirror/mirror.js');
	const {changes, problems} = await job.mirror(request, hostFor(options));
	return {changes, problems};
}

/**
 * Runs the mirrors that the workspace's config names, as `paramplate render` does. All are written, or none is.
 *
 * @returns What changed, and the warnings.
 * @throws {ParamplateError} With every problem, if any mirror's input is refused or a write fails.
 *
 * @example
 * ```
 * await renderTargets({targets: 'deploy', only: 'stage=prod'});
 * ```
 */
export async function renderTargets(options: RenderTargetsOptions = {}): Promise<Report> {
	checkOptions(options, renderTargetsTable);
	const request = {
		...options,
		targets: listOf(options.targets),
		only: listOf(options.only),
		assignments: assignmentsOf(options),
	};
	const job = await import('../jobs/render/render-targets.js');
	return job.renderTargets(request, hostFor(options));
}

/**
 * Scaffolds a package from a template, as `paramplate new --yes` does.
 *
 * @returns What changed, and the warnings.
 * @throws {ParamplateError} If the input is refused, which changes nothing, or if a hook fails, which leaves the files.
 *
 * @example
 * ```
 * await create({template: 'library', set: {name: 'cart'}});
 * ```
 */
export async function create(options: CreateOptions): Promise<CreateReport> {
	checkOptions(options, createTable);
	const job = await import('../jobs/new/create.js');
	const report = await job.create({...options, ...parameterRequest(options)}, hostFor(options));
	if (report.problems.some(problem => isError(problem))) {
		throw new ParamplateError(report.problems);
	}

	return report;
}

/**
 * Brings scaffolded packages up to date with their templates, around their owners' edits.
 *
 * @returns What changed, and the warnings. A conflict is a change with the action `conflict`, and no reason to reject.
 * @throws {ParamplateError} If any package cannot be updated, in which case none is.
 */
export async function update(options: UpdateOptions = {}): Promise<Report> {
	checkOptions(options, updateTable);
	const request = {
		...options,
		folders: listOf(options.folders),
		reset: listOf(options.reset),
		skip: listOf(options.skip),
		assignments: assignmentsOf(options),
		unset: listOf(options.unset),
	};
	const job = await import('../jobs/update/update.js');
	return job.update(request, hostFor(options));
}
