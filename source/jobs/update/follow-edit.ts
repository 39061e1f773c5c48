import type {Edit, EditContent} from '../../core/edit.js';
import {joinName} from '../../core/paths.js';
import type {Place} from '../../core/place.js';
import {splitAtPlaceholders} from '../../core/privacy.js';
import {hiddenText} from '../../core/value.js';
import {untypedText} from '../../formats/edit/data-merger.js';
import {partsOf} from '../../plan/edits/follow/data-parts.js';
import {judgeData} from '../../plan/edits/follow/judge-data.js';
import {judgeLines} from '../../plan/edits/follow/judge-lines.js';
import type {Verdict} from '../../plan/edits/follow/replacement.js';
import {linesOf} from '../../plan/edits/insert-edit.js';
import {hasPlaceholder} from '../../plan/update/secrets/masked-lines.js';
import type {EditDetails, WrittenByEdit} from '../../record/record.js';
import {describeEdit, detailsOf} from '../package/edits/describe-edit.js';
import {loadClaims} from '../package/edits/recorded-claims.js';
import {isSecretFile, lacksSecret, queueEdit, type PackageEditContext} from './queue-edit.js';

/** An applied edit of which the record says what it gave. */
export type KnownEdit = EditDetails & {
	readonly id: string;
	readonly file: string;
	readonly written: WrittenByEdit;
	/** Where its rule stands today. */
	readonly origin: Place;
};

/**
 * Brings a file in line with an applied edit that now gives something else, or nothing. Gives the details to record,
 * which are the old ones for as long as the change is due, and none once an edit that gives nothing has been taken out.
 */
export async function followEdit(
	old: KnownEdit,
	edit: Edit | undefined,
	context: PackageEditContext,
): Promise<EditDetails | undefined> {
	const {editQueue, workspace, problems, request, run} = context;
	const isMoved = edit !== undefined && (edit.name !== old.file || edit.kind !== old.written.kind);
	const verdict = judge(old, isMoved ? undefined : edit, context);
	const isInNewPlace = isMoved && isInFile(edit, context);
	if (verdict === 'done' && !isMoved) {
		return edit && ownDetails(edit, old, context);
	}

	if (verdict === 'undone' || (verdict === 'done' && isInNewPlace)) {
		if (edit && !isInNewPlace) {
			const message = `This edit has changed, but it was undone in ${old.file}, and is not repeated.`;
			problems.warn({code: 'edit-due', message, hint: `If you want it, add ${show(edit.content)}`, ...old.origin});
		}

		// An edit that was undone stays recorded, so that it is not repeated if its condition holds again.
		return edit ? detailsOf(edit) : old;
	}

	if (verdict === 'altered' || (old.writer === 'unknown' && verdict !== 'done')) {
		const isDoneByHand = verdict !== 'altered' && edit !== undefined && isInFile(edit, context);
		if (isDoneByHand || request.prefer === 'yours') {
			return edit && {...detailsOf(edit), writer: old.writer === 'unknown' ? 'unknown' : undefined};
		}

		warnOfDueEdit(old, edit, context);
		return old;
	}

	const writesSecret = verdict === 'done' || isMoved || needsSecret(verdict);
	if (edit && writesSecret && lacksSecret(edit, context)) {
		return old;
	}

	if (verdict !== 'done') {
		// Without every record, it is not known what may be removed.
		problems.addAll(await loadClaims(editQueue.claims, workspace.root, run));
		const {id, file: name, origin} = old;
		const secret = isSecretFile(name, context);
		editQueue.addReplacement(
			{...verdict, id, name, file: joinName(workspace.root, name), origin, problems, secret},
			workspace,
		);
	}

	if (isMoved) {
		queueEdit(edit, context);
	}

	const writesLines = !isMoved && verdict !== 'done' && verdict.kind === 'insert' && verdict.newLines.length > 0;
	return edit && (writesLines ? detailsOf(edit) : describeEdit(edit, context, old));
}

/** Whether its file has all that an edit gives. */
export function isInFile(edit: Edit, {editQueue, workspace}: PackageEditContext): boolean {
	const file = editQueue.read(edit.name, workspace);
	if (edit.kind === 'insert') {
		return file.find(linesOf(edit)).length > 0;
	}

	return partsOf(edit.data).every(part => file.has({...part, text: untypedText(part.value)}));
}

/** The details of an edit whose change the user has made for it. */
async function ownDetails(edit: Edit, old: KnownEdit, context: PackageEditContext): Promise<EditDetails> {
	const details = edit.kind === 'merge' ? await describeEdit(edit, context, old) : detailsOf(edit);
	return {...details, writer: old.writer};
}

function judge({file: name, written, writer}: KnownEdit, edit: Edit | undefined, context: PackageEditContext): Verdict {
	const file = context.editQueue.read(name, context.workspace);
	if (written.kind === 'merge') {
		return judgeData(file, written, edit?.kind === 'merge' ? edit : undefined);
	}

	const old = {lines: written.lines, isUsers: writer === 'user'};
	return judgeLines(file, old, edit?.kind === 'insert' ? edit : undefined);
}

function needsSecret(change: Exclude<Verdict, string>): boolean {
	return change.kind === 'insert' ? change.newLines.length > 0 : change.added.some(({text}) => hasPlaceholder(text));
}

function warnOfDueEdit(old: KnownEdit, edit: Edit | undefined, {problems}: PackageEditContext): void {
	const reason =
		old.writer === 'unknown' ? 'the record does not say what it wrote' : 'what it wrote may have been changed since';
	const change = edit ? `now gives ${show(edit.content)} to ${edit.name}` : `now gives nothing to ${old.file}`;
	problems.warn({
		code: 'edit-due',
		message: `This edit gave ${show(old.written)} and ${change}. That is left to you, because ${reason}.`,
		hint: 'Change the file by hand. To keep it as it is, update the package with --prefer yours.',
		...old.origin,
	});
}

/** What an edit gives, on one line. */
function show(content: EditContent | undefined): string {
	if (!content) {
		return 'something else';
	}

	const shown = content.kind === 'insert' ? content.lines.join('\n') : content.data;
	return JSON.stringify(shown, (_key, value: unknown) =>
		typeof value === 'string' ? withoutPlaceholders(value) : value,
	);
}

function withoutPlaceholders(masked: string): string {
	return splitAtPlaceholders(masked)
		.map((part, index) => (index % 2 === 0 ? part : hiddenText))
		.join('');
}
