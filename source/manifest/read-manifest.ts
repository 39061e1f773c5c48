import path from 'node:path';
import {childOf} from '../core/key-path.js';
import {joinName, whyUnsafeName} from '../core/paths.js';
import {Problems} from '../core/problem.js';
import {isScalar, type Value} from '../core/value.js';
import type {ExistingNames} from '../files/globs.js';
import {statOf} from '../files/real-path.js';
import type {ParameterFiles} from '../parameters/parameter-files.js';
import {escapePolicies, type Delimiters, type EngineSettings} from '../template/index.js';
import {checkAgainstSchema, hookHint} from './check-against-schema.js';
import {badManifest, scalarAt, sectionOf, type ManifestDocument} from './document.js';
import {checkCondition, checkField, type FieldSyntax} from './field-syntax.js';
import type {HookRule, Manifest} from './manifest.js';
import {readEditRules} from './read-edit-rules.js';
import {readFileRule} from './read-file-rule.js';
import {declarationOf, readParameterRules} from './read-parameter-rules.js';

export type ReadManifestOptions = {
	readonly parameterFiles: ParameterFiles;
	/** No schema or `$ref` may lead out of the template's folder. */
	readonly isConfined: boolean;
	/** The names that its globs are about, in the template and its bases. */
	readonly existingNames: ExistingNames;
	readonly filters?: EngineSettings['filters'];
};

/** Checks one manifest and turns it into rules. What it inherits is added later. */
export async function readManifest(document: ManifestDocument, options: ReadManifestOptions): Promise<Manifest> {
	const {parameterFiles, isConfined, existingNames, filters} = options;
	await checkAgainstSchema(document, parameterFiles);
	const {file, source, value} = document;
	const folder = path.dirname(file);
	const problems = new Problems();
	const delimiters = readDelimiters(value);
	const syntax: FieldSyntax = {source, delimiters, filters, problems};
	const confinedTo = isConfined ? folder : undefined;
	const dest = scalarAt(value, 'dest');
	const parameters = await readParameterRules(dest, {
		syntax,
		parameterFiles,
		document: {value, file, confinedTo},
	});
	const files = await problems.attemptAll(sectionOf(value, 'files'), async ([, rule]) =>
		readFileRule(rule, existingNames, {folder, confinedTo, parameterFiles}, syntax),
	);
	const message = scalarAt(value, 'message');
	checkField(message, syntax);
	const manifest = {
		source,
		message,
		delimiters,
		escape: escapePolicies.find(policy => policy === scalarAt(value, 'escape')?.text),
		dest,
		partials: problems.attempt(() => readPartials(value, folder)),
		filters,
		isRecorded: scalarAt(value, 'record')?.text !== 'false',
		parameters,
		declaration: declarationOf(parameters),
		files: files.filter(rule => rule !== undefined),
		edits: readEditRules(value, syntax),
		hooks: sectionOf(value, 'hooks').flatMap(([, hook]) => problems.attempt(() => readHook(hook, syntax)) ?? []),
	};
	problems.throwIfErrors();
	return manifest;
}

function readDelimiters(manifest: Value): Delimiters | undefined {
	const [start, end] = sectionOf(manifest, 'marks').flatMap(([, item]) => (isScalar(item) ? [item.text] : []));
	return start === undefined || end === undefined ? undefined : [start, end];
}

function readPartials(manifest: Value, folder: string): string | undefined {
	const written = scalarAt(manifest, 'partials');
	if (!written) {
		return undefined;
	}

	const name = path.posix.normalize(written.text).replace(/\/$/, '');
	const cause = whyUnsafeName(name) ?? whyNoFolder(joinName(folder, name));
	if (cause !== undefined) {
		throw badManifest(written, `The partials must be in a folder of the template, but ${written.text} ${cause}.`);
	}

	return name;
}

function whyNoFolder(file: string): string | undefined {
	return statOf(file)?.isDirectory() ? undefined : 'is not one';
}

function readHook(written: Value, syntax: FieldSyntax): HookRule | undefined {
	const words = childOf(written, 'run') ?? written;
	const when = scalarAt(written, 'when');
	const program = scalarAt(words, '0')?.text ?? '';
	// `npm install` is a shell line. A space in a path or in a tag is no sign of one.
	const isShellLine = /^[\w-]+ /.test(program);
	if (isShellLine) {
		throw badManifest(
			words,
			`The first word of a hook is its program, but this is ${JSON.stringify(program)}.`,
			hookHint,
		);
	}

	checkCondition(when, syntax);
	checkField(words, syntax);
	return words.kind === 'list' ? {words, when} : undefined;
}
