import path from 'node:path';
import {maskValue, type Anchor, type Edit, type EditContent} from '../core/edit.js';
import {whyUnsafeName, isRecordName} from '../core/paths.js';
import {escapePattern, readPattern} from '../core/regexp.js';
import {toPlain} from '../core/plain-data.js';
import {isPrivate, privacyOf} from '../core/privacy.js';
import {Problems, inputError, type Problem} from '../core/problem.js';
import {describeValue, isSameValue, type Scalar, type Value} from '../core/value.js';
import {sha256Of} from '../files/sha256.js';
import {Fields} from '../manifest/fields.js';
import type {EditRule, Manifest} from '../manifest/manifest.js';
import type {Escaper} from '../formats/escape/piece.js';
import type {Scope} from '../template/index.js';
import {splitLines, withoutLineEnd} from '../text/lines.js';

/** What one rule of a manifest gives for a package. Without an edit or an error, its condition does not hold. */
export type RenderedEditRule = Pick<Edit, 'id' | 'manifestId' | 'origin'> & {
	readonly edit?: Edit;
	readonly problems: readonly Problem[];
};

/** Renders the manifest's edits whose condition holds, except those that were applied before. */
export function generateEdits(
	manifest: Manifest | undefined,
	appliedIds: readonly string[],
	scope: Scope,
	problems: Problems,
): Edit[] {
	if (withIds(manifest?.edits ?? []).every(({id}) => appliedIds.includes(id))) {
		return [];
	}

	// Applied edits are rendered too: a new edit must know if one of them put a secret or the same lines in its file.
	const pending = renderEditRules(manifest, scope).filter(({id}) => !appliedIds.includes(id));
	problems.addAll(pending.flatMap(rule => rule.problems));
	return pending.flatMap(({edit}) => edit ?? []);
}

/** Renders every rule, and leaves it to the caller whose problems matter. */
export function renderEditRules(manifest: Manifest | undefined, scope: Scope): RenderedEditRule[] {
	if (!manifest) {
		return [];
	}

	const rendered = withIds(manifest.edits).map(({rule, id}) => {
		const problems = new Problems();
		const fields = new Fields(manifest, problems);
		const edit = fields.holds(rule.when, scope)
			? problems.attempt(() => renderEdit(rule, id, fields, scope))
			: undefined;
		return {id, manifestId: rule.id, origin: rule.written.origin, edit, problems: problems.all};
	});
	const edits = rendered.flatMap(({edit}) => edit ?? []);
	return rendered.map(rule => ({...rule, edit: rule.edit && relateToOthers(rule.edit, edits)}));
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
	const common = {id, manifestId: rule.id, name, origin: rule.written.origin};
	const describe = (content: EditContent, rendered: Value): Pick<Edit, 'content' | 'isFixed'> => ({
		content: isPrivate(file) ? undefined : content,
		isFixed: rule.id === undefined && isSameValue(rule.insert ?? rule.merge, rendered),
	});

	if (rule.insert) {
		const fragment = fields.fragment(rule.insert, scope, name);
		const anchor = renderAnchor(rule, fields, scope);
		if (!fragment) {
			return undefined;
		}

		const lines = splitLines(fragment.masked ?? fragment.text).map(line => withoutLineEnd(line));
		const described = describe({kind: 'insert', lines}, fragment);
		return {...common, ...described, ...privacyOf([fragment]), kind: 'insert', text: fragment.text, anchor};
	}

	const data = rule.merge && fields.value(rule.merge, scope);
	if (!data) {
		return undefined;
	}

	const described = describe({kind: 'merge', data: toPlain(maskValue(data))}, data);
	return {...common, ...described, ...privacyOf([data]), kind: 'merge', data};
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

function renderAnchor({after, before, match}: EditRule, fields: Fields, scope: Scope): Anchor | undefined {
	const written = after ?? before;
	const rendered = written && fields.fragment(written, scope, '', escapeForPattern);
	if (!rendered) {
		return undefined;
	}

	if (rendered.secret) {
		throw inputError({code: 'bad-edit', message: 'An anchor cannot hold a secret.', ...rendered.origin});
	}

	return {side: after ? 'after' : 'before', pattern: readPattern(rendered, 'this anchor'), shown: rendered.text, match};
}
