import path from 'node:path';
import {childOf} from '../core/key-path.js';
import {joinName, whyUnsafeName} from '../core/paths.js';
import {Problems} from '../core/problem.js';
import {isScalar, type List, type Value} from '../core/value.js';
import {matchPaths} from '../files/globs.js';
import {statOf} from '../files/real-path.js';
import {Declaration} from '../parameters/schema/declaration.js';
import type {ParameterFiles} from '../parameters/parameter-files.js';
import {checkShape, hookHint} from './check-against-schema.js';
import {badManifest, scalarAt, sectionOf, type ManifestDocument} from './document.js';
import {checkCondition, checkField, type Syntax} from './field-syntax.js';
import type {EditRule, FileRule, Manifest} from './manifest.js';
import {readParameters} from './read-parameter-rules.js';

/** Checks a manifest against the schema that editors get, and against what a schema cannot say. */
export async function readManifest(
	document: ManifestDocument,
	sources: ParameterFiles,
	isConfined: boolean,
): Promise<Manifest> {
	await checkShape(document, sources);
	const {file, source, value} = document;
	const folder = path.dirname(file);
	const problems = new Problems();
	const [start, end] = sectionOf(value, 'marks').flatMap(([, mark]) => (isScalar(mark) ? [mark.text] : []));
	const marks = start === undefined || end === undefined ? undefined : ([start, end] as const);
	const syntax = {source, marks, problems};
	const readAll = <Rule>(key: string, read: (written: Value, context: Syntax) => Rule | undefined): Rule[] =>
		sectionOf(value, key).flatMap(([, written]) => problems.attempt(() => read(written, syntax)) ?? []);

	const dest = scalarAt(value, 'dest');
	const parameters = await readParameters(dest, {
		...syntax,
		sources,
		document: {value, file, confinedTo: isConfined ? folder : undefined},
	});
	const manifest = {
		source,
		delimiters: marks,
		dest,
		partials: problems.attempt(() => readPartials(value, folder)),
		isRecorded: scalarAt(value, 'record')?.text !== 'false',
		parameters,
		declaration: parameters.reduce(
			(all, parameter) => all.and(parameter.schema.declaration.under(parameter.path)),
			Declaration.none,
		),
		files: readAll('files', readFileRule),
		edits: readAll('edits', readEdit),
		hooks: readAll('hooks', readHook),
	};
	problems.throwIfErrors();
	return manifest;
}

function readPartials(manifest: Value, folder: string): string | undefined {
	const written = scalarAt(manifest, 'partials');
	if (!written) {
		return undefined;
	}

	const name = path.posix.normalize(written.text).replace(/\/$/, '');
	const cause = whyUnsafeName(name) ?? (statOf(joinName(folder, name))?.isDirectory() ? undefined : 'is not one');
	if (cause !== undefined) {
		throw badManifest(written, `The partials must be in a folder of the template, but ${written.text} ${cause}.`);
	}

	return name;
}

function readFileRule(rule: Value, {problems}: Syntax): FileRule | undefined {
	const [glob, when, each, as] = ['match', 'when', 'each', 'as'].map(key => scalarAt(rule, key));
	const isSet = (key: string): boolean => scalarAt(rule, key)?.text === 'true';
	checkCondition(when, problems);
	checkCondition(each, problems);
	if (as && /^@|[\s.[\]]/.test(as.text)) {
		throw badManifest(as, `${as.text} cannot be the name of an item.`, 'Use one word.');
	}

	return (
		glob && {
			glob,
			matches: matchPaths([glob.text]),
			when,
			each,
			as: as?.text ?? 'item',
			isOnce: isSet('once'),
			isIgnored: isSet('ignore'),
			isStructured: isSet('structured'),
		}
	);
}

function readEdit(written: Value, syntax: Syntax): EditRule | undefined {
	const [file, when, insert, after, before] = ['file', 'when', 'insert', 'after', 'before'].map(key =>
		scalarAt(written, key),
	);
	const merge = childOf(written, 'merge');
	if (Boolean(merge) === Boolean(insert)) {
		throw badManifest(written, 'An edit needs either merge or insert.');
	}

	if ((after && before) ?? (merge && (after ?? before))) {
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
	// A space in a path or in a tag is no sign of a shell line.
	if (/^[\w-]+ /.test(program)) {
		throw badManifest(
			hook,
			`The first word of a hook is its program, but this is ${JSON.stringify(program)}.`,
			hookHint,
		);
	}

	checkField(hook, syntax);
	return hook.kind === 'list' ? hook : undefined;
}
