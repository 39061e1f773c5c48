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

/** The manifest's edits whose condition holds, less those that were applied before. */
export function generateEdits(
	manifest: Manifest | undefined,
	applied: readonly string[],
	scope: Scope,
	problems: Problems,
): Edit[] {
	const rules = withIds(manifest?.edits ?? []);
	if (!manifest || rules.every(({id}) => applied.includes(id))) {
		return [];
	}

	// Those that were applied are rendered too, since they tell what their files hold.
	const edits = rules.flatMap(({rule, id}) => {
		const found = applied.includes(id) ? new Problems() : problems;
		const fields = new Fields(manifest, found);
		return (fields.holds(rule.when, scope) ? found.attempt(() => render(rule, id, fields, scope)) : undefined) ?? [];
	});
	return edits
		.map(edit =>
			inCompany(
				edit,
				edits.filter(({name}) => name === edit.name),
			),
		)
		.filter(({id}) => !applied.includes(id));
}

/** An edit is known by its wording. The anchor counts only where it tells two edits apart, so that it can be corrected later. */
function withIds(rules: readonly EditRule[]): Array<{rule: EditRule; id: string}> {
	const wordingOf = (...fields: Array<Value | undefined>): string =>
		JSON.stringify(fields.map(field => field && toPlain(field)));
	const anchorsByWording = new Map<string, string[]>();
	return rules.map(rule => {
		const [wording, anchor] = [wordingOf(rule.file, rule.merge, rule.insert), wordingOf(rule.after, rule.before)];
		const anchors = [...new Set([...(anchorsByWording.get(wording) ?? []), anchor])];
		anchorsByWording.set(wording, anchors);
		return {rule, id: sha256Of(wording + (anchors.indexOf(anchor) || '')).slice(0, 16)};
	});
}

/** What an edit must know of all those to its file: whether they put a secret there, and whether they put its lines at other anchors. */
function inCompany(edit: Edit, company: readonly Edit[]): Edit {
	const secret = company.some(other => other.secret);
	if (edit.kind === 'merge') {
		return {...edit, secret};
	}

	const twins = company.filter(other => other !== edit && other.kind === 'insert' && other.text === edit.text);
	return {...edit, secret, otherAnchors: twins.flatMap(twin => (twin.kind === 'insert' ? (twin.anchor ?? []) : []))};
}

function render(rule: EditRule, id: string, fields: Fields, scope: Scope): Edit | undefined {
	const file = fields.text(rule.file, scope);
	if (!file) {
		return undefined;
	}

	const common = {id, name: nameOf(file), origin: rule.written.origin};
	if (rule.insert) {
		const lines = fields.fragment(rule.insert, scope, common.name);
		const anchor = anchorOf(rule, fields, scope);
		return lines && {...common, ...privacyOf([lines]), kind: 'insert', text: lines.text, anchor};
	}

	const data = rule.merge && fields.value(rule.merge, scope);
	return data && {...common, ...privacyOf([data]), kind: 'merge', data};
}

function nameOf(file: Scalar): string {
	const name = path.posix.normalize(file.text);
	const cause = file.secret
		? 'would show a secret'
		: (whyUnsafeName(name) ?? (isRecordName(name) ? 'is a record' : undefined));
	if (cause !== undefined) {
		throw inputError({
			code: 'bad-name',
			message: `An edit must name a file in the workspace, but ${describeValue(file)} ${cause}.`,
			...file.origin,
		});
	}

	return name;
}

/** A value in a pattern stands for itself. */
const asLiteralPattern: Escaper = pieces =>
	pieces.flatMap(piece => {
		if (typeof piece === 'string') {
			return [];
		}

		return piece.kind === 'raw' ? piece.text : escapePattern(piece.text);
	});

function anchorOf({after, before}: EditRule, fields: Fields, scope: Scope): Anchor | undefined {
	const written = after ?? before;
	const rendered = written && fields.fragment(written, scope, '', asLiteralPattern);
	if (rendered?.secret) {
		throw inputError({code: 'bad-edit', message: 'An anchor cannot hold a secret.', ...rendered.origin});
	}

	return (
		rendered && {side: after ? 'after' : 'before', pattern: readPattern(rendered, 'this anchor'), shown: rendered.text}
	);
}
