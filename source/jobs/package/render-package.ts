import path from 'node:path';
import {recordName} from '../../core/change.js';
import {displayPath} from '../../core/display-path.js';
import type {Edit} from '../../core/edit.js';
import {flatKey} from '../../core/key-path.js';
import type {Output} from '../../core/output.js';
import {compareNames, isInside, isRecordName, relativePath} from '../../core/paths.js';
import {isPrivate} from '../../core/privacy.js';
import {Problems} from '../../core/problem.js';
import {mappingValue} from '../../core/value.js';
import {realPath, statOf} from '../../files/real-path.js';
import {generateEdits} from '../../generate/edits.js';
import {generate} from '../../generate/generate.js';
import {answersIn, type Provenance} from '../../parameters/answers-to-record.js';
import {flatMapOf} from '../../parameters/flat-map.js';
import type {ParameterRequest, Parameters} from '../../parameters/parameters.js';
import {originNameOf, type ParameterInput, type ParameterFiles} from '../../parameters/parameter-files.js';
import type {Destination} from '../../plan/destination.js';
import {inPlaceOf} from '../../plan/entries.js';
import {Scope} from '../../template/index.js';
import {isSameRecord, printRecord} from '../../record/print-record.js';
import type {RecordEntry} from '../../record/record.js';
import type {Run} from '../run.js';
import type {LoadedTemplate} from '../templates/template-loader.js';

/** One template with the values for one package: what `new` and `update` have in common. */
export type PackageContext = {
	readonly template: LoadedTemplate;
	readonly request: ParameterRequest;
	readonly parameters: Parameters;
	readonly scope: Scope;
	/** The workspace root. */
	readonly root: string;
	readonly isTrusted: boolean;
	readonly problems: Problems;
};

export async function treeOf(applying: PackageContext, {pacer}: Run): Promise<Output[]> {
	const {template, scope, problems} = applying;
	const isRecorded = template.manifest?.isRecorded ?? true;
	const tree = await generate(template, {
		scope: isRecorded ? inRecordedOrder(applying) : scope,
		problems,
		pacer,
		isRecorded,
	});
	for (const {source} of tree.filter(({name}) => isRecordName(name))) {
		problems.error({
			code: 'bad-name',
			message: 'A template cannot give a record.',
			hint: 'Delete this file, or leave it out with a rule under files.',
			file: displayPath(source),
		});
	}

	return tree;
}

/** The edits that are due and allowed. */
export function editsOf(
	{template: {manifest}, scope, isTrusted, problems}: PackageContext,
	applied: readonly string[],
): Edit[] {
	const edits = generateEdits(manifest, applied, scope, isTrusted ? problems : new Problems());
	for (const {name, origin} of isTrusted ? [] : edits) {
		problems.warn({
			code: 'untrusted',
			message: `The edit to ${name} is skipped, because the template is not trusted.`,
			hint: 'Pass --trust to allow it.',
			...origin,
		});
	}

	return isTrusted ? edits : [];
}

/** The part of a record that lets a later run arrive at the same values. Call it last, when all built-in values have been used. */
export async function valuesToRecord(
	{template, request, parameters, root}: PackageContext,
	run: Run,
): Promise<Omit<RecordEntry, 'snapshots' | 'conflicts' | 'edits'>> {
	const {overwrite, arrays, expand} = request;
	const inWorkspace = (given: ReadonlyArray<ParameterInput | undefined> = []): string[] =>
		given.flatMap(source => workspaceName(source, root) ?? []);
	const files = sharedFiles(request, root);
	const [schema] = inWorkspace([request.schema]);
	// A schema that a later run will not see cannot tell it what is secret.
	const secret = [
		...new Set([
			...(request.secret ?? []),
			...(request.schema !== undefined && schema === undefined ? secretKeys(parameters) : []),
		]),
	];
	const answers = answersIn(parameters.store.root, {
		shared: await run.layered(files, {overwrite, arrays}),
		sharedFiles: new Set(files.map(source => originNameOf(source))),
		isDerived: await derivedTest(template, schema === undefined ? undefined : request.schema, run.parameterFiles),
	});

	return {
		source: template.source,
		commit: template.commit,
		params: inWorkspace(request.params),
		options: {overwrite, arrays, expand, secret, validator: inWorkspace(request.validator), schema},
		answers,
		builtIns: new Map([...parameters.builtIns.used].filter(([name]) => name !== '@dest')),
		variables: [...parameters.builtIns.variables],
	};
}

/** A record that says the same stays as it is, however a formatter has laid it out. */
export function planRecord(
	destination: Destination,
	before: readonly RecordEntry[],
	after: readonly RecordEntry[],
): void {
	if (!isSameRecord(before, after)) {
		const spot = destination.targetFor(recordName, {kind: 'file'});
		destination.plan.put(
			spot,
			inPlaceOf({kind: 'file', content: Buffer.from(printRecord(after)), mode: 0o666}, spot.before),
			{isRecord: true},
		);
	}
}

/** Tells the values that a later run works out again: those that the manifest derives, and private defaults, which cannot be kept. */
async function derivedTest(
	{manifest}: LoadedTemplate,
	schema: ParameterInput | undefined,
	sources: ParameterFiles,
): Promise<Provenance['isDerived']> {
	const rules = new Map(manifest?.parameters.map(rule => [flatKey(rule.path), rule]));
	const declarations = [
		manifest?.declaration,
		schema === undefined ? undefined : (await sources.schema(schema)).declaration,
	];
	const defaultsFiles = [manifest?.source.file, schema && originNameOf(schema)];
	return (value, keyPath) => {
		const rule = rules.get(flatKey(keyPath));
		const isPrivateDefault =
			isPrivate(value) && defaultsFiles.includes(value.origin.file) && value.origin.line !== undefined;
		// A part of an object's default has none of its own, and would not come back.
		return (
			rule?.derived !== undefined ||
			(isPrivateDefault &&
				(rule?.defaultValue !== undefined || declarations.some(declaration => declaration?.at(keyPath).defaultValue)))
		);
	};
}

/** A record does not keep the order in which answers were given, so a loop over all parameters has them sorted, after those of the files. */
function inRecordedOrder({scope, request, parameters, root}: PackageContext): Scope {
	const files = new Set(sharedFiles(request, root).map(source => originNameOf(source)));
	const entries = scope.value.kind === 'object' ? [...scope.value.entries] : [];
	const shared = entries.filter(([, {origin}]) => files.has(origin.file));
	const own = entries
		.filter(([, {origin}]) => !files.has(origin.file))
		.sort(([left], [right]) => compareNames(left, right));
	return new Scope(mappingValue([...shared, ...own], scope.value.origin), parameters.builtIns.lookUp);
}

function secretKeys({store}: Parameters): string[] {
	return [...flatMapOf(store.root)]
		.filter(([, {secret, redacted}]) => secret && redacted === undefined)
		.map(([key]) => key)
		.sort(compareNames);
}

/** The parameter files that a record can name. */
function sharedFiles({params = []}: ParameterRequest, root: string): string[] {
	return params.filter((source): source is string => workspaceName(source, root) !== undefined);
}

function workspaceName(source: ParameterInput | undefined, root: string): string | undefined {
	const file = typeof source === 'string' && source !== '-' && statOf(source)?.isFile() ? realPath(source) : undefined;
	if (typeof source !== 'string' || file === undefined || !isInside(file, root)) {
		return undefined;
	}

	// A link keeps its name, since it may lead elsewhere tomorrow.
	return relativePath(root, isInside(path.resolve(source), root) ? path.resolve(source) : file);
}
