/*
 * The table of formats, and the questions that the rest of the code asks it. What happens to a file whose name has no
 * format is decided here too, once for each question.
 *
 * A name *states* a format, as `app.yml` does, or only *implies* one, as `.babelrc` and `app.yml.dist` do. A file with
 * an implied format may well hold JSON, or values that are meant as syntax, and such a file keeps its meaning.
 *
 * To add a format, describe it in `format.ts` of a new folder, and give it a row below.
 */
import type {OutputCheck} from './check/output-check.js';
import type {Value} from '../core/value.js';
import {csv, tsv} from './csv/format.js';
import type {DataFormat} from './edit/data-formats.js';
import {env} from './env/format.js';
import {parsesAsJson} from './escape/parses.js';
import {go} from './go/format.js';
import {hcl} from './hcl/format.js';
import {html} from './html/format.js';
import {javascript} from './javascript/format.js';
import {java} from './java/format.js';
import {json} from './json/format.js';
import {opensAsJson} from './json/read.js';
import {properties} from './properties/format.js';
import {python} from './python/format.js';
import {shell} from './shell/format.js';
import {sql} from './sql/format.js';
import {toml} from './toml/format.js';
import {typescript} from './typescript/format.js';
import {xml} from './xml/format.js';
import {yaml} from './yaml/format.js';
import type {Format, Scanner} from './format.js';

const formats = {
	json,
	yaml,
	toml,
	env,
	xml,
	html,
	javascript,
	typescript,
	python,
	go,
	java,
	shell,
	sql,
	hcl,
	properties,
	csv,
	tsv,
} satisfies Record<string, Format>;

export type FormatName = keyof typeof formats;

/** What `--format` takes. `text` turns escaping and checking off. */
export type FormatChoice = FormatName | 'text';

export const formatChoices = [...Object.keys(formats), 'text'] as readonly FormatChoice[];

type Row = Format & {readonly name: FormatName};

/** What a file's name says about its format. */
type NameMeaning = {
	readonly file: string;
	readonly stated: Row | undefined;
	readonly implied: Row | undefined;
	/** Only the text can tell which of the two it is. */
	readonly isJsonOrYaml: boolean;
	/** Other formats use its extension too. */
	readonly hasSharedExtension: boolean;
};

/** How the values in an output are escaped. */
export type Escaping = {
	readonly format: FormatName;
	readonly scan: Scanner;
	readonly isCode: boolean;
	readonly isImplied: boolean;
};

const rows = Object.entries(formats).map(([name, format]): Row => ({...format, name: name as FormatName}));

const rowsByExtension = new Map<string, Row>();
for (const row of rows) {
	for (const extension of [...row.extensions, ...(row.sharedExtensions ?? [])]) {
		rowsByExtension.set(extension, row);
	}
}

/** A file with one of these endings is a model for the file without it. */
const sampleEnding = /(?<=[^/\\])(?:\.(?:dist|example|sample))+$/i;
/** The tools that own these files read them as JSON or as YAML. */
const jsonOrYamlName = /(?:^|[/\\])\.(?:eslint|prettier|stylelint|release|lintstaged|commitlint|postcss|remark)rc$/i;

/** Only a hidden file can have a format by its whole name. This one test spares most names all the other patterns. */
const hiddenFile = /(?:^|[/\\])\.[^/\\]*$/;

let lastName: NameMeaning | undefined;

/** The format that a file's name states or implies, in any letter case. `text` decides where the name allows two. */
export function formatOf(file: string, text?: string): FormatName | undefined {
	return rowOf(file, text)?.name;
}

/** Whether an output has its format only because its name implies one. */
export function isFormatImplied(outputName: string, choice?: FormatChoice): boolean {
	return choice === undefined && !readName(outputName).stated;
}

/** Whether a name allows two formats, so that only the text can tell. */
export function isFormatInText(file: string): boolean {
	return readName(file).isJsonOrYaml;
}

/**
 * Which name tells the format of a single template's output. The destination's goes first, but `a.json.pp` stays JSON
 * when it is written to `out.tmp`, `out.sh` or `out.yml.dist`.
 */
export function nameForFormat(destination: string, template: string): string {
	if (statedDataRowOf(destination)) {
		return destination;
	}

	return statedDataRowOf(template) || !rowOf(destination) ? template : destination;
}

/** Whether a parameter file or a validator of this name is a program to run. A sample of a program is not. */
export function isScript(file: string): boolean {
	return readName(file).stated?.isScript ?? false;
}

/** Whether the engine's rules for YAML apply to an output of this name. `Format` says what they are. */
export function isYamlLike(outputName: string): boolean {
	return readName(outputName).stated?.isYamlLike ?? false;
}

/** Reads a text in the format of its file's name. It is read as JSON if the name has no format that can be read. */
export async function readData(text: string, file: string): Promise<Value | undefined> {
	const read = dataRowOf(file, text)?.read ?? json.read;
	return read(text, file);
}

