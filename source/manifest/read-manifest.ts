import path from 'node:path';
import {childOf} from '../core/key-path.js';
import {joinName, whyUnsafeName} from '../core/paths.js';
import {Problems} from '../core/problem.js';
import {isScalar, type List, type Value} from '../core/value.js';
import {namesUnder} from '../files/existing-names.js';
import {matchPaths, type ExistingNames} from '../files/globs.js';
import {statOf} from '../files/real-path.js';
import {Declaration} from '../parameters/schema/declaration.js';
import type {ParameterFiles} from '../parameters/parameter-files.js';
import {escapePolicies, type Delimiters} from '../template/index.js';
import {checkAgainstSchema, hookHint} from './check-against-schema.js';
import {badManifest, scalarAt, sectionOf, type ManifestDocument} from './document.js';
import {checkCondition, checkField, type Syntax} from './field-syntax.js';
import type {EditRule, FileRule, Manifest, ParameterRule} from './manifest.js';
import {readFormat, readOutputSchema, type SchemaSource} from './read-output-rules.js';
import {readParameterRules} from './read-parameter-rules.js';

/**
 * Checks a manifest and turns it into rules. With `isConfined`, a `$ref` in it may not lead out of the template's
 * folder.
 */
export async function readManifest(
	document: ManifestDocument,
	parameterFiles: ParameterFiles,
	isConfined: boolean,
): Promise<Manifest> {
	await checkAgainstSchema(document, parameterFiles);
	const {file, source, value} = document;
	const folder = path.dirname(file);
	const problems = new Problems();
	const delimiters = readDelimiters(value);
	const syntax: Syntax = {source, delimiters, problems};
	const readSection = <Rule>(key: string, readRule: (written: Value, context: Syntax) => Rule | undefined): Rule[] =>
		sectionOf(value, key).flatMap(([, written]) => problems.attempt(() => readRule(written, syntax)) ?? []);

	const existingNames = namesUnder(folder);
	const confinedTo = isConfined ? folder : undefined;
	const dest = scalarAt(value, 'dest');
	const parameters = await readParameterRules(dest, {
		syntax,
		delimiters,
		parameterFiles,
		document: {value, file, confinedTo},
	});
	const files = await problems.attemptAll(sectionOf(value, 'files'), async ([, rule]) =>
		readFileRule(rule, existingNames, {folder, confinedTo, parameterFiles}, problems),
	);
	const manifest = {
		source,
		delimiters,
		escape: escapePolicies.find(policy => policy === scalarAt(value, 'escape')?.text),
		dest,
		partials: problems.attempt(() => readPartials(value, folder)),
		filters: scalarAt(value, 'filters'),
		isRecorded: scalarAt(value, 'record')?.text !== 'false',
		parameters,
		declaration: declarationOf(parameters),
		files: files.filter(rule => rule !== undefined),
		edits: readSection('edits', readEdit),
		hooks: readSection('hooks', readHook),
	};
	problems.throwIfErrors();
	return manifest;
}

function readDelimiters(manifest: Value): Delimiters | undefined {
	const [start, end] = sectionOf(manifest, 'marks').flatMap(([, item]) => (isScalar(item) ? [item.text] : []));
	return start === undefined || end === undefined ? undefined : [start, end];
}

function declarationOf(parameters: readonly ParameterRule[]): Declaration {
	let declaration = Declaration.none;
	for (const parameter of parameters) {
		declaration = declaration.and(parameter.schema.declaration.nestedUnder(parameter.path));
	}

	return declaration;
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

async function readFileRule(
	rule: Value,
	existingNames: ExistingNames,
	schemaSource: SchemaSource,
	problems: Problems,
): Promise<FileRule | undefined> {
	const glob = scalarAt(rule, 'match');
	const when = scalarAt(rule, 'when');
	const each = scalarAt(rule, 'each');
	const itemName = scalarAt(rule, 'as');
	const isSet = (key: string): boolean => scalarAt(rule, key)?.text === 'true';
	checkCondition(when, problems);
	checkCondition(each, problems);
	if (itemName && /^@|[\s.[\]]/.test(itemName.text)) {
		throw badManifest(itemName, `${itemName.text} cannot be the name of an item.`, 'Use one word.');
	}

	if (!glob) {
		return undefined;
	}

	return {
		glob,
		matches: matchPaths([glob.text], existingNames),
		when,
		each,
		as: itemName?.text ?? 'item',
		isOnce: isSet('once'),
		isIgnored: isSet('ignore'),
		isStructured: isSet('structured'),
		format: readFormat(rule),
		schema: await readOutputSchema(rule, schemaSource),
	};
}

function readEdit(written: Value, syntax: Syntax): EditRule | undefined {
	const file = scalarAt(written, 'file');
	const when = scalarAt(written, 'when');
	const insert = scalarAt(written, 'insert');
	const after = scalarAt(written, 'after');
	const before = scalarAt(written, 'before');
	const merge = childOf(written, 'merge');
	if (Boolean(merge) === Boolean(insert)) {
		throw badManifest(written, 'An edit needs either merge or insert.');
	}

	const anchorCount = [after, before].filter(anchor => anchor !== undefined).length;
	const mostAnchors = insert ? 1 : 0;
	if (anchorCount > mostAnchors) {
		throw badManifest(written, 'An edit takes one anchor, after or before, and only with insert.');
	}

	checkCondition(when, syntax.problems);
	for (const field of [file, merge, insert, after, before]) {
		checkField(field, syntax);
	}

	return file && {written, file, when, merge, insert, after, before};
}

function readHook(hook: Value, syntax: Syntax): List | undefined {
	const program = scalarAt(hook, '0')?.text ?? '';
	// `npm install` is a shell line. A space in a path or in a tag is no sign of one.
	const isShellLine = /^[\w-]+ /.test(program);
	if (isShellLine) {
		throw badManifest(
			hook,
			`The first word of a hook is its program, but this is ${JSON.stringify(program)}.`,
			hookHint,
		);
	}

	checkField(hook, syntax);
	return hook.kind === 'list' ? hook : undefined;
}
