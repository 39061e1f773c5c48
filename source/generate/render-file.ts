import path from 'node:path';
import {displayPath} from '../core/display-path.js';
import {formatOf} from '../formats/table.js';
import {limits} from '../core/limits.js';
import type {Output} from '../core/output.js';
import {SourceText} from '../core/place.js';
import type {Problems} from '../core/problem.js';
import {canEncode, decode, encode, type Encoding} from '../text/encoding.js';
import {readBriefly, readBytes, type RegularFile, type Role} from '../files/read.js';
import type {Engine, Scope} from '../template/index.js';

export const templateRole: Role = {name: 'template', limit: limits.templateBytes};

export type Rendering = {
	readonly engine: Engine;
	readonly scope: Scope;
	readonly problems: Problems;
	readonly isStructured?: boolean;
};

export type RenderedFile = Output & {readonly entry: {readonly kind: 'file'; readonly content: Uint8Array}};

type Read = {readonly template: SourceText; readonly encoding: Encoding};

/** A file that was loaded for many packages is decoded, and so parsed, only once. */
const loadedTemplates = new WeakMap<RegularFile, Read>();

/** A template as the file `name`, in the encoding that the template has. Gives nothing if it cannot be read. */
export function renderedFile(
	source: RegularFile,
	name: string,
	{engine, scope, problems, isStructured}: Rendering,
): RenderedFile | undefined {
	const read = problems.attempt(() => readTemplate(source));
	if (!read) {
		return undefined;
	}

	const {template, encoding} = read;
	if (encoding.name === 'latin1' && template.text.includes('\0')) {
		problems.warn({
			code: 'binary-template',
			message: 'This template looks like a binary file.',
			hint: 'Without the template extension it is copied as it is.',
			file: template.file,
		});
	}

	const rendered = isStructured
		? problems.attempt(() => engine.renderStructured(template, scope, formatOf(name) === 'yaml' ? 'yaml' : 'json'))
		: engine.renderText(template, scope, name);
	if (!rendered) {
		return undefined;
	}

	const {text, masked, secret, unrecorded, standsInFor, hasWarned} = rendered;
	if (!canEncode(text, encoding)) {
		problems.error({
			code: 'encoding',
			message: 'This template is not UTF-8, and a value has a character that its encoding lacks.',
			hint: 'Save it as UTF-8.',
			file: template.file,
		});
	}

	const entry = {
		kind: 'file',
		content: encode(text, encoding, source.ownsBytes ? source.bytes : undefined),
		mode: modeFrom(source),
	} as const;
	return {name, source: source.file, entry, masked, secret, unrecorded, standsInFor, hasWarned};
}

/** A template's file as the text that `render` makes of it. A byte-order mark stays, as it does when Node.js reads a file as text. */
export function renderedText(file: string, render: (template: SourceText) => string): string {
	const {template, encoding} = decodeTemplate(file, readBytes(path.resolve(file), templateRole));
	return (encoding.hasMark ? '\uFEFF' : '') + render(template);
}

export function copiedFile(source: RegularFile, name: string): Output {
	return {
		name,
		source: source.file,
		entry: {kind: 'file', content: source.bytes ?? {copyOf: source.file, size: source.size}, mode: modeFrom(source)},
	};
}

function readTemplate(source: RegularFile): Read {
	const {file, size, bytes, ownsBytes} = source;
	if (!bytes || ownsBytes) {
		return decodeTemplate(file, bytes ?? readBriefly(file, size, templateRole));
	}

	const read = loadedTemplates.get(source) ?? decodeTemplate(file, bytes);
	loadedTemplates.set(source, read);
	return read;
}

function decodeTemplate(file: string, bytes: Uint8Array): Read {
	const {text, encoding} = decode(bytes);
	return {template: new SourceText(displayPath(file), text), encoding};
}

/** Templates are often read-only, as in a package store, but what is made from them is the user's to change. */
export function modeFrom({mode}: RegularFile): number {
	return (mode & 0o777) | 0o200;
}
