import path from 'node:path';
import {displayPath} from '../core/display-path.js';
import {formatForStructuredOutput, formatOf} from '../formats/table.js';
import {limits} from '../core/limits.js';
import type {Output} from '../core/output.js';
import {SourceText} from '../core/place.js';
import {decode, type Encoding} from '../text/encoding.js';
import {readBriefly, readBytes, type RegularFile, type Role} from '../files/read.js';
import type {OutputSchema} from '../manifest/manifest.js';
import {renderText, type RenderContext, type StructuredRenderer} from '../template/index.js';
import {renderAndCheck, type CheckedOutput} from './check-output.js';
import {encodeOutput} from './output-encoding.js';
import type {OutputRules} from './output-rules.js';

export const templateRole: Role = {name: 'template', limit: limits.templateBytes};

/** What rendering one file needs. */
export type RenderFileOptions = RenderContext & {
	/** With this the file is parsed as JSON or YAML, and only its strings are rendered. */
	readonly renderStructured?: StructuredRenderer;
	/** Without this the output is not parsed, as those of the other tools' front ends are not. */
	readonly checks?: {readonly schemas: readonly OutputSchema[]; readonly rules: OutputRules};
};

export type RenderedFile = Output & {readonly entry: {readonly kind: 'file'; readonly content: Uint8Array}};

type DecodedTemplate = {readonly template: SourceText; readonly encoding: Encoding};

/** A file that was loaded for many packages is decoded, and so parsed, only once. */
const decodedTemplates = new WeakMap<RegularFile, DecodedTemplate>();

/** Renders a template into the output `name`, in the template's encoding. Gives nothing if it cannot be read. */
export function renderToOutput(
	source: RegularFile,
	name: string,
	rendering: RenderFileOptions,
): RenderedFile | undefined {
	const {problems} = rendering;
	const decoded = problems.attempt(() => readTemplate(source));
	if (!decoded) {
		return undefined;
	}

	const {template, encoding} = decoded;
	const looksBinary = encoding.name === 'latin1' && template.text.includes('\0');
	if (looksBinary) {
		problems.warn({
			code: 'binary-template',
			message: 'This template looks like a binary file.',
			hint: 'In a mirrored folder, a file without the template extension is copied as it is.',
			file: template.file,
		});
	}

	const rendered = renderAs(name, template, encoding.name === 'latin1' ? {...rendering, hasCodePage: true} : rendering);
	if (!rendered) {
		return undefined;
	}

	const {checks, format} = rendering;
	if (checks && checks.schemas.length > 0 && !rendered.hasFailed) {
		checks.rules.queueSchemaCheck({template, output: rendered, name, format, schemas: checks.schemas});
	}

	const {text, masked, secret, unrecorded, standsInFor, hasWarned} = rendered;
	const isXml = rendering.settings.escape !== 'none' && (format ?? formatOf(name)) === 'xml';
	const spare = source.ownsBytes ? source.bytes : undefined;
	const content = encodeOutput(text, {file: template.file, encoding, isXml, problems, spare});
	const entry = {kind: 'file', content, mode: outputModeOf(source)} as const;
	return {name, source: source.file, entry, masked, secret, unrecorded, standsInFor, hasWarned};
}

/** Renders a template's file to text. A byte-order mark stays, as it does when Node.js reads a file as text. */
export function renderToText(file: string, render: (template: SourceText) => string): string {
	const {template, encoding} = decodeTemplate(file, readBytes(path.resolve(file), templateRole));
	return (encoding.hasMark ? '\uFEFF' : '') + render(template);
}

/** The output for a file that is no template. A file that has not been read is copied later, straight from disk. */
export function copyToOutput(source: RegularFile, name: string): Output {
	const content = source.bytes ?? {copyOf: source.file, size: source.size};
	return {name, source: source.file, entry: {kind: 'file', content, mode: outputModeOf(source)}};
}

function renderAs(name: string, template: SourceText, rendering: RenderFileOptions): CheckedOutput | undefined {
	const {problems, renderStructured, format, checks} = rendering;
	if (renderStructured) {
		const syntax = format === 'json' || format === 'yaml' ? format : formatForStructuredOutput(name, template.text);
		return problems.attempt(() => renderStructured(template, rendering, syntax));
	}

	if (!checks) {
		return renderText(template, rendering, name);
	}

	return renderAndCheck({template, context: rendering, name, hasSchema: checks.schemas.length > 0});
}

function readTemplate(source: RegularFile): DecodedTemplate {
	const {file, size, bytes, ownsBytes} = source;
	// Only bytes that are shared between packages will be seen again, so nothing else is worth caching.
	if (!bytes || ownsBytes) {
		return decodeTemplate(file, bytes ?? readBriefly(file, size, templateRole));
	}

	const decoded = decodedTemplates.get(source) ?? decodeTemplate(file, bytes);
	decodedTemplates.set(source, decoded);
	return decoded;
}

function decodeTemplate(file: string, bytes: Uint8Array): DecodedTemplate {
	const {text, encoding} = decode(bytes);
	return {template: new SourceText(displayPath(file), text), encoding};
}

/** An output's permissions. Templates are often read-only, as in a package store, but outputs must be writable. */
export function outputModeOf({mode}: RegularFile): number {
	return (mode & 0o777) | 0o200;
}
