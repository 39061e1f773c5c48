import type {SourceText} from '../core/place.js';
import {combinePrivacy} from '../core/privacy.js';
import {detailsOfError, type ProblemDetails, type Problems} from '../core/problem.js';
import {hiddenText, nullValue, type Value} from '../core/value.js';
import {offsetFinder} from '../formats/check/fault-of-error.js';
import {readDocuments} from '../formats/check/read-documents.js';
import {DataMerger} from '../formats/edit/data-merger.js';
import {formatOf, type FormatChoice, type FormatName} from '../formats/table.js';
import type {OutputSchema} from '../manifest/manifest.js';
import type {CheckedOutput} from './check-output.js';
import {matchToTemplate, secretKeysIn, traceDocuments} from './output-data.js';

/** An output that must fit some schemas. Only a structured one has no trace. */
export type SchemaCheck = {
	readonly template: SourceText;
	readonly output: CheckedOutput;
	readonly name: string;
	readonly format?: FormatChoice;
	readonly schemas: readonly OutputSchema[];
	/** The outputs of bases that this one is merged into. It is the merged data that must fit. */
	readonly inherited?: readonly SchemaCheck[];
};

/** Holds each document of an output to each of its schemas, and reports what does not fit at the template's line. */
export async function checkSchemas(check: SchemaCheck, problems: Problems): Promise<void> {
	const {name, schemas, inherited = []} = check;
	const layers = [...inherited, check];
	const documentsByLayer = layers.map(layer => readOutput(layer, problems));
	const documents = inherited.length > 0 ? mergeLayers(documentsByLayer.flat(), problems) : documentsByLayer.flat();
	const secretKeys = layers.flatMap(({output}) =>
		output.trace && output.secret ? secretKeysIn(documents, output.trace) : [],
	);
	for (const schema of schemas) {
		for (const value of documents) {
			for (const problem of schema.check({value, place: value.origin, keepsKeys: true})) {
				const message = `In ${name}, ${withoutKeys(problem.message, secretKeys).replace(/^The /, 'the ')}`;
				problems.error({...problem, message, hint: problem.hint && withoutKeys(problem.hint, secretKeys)});
			}
		}
	}
}

/** An empty file is read as null, and adds nothing. */
function mergeLayers(documents: readonly Value[], problems: Problems): Value[] {
	const merger = new DataMerger();
	let merged = documents[0];
	for (const document of documents.slice(1).filter(({kind}) => kind !== 'null')) {
		merged = merger.merge(merged, document, {isForced: true, problems});
	}

	return merged ? [merged] : [];
}

/** An output that cannot be read is an error, or it would pass for one that fits. */
function readOutput(check: SchemaCheck, problems: Problems): Value[] {
	const {template, output, name} = check;
	const format = check.format && check.format !== 'text' ? check.format : formatOf(name, check.output.text);
	try {
		const documents = readDocuments(output.text, name, format);
		if (documents) {
			return placeInTemplate(documents, check, format);
		}

		problems.error({
			code: 'invalid-output',
			message: `${name} has a schema, but only JSON, YAML and TOML can be held to one.`,
			hint: 'Narrow the glob, or name the format of the file.',
			file: template.file,
		});
	} catch (error) {
		const details = detailsOfError(error);
		if (!details) {
			throw error;
		}

		// A stand-in for a secret may be all that is in the way.
		if (output.standsInFor === undefined) {
			problems.error(describeUnreadable(details, check));
		}
	}

	return [];
}

function placeInTemplate(documents: Value[], check: SchemaCheck, format?: FormatName): Value[] {
	const {template, output} = check;
	const start = {file: template.file, line: 1};
	// An empty YAML file is null to its readers, and a schema that asks for an object must refuse it.
	if (documents.length === 0) {
		return [nullValue(start)];
	}

	if (output.trace) {
		return traceDocuments(documents, output.trace);
	}

	const written = readDocuments(template.text, template.file, format);
	const privacy = combinePrivacy({}, output);
	return documents.map((document, index) => matchToTemplate(document, written?.[index], privacy, start));
}

function describeUnreadable(details: ProblemDetails, {template, output, name}: SchemaCheck): ProblemDetails {
	// Only a reader's messages about syntax are sure to quote nothing.
	const reason = details.code === 'duplicate-key' ? 'A key is given twice.' : details.message;
	const problem = {code: 'invalid-output', message: `${name} cannot be read for its schema. ${reason}`} as const;
	return output.trace?.describe(problem, offsetFinder(output.text)(details)) ?? {...problem, file: template.file};
}

/** A message names the path to its value, and a secret may have been printed as a key. */
function withoutKeys(message: string, secretKeys: readonly string[]): string {
	let result = message;
	for (const key of secretKeys) {
		result = result.replaceAll(JSON.stringify(key).slice(1, -1), hiddenText).replaceAll(key, hiddenText);
	}

	return result;
}
