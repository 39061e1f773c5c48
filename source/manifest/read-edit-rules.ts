import {childOf} from '../core/key-path.js';
import type {Value} from '../core/value.js';
import {badManifest, scalarAt, sectionOf} from './document.js';
import {checkCondition, checkField, type FieldSyntax} from './field-syntax.js';
import type {EditRule} from './manifest.js';

/** Reads a manifest's `edits`. */
export function readEditRules(manifest: Value, syntax: FieldSyntax): EditRule[] {
	const rules: EditRule[] = [];
	for (const [, written] of sectionOf(manifest, 'edits')) {
		const rule = syntax.problems.attempt(() => readEdit(written, syntax));
		if (rule?.id !== undefined && rules.some(({id}) => id === rule.id)) {
			syntax.problems.error({code: 'bad-manifest', message: `Another edit has the id ${rule.id}.`, ...written.origin});
		} else if (rule) {
			rules.push(rule);
		}
	}

	return rules;
}

function readEdit(written: Value, syntax: FieldSyntax): EditRule | undefined {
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

	checkCondition(when, syntax);
	for (const field of [file, merge, insert, after, before]) {
		checkField(field, syntax);
	}

	const match = readAnchorMatch(written, anchorCount > 0);
	return file && {written, id: scalarAt(written, 'id')?.text, file, when, merge, insert, after, before, match};
}

function readAnchorMatch(written: Value, hasAnchor: boolean): EditRule['match'] {
	const [match, secondMatch] = (['last', 'sorted'] as const).filter(key => scalarAt(written, key)?.text === 'true');
	if (secondMatch !== undefined) {
		throw badManifest(written, 'An edit takes either last or sorted.');
	}

	if (match !== undefined && !hasAnchor) {
		throw badManifest(written, `An edit with ${match} needs an anchor, after or before.`);
	}

	return match;
}