/** How an output of this name is escaped. If the name has no format, its values are written as they are. */
export function escapingFor(outputName: string, choice?: FormatChoice, text?: string): Escaping | undefined {
	const row = outputRowOf(outputName, choice, text);
	if (!row?.escape) {
		return undefined;
	}

	const {name, escape, looksLike, isCode = false} = row;
	const scanIfAlike: Scanner = output => {
		if (looksLike?.(output.text)) {
			escape(output);
		}
	};

	const scan = choice === undefined && readName(outputName).hasSharedExtension ? scanIfAlike : escape;
	return {format: name, scan, isCode, isImplied: isFormatImplied(outputName, choice)};
}

/**
 * The format in which `update` can merge a file by its keys, or nothing if it can only merge lines. A name without a
 * format counts as JSON if the text looks like it. A wrong guess does no harm, since a text that does not parse is
 * merged by lines.
 */
export function formatForMerge(file: string, text: string): DataFormat | undefined {
	const row = dataRowOf(file, text);
	if (row) {
		return row.editAs;
	}

	return mayBeJson(text) ? json.editAs : undefined;
}

/**
 * The format in which a manifest's `merge` edit changes a file, or nothing if its format cannot be edited. A name
 * without a format counts as JSON, since the edit itself says that the file holds data.
 */
export function formatForEdit(file: string, text?: string): DataFormat | undefined {
	const row = dataRowOf(file, text) ?? json;
	return row.editAs;
}

/**
 * The format of an output that is rendered as data and not as text. It is JSON unless the name says YAML. A name that
 * only implies YAML counts if the template's `text` is given, and is not JSON.
 */
export function formatForStructuredOutput(outputName: string, text?: string): 'json' | 'yaml' {
	const row = text === undefined ? readName(outputName).stated : dataRowOf(outputName, text);
	return row?.name === 'yaml' ? 'yaml' : 'json';
}

/** What checks that an output of this name parses. Where the name allows two formats, there is none without `text`. */
export function checkerFor(outputName: string, choice?: FormatChoice, text?: string): OutputCheck | undefined {
	if (choice === undefined && text === undefined && isFormatInText(outputName)) {
		return undefined;
	}

	return outputRowOf(outputName, choice, text)?.check;
}

function outputRowOf(outputName: string, choice: FormatChoice | undefined, text?: string): Row | undefined {
	return choice === undefined ? rowOf(outputName, text) : rowNamed(choice);
}

/** The row for a file that holds data. Unless its name states a format of data, a text that is JSON counts as JSON. */
function dataRowOf(file: string, text: string | undefined): Row | undefined {
	const stated = statedDataRowOf(file);
	if (stated) {
		return stated;
	}

	return text !== undefined && mayBeJson(text) && parsesAsJson(text) ? rowNamed('json') : rowOf(file, text);
}

function mayBeJson(text: string): boolean {
	return json.looksLike(text) && opensAsJson(text);
}

/** A script counts as a format of data, since a parameter file may be one. */
function statedDataRowOf(file: string): Row | undefined {
	const row = readName(file).stated;
	return row?.isCode && !row.isScript ? undefined : row;
}

function rowOf(file: string, text = '{'): Row | undefined {
	const {stated, implied, isJsonOrYaml} = readName(file);
	if (stated || !isJsonOrYaml) {
		return stated ?? implied;
	}

	return rowNamed(json.looksLike(text) ? 'json' : 'yaml');
}

function rowNamed(choice: FormatChoice): Row | undefined {
	return rows.find(({name}) => name === choice);
}

/** Rendering a file asks several questions about its name in a row, so the last name is kept. */
function readName(file: string): NameMeaning {
	if (lastName?.file === file) {
		return lastName;
	}

	const name = file.replace(sampleEnding, '');
	const isHidden = hiddenFile.test(file);
	const stated = statedRowOf(file, isHidden);
	const implied = stated ? undefined : impliedRowOf(file, name, isHidden);
	const hasSharedExtension = (stated ?? implied)?.sharedExtensions?.includes(extensionOf(name)) ?? false;
	lastName = {file, stated, implied, isJsonOrYaml: isHidden && jsonOrYamlName.test(name), hasSharedExtension};
	return lastName;
}

/** The extension goes first, so `.env.json` is JSON. But `.env.sh` and `.env.java` are variants of `.env`. */
function statedRowOf(file: string, isHidden: boolean): Row | undefined {
	const byExtension = rowsByExtension.get(extensionOf(file));
	const isDataOrScript = byExtension !== undefined && (!byExtension.isCode || byExtension.isScript);
	if (isDataOrScript || !isHidden) {
		return byExtension;
	}

	return rows.find(row => row.namePattern?.test(file)) ?? byExtension;
}

/** `name` is the file's name without the ending of a sample. */
function impliedRowOf(file: string, name: string, isHidden: boolean): Row | undefined {
	const sampledRow = name === file ? undefined : statedRowOf(name, isHidden);
	return sampledRow ?? (isHidden ? rows.find(row => row.impliedBy?.test(name)) : undefined);
}

/** Unlike with `path.extname`, a name that starts with its only dot has an extension: that of `.env` is `env`. */
function extensionOf(file: string): string {
	const dot = file.lastIndexOf('.');
	return dot === -1 ? '' : file.slice(dot + 1).toLowerCase();
}
