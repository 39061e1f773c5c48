import {isDeepStrictEqual} from 'node:util';
import type {Change} from '../../core/change.js';
import {displayPath} from '../../core/display-path.js';
import {inputError, type Problems} from '../../core/problem.js';
import {isSameContent} from '../../files/content.js';
import {asEntry} from '../../plan/entries.js';
import type {Plan} from '../../plan/plan.js';
import {configsAmong, formattableText, withText} from './entry-text.js';
import type {PlannedConfigs, WorkspaceFormatter} from './workspace-formatter.js';

/** Formats what a finished plan writes: merged files, edited files and records. Formatted outputs cost nothing more. */
export async function formatPlan(plan: Plan, formatter: WorkspaceFormatter, problems: Problems): Promise<void> {
	const {changes, conflicts} = plan;
	const files = changes.map(({path, after}) => ({file: path, entry: after}));
	const configs = configsAmong(files, formatter);
	// A change of letter case is listed under its new path, and kept in the plan under its old one.
	const planned = changes.flatMap(({path, renamedFrom}) => plan.changeAt(renamedFrom ?? path) ?? []);
	const due = planned.filter(change => !change.secret && !conflicts.has(change.path) && hasNewContent(change));
	await problems.attemptAll(due, async change => formatChange(change, plan, formatter, configs));
}

/** A file that only moves, or gets other execute bits, keeps its bytes. */
function hasNewContent({path, before, after}: Change): boolean {
	if (after?.kind !== 'file' || !(after.content instanceof Uint8Array)) {
		return false;
	}

	const existing = before && asEntry(path, before);
	return existing?.kind !== 'file' || !isSameContent(existing.content, after.content);
}

async function formatChange(
	{path, before, after, isRecord}: Change,
	plan: Plan,
	formatter: WorkspaceFormatter,
	configs: PlannedConfigs,
): Promise<void> {
	const text = formattableText(after);
	if (!after || text === undefined) {
		return;
	}

	const formatted = await formatter.format(text, path, configs);
	if (formatted === text) {
		return;
	}

	if (isRecord && !isSameJson(text, formatted)) {
		throw inputError({
			code: 'formatter-failed',
			message: 'The formatter would change what this record says, and not only its layout.',
			hint: 'Have the formatter ignore .paramplate.json.',
			file: displayPath(path),
		});
	}

	plan.put({path, before}, withText(after, formatted), {isRecord});
}

function isSameJson(text: string, formatted: string): boolean {
	try {
		return isDeepStrictEqual(JSON.parse(text), JSON.parse(formatted));
	} catch {
		return false;
	}
}
