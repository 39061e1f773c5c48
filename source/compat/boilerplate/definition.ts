import path from 'node:path';
import type {Place} from '../../core/place.js';
import {ParamplateError, Problems} from '../../core/problem.js';
import {mappingValue, type Mapping} from '../../core/value.js';
import {readYaml} from '../../formats/yaml/read.js';
import type {JobRun} from '../../jobs/job-run.js';
import type {Delimiters} from '../../template/index.js';
import {readInputText} from '../files.js';
import {ObjectReader} from './object-reader.js';

/** A replacement definition, with all its paths made absolute. */
export type Definition = {
	readonly sigils: Delimiters;
	readonly outDir: string;
	readonly replacements: readonly Replacement[];
};

export type Replacement = {
	readonly template: string;
	readonly out: string;
	/** Without them, the template is copied. */
	readonly placeholders: Mapping | undefined;
	readonly origin: Place;
};

/** Reads and checks a replacement definition. `givenOutDir` starts at the current folder, and wins over the file's. */
export function readDefinition(file: string, givenOutDir: string | undefined, run: JobRun): Definition {
	const source = readInputText(file, 'replacement definition', run);
	const problems = new Problems();
	const definition = problems.attempt(() => {
		const document = readYaml(source.text, source.file) ?? mappingValue([], {file: source.file});
		return definitionOf(new ObjectReader(document, '', problems), path.dirname(file), givenOutDir);
	});

	// Scripts may look for the words with which boilerplate-cli refuses a definition.
	const found = problems.all.map(problem =>
		problem.severity === 'error'
			? {...problem, message: `Replacement Definition Syntax Error: ${problem.message}`}
			: problem,
	);
	if (!definition || problems.hasErrors) {
		throw new ParamplateError(found);
	}

	run.problems.addAll(found);
	return definition;
}

function definitionOf(reader: ObjectReader, folder: string, givenOutDir: string | undefined): Definition {
	reader.warnOfTypos(['startSigil', 'endSigil', 'templateDir', 'outDir', 'replaces']);
	const sigils = [reader.required('startSigil'), reader.required('endSigil')] as const;
	const templateDir = path.resolve(folder, reader.required('templateDir'));
	const outDir = path.resolve(givenOutDir ?? path.resolve(folder, reader.text('outDir') ?? '.'));
	const replacements = reader.items('replaces').map((item): Replacement => {
		item.warnOfTypos(['template', 'out', 'placeholders']);
		const hint = item.text('out') && 'If this out belongs to the template above it, remove the dash before it.';
		const template = item.required('template', hint);
		return {
			template: path.resolve(templateDir, template),
			out: path.resolve(outDir, item.text('out') ?? template),
			placeholders: item.object('placeholders'),
			origin: item.origin,
		};
	});
	return {sigils, outDir, replacements};
}
