import path from 'node:path';
import type {Anchor, Edit} from '../core/edit.js';
import {whyUnsafeName, isRecordName} from '../core/paths.js';
import {escapePattern, readPattern} from '../core/regexp.js';
import {toPlain} from '../core/plain-data.js';
import {privacyOf} from '../core/privacy.js';
import {Problems, inputError} from '../core/problem.js';
import {describeValue, type Scalar, type Value} from '../core/value.js';
import {sha256Of} from '../files/sha256.js';
import {Fields} from '../manifest/fields.js';
import type {EditRule, Manifest} from '../manifest/manifest.js';
import type {Escaper} from '../formats/escape/piece.js';
import type {Scope} from '../template/index.js';

/** Renders the manifest's edits whose condition holds, except those that were applied before. */
export function generateEdits(
	manifest: Manifest | undefined,
	appliedIds: readonly string[],
	scope: Scope,
	problems: Problems,
): Edit[] {
	const rules = withIds(manifest?.edits ?? []);
	if (!manifest || rules.every(({id}) => appliedIds.includes(id))) {
		return [];
	}

	// Applied edits are rendered too: a new edit must know if one of them put a secret or the same lines in its file.
	const edits: Edit[] = [];
	for (const {rule, id} of rules) {
		const ruleProblems = appliedIds.includes(id) ? Problems.ignored() : problems;
		const fields = new Fields(manifest, ruleProblems);
		const edit = fields.holds(rule.when, scope) && ruleProblems.attempt(() => renderEdit(rule, id, fields, scope));
		if (edit) {
			edits.push(edit);
		}
	}

	const pending = edits.filter(({id}) => !appliedIds.includes(id));
	return pending.map(edit => relateToOthers(edit, edits));
}

/**
 * An edit's id is a hash of how the manifest words it. Records keep these ids, so the way they are made must not
 * change.
 * The anchor counts only where it tells two edits apart, so that correcting an anchor does not apply the edit again.
 */
function withIds(rules: readonly EditRule[]): Array<{rule: EditRule; id: string}> {
	const anchorsByWording = new Map<string, string[]>();
	return rules.map(rule => {
		const wording = wordingOf(rule.file, rule.merge, rule.insert);
		const anchor = wordingOf(rule.after, rule.before);
		const anchors = anchorsByWording.get(wording) ?? [];
		anchorsByWording.set(wording, anchors);
		if (!anchors.includes(anchor)) {
			anchors.push(anchor);
		}

		const anchorIndex = anchors.indexOf(anchor);
		const hashed = anchorIndex === 0 ? wording : `${wording}${anchorIndex}`;
		return {rule, id: sha256Of(hashed).slice(0, 16)};
	});
}

function wordingOf(...fields: Array<Value | undefined>): string {
	return JSON.stringify(fields.map(field => field && toPlain(field)));
}

/** Notes whether any edit puts a secret in this edit's file, and at which anchors others insert the same lines. */
function relateToOthers(edit: Edit, edits: readonly Edit[]): Edit {
	const sameFile = edits.filter(({name}) => name === edit.name);
	const secret = sameFile.some(other => other.secret);
	if (edit.kind === 'merge') {
		return {...edit, secret};
	}

	const otherAnchors = sameFile.flatMap(other => {
		const insertsSameLines = other !== edit && other.kind === 'insert' && other.text === edit.text;
		return insertsSameLines && other.anchor ? [other.anchor] : [];
	});
	return {...edit, secret, otherAnchors};
}

function renderEdit(rule: EditRule, id: string, fields: Fields, scope: Scope): Edit | undefined {
	const file = fields.text(rule.file, scope);
	if (!file) {
		return undefined;
	}

	const name = checkedFileName(file);
	const common = {id, name, origin: rule.written.origin};
	if (rule.insert) {
		const lines = fields.fragment(rule.insert, scope, name);
		const anchor = renderAnchor(rule, fields, scope);
		return lines && {...common, ...privacyOf([lines]), kind: 'insert', text: lines.text, anchor};
	}

	const data = rule.merge && fields.value(rule.merge, scope);
	return data && {...common, ...privacyOf([data]), kind: 'merge', data};
}

function checkedFileName(file: Scalar): string {
	const name = path.posix.normalize(file.text);
	const cause = file.secret ? 'would show a secret' : whyNotEditable(name);
	if (cause !== undefined) {
		throw inputError({
			code: 'bad-name',
			message: `An edit must name a file in the workspace, but ${describeValue(file)} ${cause}.`,
			...file.origin,
		});
	}

	return name;
}

function whyNotEditable(name: string): string | undefined {
	return whyUnsafeName(name) ?? (isRecordName(name) ? 'is a record' : undefined);
}

/** Escapes the values in a regular expression, so that each matches only its own text. */
const escapeForPattern: Escaper = pieces =>
	pieces.flatMap(piece => {
		if (typeof piece === 'string') {
			return [];
		}

		return piece.kind === 'raw' ? piece.text : escapePattern(piece.text);
	});

function renderAnchor({after, before}: EditRule, fields: Fields, scope: Scope): Anchor | undefined {
	const written = after ?? before;
	const rendered = written && fields.fragment(written, scope, '', escapeForPattern);
	if (!rendered) {
		return undefined;
	}

	if (rendered.secret) {
		throw inputError({code: 'bad-edit', message: 'An anchor cannot hold a secret.', ...rendered.origin});
	}

	return {side: after ? 'after' : 'before', pattern: readPattern(rendered, 'this anchor'), shown: rendered.text};
}
