import {flatKey} from '../../core/key-path.js';
import {compareNames} from '../../core/paths.js';
import {isPrivate} from '../../core/privacy.js';
import {someValue, type Value} from '../../core/value.js';
import {sourcesOf, type Manifest} from '../../manifest/manifest.js';
import {answersToRecord, type Provenance} from '../../parameters/answers-to-record.js';
import {flatMapOf} from '../../parameters/flat-map.js';
import {originNameOf, type ParameterInput} from '../../parameters/parameter-files.js';
import type {Parameters} from '../../parameters/parameters.js';
import type {RecordEntry} from '../../record/record.js';
import type {JobRun} from '../job-run.js';
import type {RenderedPackage} from './render-package.js';
import {nameInWorkspace, workspaceParameterFiles} from './workspace-parameter-files.js';

/** The part of a record's entry from which a later run arrives at the same values. */
export type RecordedAnswers = Omit<RecordEntry, 'snapshots' | 'conflicts' | 'edits'>;

/** Only the built-in values that have been used are recorded, so call this after rendering the edits and hooks. */
export async function recordAnswers({template, answers}: RenderedPackage, run: JobRun): Promise<RecordedAnswers> {
	const {request, parameters, root} = answers;
	const {overwrite, arrays, expand} = request;
	const namesOf = (inputs: readonly ParameterInput[] = []): string[] =>
		inputs.flatMap(input => nameInWorkspace(input, root) ?? []);

	const schemaName = nameInWorkspace(request.schema, root);
	const recordedSchema = schemaName === undefined ? undefined : request.schema;
	// A later run will not see a schema from outside the workspace, so the record must say which keys are secret.
	const losesSchema = request.schema !== undefined && schemaName === undefined;
	const keysToMark = losesSchema ? secretKeysOf(parameters) : [];
	const secret = [...new Set([...(request.secret ?? []), ...keysToMark])];

	const filesWithDefaults = [
		...sourcesOf(template.manifest).map(({file}) => file),
		request.schema && originNameOf(request.schema),
	];
	const files = workspaceParameterFiles(request, root);
	const ownAnswers = answersToRecord(parameters.store.root, {
		shared: await run.layerParameterFiles(files, {overwrite, arrays}),
		sharedFiles: new Set(files.map(file => originNameOf(file))),
		isDerived: await matchDerivedValues(template.manifest, recordedSchema, run),
	});

	// A package may be moved, so every run works out `@dest` afresh.
	const builtIns = new Map(parameters.builtIns.used);
	builtIns.delete('@dest');

	return {
		source: template.source,
		commit: template.commit,
		tag: template.tag,
		params: namesOf(request.params),
		options: {overwrite, arrays, expand, secret, validator: namesOf(request.validator), schema: schemaName},
		answers: ownAnswers.map(answer => ({...answer, isDefault: isFromFiles(answer.value, filesWithDefaults)})),
		builtIns,
		variables: [...parameters.builtIns.variables],
	};
}

/**
 * Accepts the values that a later run works out again: those that the manifest derives, and private defaults, which a
 * record may not hold.
 */
async function matchDerivedValues(
	manifest: Manifest | undefined,
	schemaInput: ParameterInput | undefined,
	run: JobRun,
): Promise<Provenance['isDerived']> {
	const rules = new Map(manifest?.parameters.map(rule => [flatKey(rule.path), rule]));
	const schema = schemaInput === undefined ? undefined : await run.parameterFiles.schema(schemaInput);
	const declarations = [manifest?.declaration, schema?.declaration];
	const filesWithDefaults = [...sourcesOf(manifest).map(({file}) => file), schemaInput && originNameOf(schemaInput)];

	return (value, path) => {
		const rule = rules.get(flatKey(path));
		if (rule?.derived !== undefined) {
			return true;
		}

		const isFromDefault = filesWithDefaults.includes(value.origin.file) && value.origin.line !== undefined;
		if (!isFromDefault || !isPrivate(value)) {
			return false;
		}

		// A value inside an object's default has no default of its own, so it would not come back.
		return rule?.defaultValue !== undefined || declarations.some(declaration => declaration?.at(path).defaultValue);
	};
}

/** Whether all of a value is written in these files. An object or a list may have gained parts from elsewhere. */
function isFromFiles(value: Value, files: ReadonlyArray<string | undefined>): boolean {
	return !someValue(value, ({origin}) => !files.includes(origin.file) || origin.line === undefined);
}

/** A URL with a password is not listed, since every run finds that password by itself. */
function secretKeysOf({store}: Parameters): string[] {
	const secrets = [...flatMapOf(store.root)].filter(([, value]) => value.secret && value.redacted === undefined);
	return secrets.map(([key]) => key).sort(compareNames);
}
