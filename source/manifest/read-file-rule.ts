import {childOf, parseKeyPath, type KeyPath} from '../core/key-path.js';
import {isScalar, type Value} from '../core/value.js';
import {matchPaths, type ExistingNames} from '../files/globs.js';
import {badManifest, scalarAt} from './document.js';
import {checkCondition, checkField, type FieldSyntax} from './field-syntax.js';
import type {FileRule} from './manifest.js';
import {readFormat, readOutputSchema, type SchemaSource} from './read-output-rules.js';

/** Reads one item of `files`. */
export async function readFileRule(
	rule: Value,
	existingNames: ExistingNames,
	schemaSource: SchemaSource,
	syntax: FieldSyntax,
): Promise<FileRule | undefined> {
	const glob = scalarAt(rule, 'match');
	const when = scalarAt(rule, 'when');
	const each = scalarAt(rule, 'each');
	const itemName = scalarAt(rule, 'as');
	const to = scalarAt(rule, 'to');
	const was = scalarAt(rule, 'was');
	const isSet = (key: string): boolean => scalarAt(rule, key)?.text === 'true';
	checkCondition(when, syntax);
	checkCondition(each, syntax);
	checkField(to, syntax);
	checkField(was, syntax);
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
		to,
		was,
		managed: readManaged(rule),
		keepsLink: scalarAt(rule, 'link')?.text === 'keep',
		isOnce: isSet('once'),
		isIgnored: isSet('ignore'),
		isStructured: isSet('structured'),
		format: readFormat(rule),
		schema: await readOutputSchema(rule, schemaSource),
	};
}

function readManaged(rule: Value): FileRule['managed'] {
	const managed = childOf(rule, 'managed');
	if (managed?.kind === 'list') {
		return managed.items.map(key => readKeyPath(key));
	}

	return managed && isScalar(managed) ? managed.text === 'true' : undefined;
}

function readKeyPath(key: Value): KeyPath {
	const path = isScalar(key) ? parseKeyPath(key.text) : undefined;
	if (!path) {
		throw badManifest(key, 'This is not a key.', 'Write its levels with dots between them: scripts.build.');
	}

	return path;
}
