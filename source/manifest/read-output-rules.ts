// The keys of a `files` rule that say how its outputs are checked.
import path from 'node:path';
import {isInside} from '../core/paths.js';
import type {Value} from '../core/value.js';
import {realPath, statOf} from '../files/real-path.js';
import {formatChoices, type FormatChoice} from '../formats/table.js';
import {asMapping, type ParameterFiles} from '../parameters/parameter-files.js';
import {Schema} from '../parameters/schema/schema.js';
import {badManifest, scalarAt} from './document.js';
import type {OutputSchema} from './manifest.js';

/** Where a manifest's schemas are read from. */
export type SchemaSource = {
	readonly folder: string;
	/** Neither a schema nor a reference in it may be outside this folder. */
	readonly confinedTo?: string;
	readonly parameterFiles: ParameterFiles;
};

export function readFormat(rule: Value): FormatChoice | undefined {
	const written = scalarAt(rule, 'format');
	const format = formatChoices.find(choice => choice === written?.text);
	if (written && !format) {
		const hint = `The formats are ${formatChoices.join(', ')}.`;
		throw badManifest(written, `There is no format named ${written.text}.`, hint);
	}

	return format;
}

export async function readOutputSchema(rule: Value, source: SchemaSource): Promise<OutputSchema | undefined> {
	const written = scalarAt(rule, 'schema');
	if (!written) {
		return undefined;
	}

	const {folder, confinedTo, parameterFiles} = source;
	const file = path.resolve(folder, written.text);
	if (confinedTo !== undefined && !isInside(realPath(file), realPath(confinedTo))) {
		throw badManifest(written, `The schema ${written.text} is outside the template.`);
	}

	if (!statOf(file)?.isFile()) {
		throw badManifest(written, `There is no schema ${written.text}.`, "Its path starts at the template's folder.");
	}

	const read = parameterFiles.readReferencedSchema;
	const content = await read(file);
	// `true` and `false` are schemas too.
	const value = content?.kind === 'boolean' ? content : asMapping(content, written.text, 'schema');
	return Schema.compile(value, {value, file, confinedTo}, read);
}
