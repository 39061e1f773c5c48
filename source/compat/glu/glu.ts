import path from 'node:path';
import {formatForStructuredOutput, readData} from '../../formats/table.js';
import {valueAt} from '../../core/key-path.js';
import type {Output} from '../../core/output.js';
import {privacyOf} from '../../core/privacy.js';
import {usageError} from '../../core/problem.js';
import {mappingValue, nullValue, type Value} from '../../core/value.js';
import {encode, utf8} from '../../text/encoding.js';
import type {RegularFile} from '../../files/read.js';
import {realPath, statOf} from '../../files/real-path.js';
import {printJson} from '../../formats/json/print.js';
import {printYaml} from '../../formats/yaml/print.js';
import {outputModeOf} from '../../generate/render-file.js';
import {writeTree} from '../../jobs/write-tree.js';
import type {JobHost} from '../../jobs/job-host.js';
import type {PreviewOptions, Report} from '../../jobs/report.js';
import {JobRun} from '../../jobs/job-run.js';
import {renderValue, Scope} from '../../template/index.js';
import {noteTemplate, readInputText} from '../files.js';
import {useAsParameters} from '../values.js';
import {gluSettings} from './dialect.js';
import {loadSources} from './sources.js';

export type GluRequest = PreviewOptions & {
	/** Each is `file`, or `file?load_from=key&load_to=key`. */
	readonly sources: readonly string[];
	readonly template: string;
	readonly output: string;
	readonly useEnv?: boolean;
};

/** Renders the strings of one JSON or YAML template, and prints the result afresh. */
export async function glu(request: GluRequest, host: JobHost): Promise<Report> {
	return JobRun.perform(host, async run => {
		if (/[/\\]$/.test(request.output) || statOf(request.output)?.isFile() === false) {
			throw usageError(`The output must be a file, but ${request.output} names a folder, a pipe or a device.`);
		}

		const data = await loadSources(request.sources, run);
		const {store, builtIns} = await useAsParameters(data, run, request);
		// A key of the sources wins over a built-in value of the same name.
		const scope = new Scope(store.root, name => (valueAt(store.root, name) ? undefined : builtIns.lookUp(name)));
		const template = noteTemplate(request.template, run);
		const source = readInputText(template.file, 'template', run);
		const document = (await readData(source.text, source.file)) ?? mappingValue([], {file: source.file});
		run.problems.throwIfErrors();

		const context = {settings: gluSettings(), scope, problems: run.problems};
		const rendered = renderValue(document, context, source) ?? nullValue(document.origin);
		const target = realPath(request.output);
		const text = formatForStructuredOutput(request.output) === 'yaml' ? printYaml(rendered) : printJson(rendered, 2);
		const output = outputOf(`${text}\n`, rendered, path.basename(target), template);
		return {changes: await writeTree([output], path.dirname(target), request, run)};
	});
}

function outputOf(text: string, rendered: Value, name: string, template: RegularFile): Output {
	return {
		name,
		source: template.file,
		entry: {kind: 'file', content: encode(text, utf8), mode: outputModeOf(template)},
		...privacyOf([rendered]),
	};
}
