/*
 * The table of formats, and the questions that the rest of the code asks it. What happens to a file whose name has no
 * format is decided here too, once for each question.
 *
 * To add a format, describe it in `format.ts` of a new folder, and give it a row below.
 */
import type {OutputCheck} from './check/output-check.js';
import type {Value} from '../core/value.js';
import type {DataFormat} from './edit/data-formats.js';
import {env} from './env/format.js';
import {go} from './go/format.js';
import {hcl} from './hcl/format.js';
import {html} from './html/format.js';
import {javascript} from './javascript/format.js';
import {java} from './java/format.js';
import {json} from './json/format.js';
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
} satisfies Record<string, Format>;

export type FormatName = keyof typeof formats;

/** What `--format` takes. `text` turns escaping and checking off. */
export type FormatChoice = FormatName | 'text';

export const formatChoices = [...Object.keys(formats), 'text'] as readonly FormatChoice[];

type Row = Format & {readonly name: FormatName};

const rows = Object.entries(formats).map(([name, format]): Row => ({...format, name: name as FormatName}));

const rowsByExtension = new Map<string, Row>();
for (const row of rows) {
	for (const extension of [...row.extensions, ...(row.sharedExtensions ?? [])]) {
		rowsByExtension.set(extension, row);
	}
}

/** The format that a file's name stands for, in any letter case. */
export function formatOf(file: string): FormatName | undefined {
	return rowOf(file)?.name;
}

/** Whether a parameter file or a validator of this name is a program to run. */
export function isScript(file: string): boolean {
	return rowOf(file)?.isScript ?? false;
}

/** Whether the engine's rules for YAML apply to an output of this name. `Format` says what they are. */
export function isYamlLike(outputName: string): boolean {
	return rowOf(outputName)?.isYamlLike ?? false;
}

/** Whether an output of this name is source code. `Format` says what follows from that. */
export function isCode(outputName: string, choice?: FormatChoice): boolean {
	return outputRowOf(outputName, choice)?.isCode ?? false;
}

/** Reads a text in the format of its file's name. It is read as JSON if the name has no format that can be read. */
export async function readData(text: string, file: string): Promise<Value | undefined> {
	const read = rowOf(file)?.read ?? json.read;
	return read(text, file);
}

/** What escapes the values in an output of this name. If the name has no format, they are written as they are. */
export function scannerFor(outputName: string, choice?: FormatChoice): Scanner | undefined {
	const row = outputRowOf(outputName, choice);
	if (!row?.escape) {
		return undefined;
	}

	const {escape, sharedExtensions, looksLike} = row;
	if (!sharedExtensions?.includes(extensionOf(outputName))) {
		return escape;
	}

	return output => {
		if (looksLike?.(output.text)) {
			escape(output);
		}
	};
}

/**
 * The format in which `update` can merge a file by its keys, or nothing if it can only merge lines. A name without a
 * format, such as `.babelrc`, counts as JSON if the text looks like it. A wrong guess does no harm, since a text that
 * does not parse is merged by lines.
 */
export function formatForMerge(file: string, text: string): DataFormat | undefined {
	const row = rowOf(file);
	if (row) {
		return row.editAs;
	}

	return json.looksLike(text) ? json.editAs : undefined;
}

/**
 * The format in which a manifest's `merge` edit changes a file, or nothing if its format cannot be edited. A name
 * without a format counts as JSON, since the edit itself says that the file holds data.
 */
export function formatForEdit(file: string): DataFormat | undefined {
	const row = rowOf(file) ?? json;
	return row.editAs;
}

/** The format of an output that is rendered as data and not as text. It is JSON unless the name says YAML. */
export function formatForStructuredOutput(outputName: string): 'json' | 'yaml' {
	return formatOf(outputName) === 'yaml' ? 'yaml' : 'json';
}

/** What checks that an output of this name parses. */
export function checkerFor(outputName: string, choice?: FormatChoice): OutputCheck | undefined {
	return outputRowOf(outputName, choice)?.check;
}

function outputRowOf(outputName: string, choice: FormatChoice | undefined): Row | undefined {
	return choice === undefined ? rowOf(outputName) : rows.find(({name}) => name === choice);
}

/** The extension goes first, so `.env.json` is JSON. */
function rowOf(file: string): Row | undefined {
	return rowsByExtension.get(extensionOf(file)) ?? rows.find(row => row.namePattern?.test(file));
}

/** Unlike with `path.extname`, a name that starts with its only dot has an extension: that of `.env` is `env`. */
function extensionOf(file: string): string {
	const dot = file.lastIndexOf('.');
	return dot === -1 ? '' : file.slice(dot + 1).toLowerCase();
}
