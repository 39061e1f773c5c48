import type {FileChange} from '../../jobs/report.js';
import {counted, printable, type Colour, type Style} from './style.js';

type Action = FileChange['action'];

export type ChangeListOptions = {
	readonly isPreview: boolean;
	readonly showsDiffs: boolean;
	/** Every change gets its line, however many there are. */
	readonly listsAll: boolean;
};

const mostListed = 50;

/** In the order of the summary. */
const actions: Readonly<Record<Action, {readonly colour: Colour; readonly participle: string}>> = {
	create: {colour: 'green', participle: 'created'},
	update: {colour: 'cyan', participle: 'updated'},
	delete: {colour: 'yellow', participle: 'deleted'},
	conflict: {colour: 'red', participle: 'in conflict'},
};

const diffColours: Readonly<Record<string, Colour>> = {'+': 'green', '-': 'red', '@': 'cyan'};

const conflictAdvice =
	'Resolve each conflict: edit away its markers, or choose between the file and its .new and delete that.';

/** A line for each change, and a summary. Of a long list, only deletions and conflicts get a line. */
export function formatChanges(changes: readonly FileChange[], options: ChangeListOptions, style: Style): string {
	if (changes.length === 0) {
		return 'Everything is up to date.\n';
	}

	const conflicts = changes.filter(({action}) => action === 'conflict');
	const listed =
		options.listsAll || changes.length <= mostListed
			? changes
			: changes.filter(({action}) => action === 'conflict' || action === 'delete');
	const lines = listed.map(change => formatChange(change, options, style)).join('');
	const summary = formatCounts(changes, options);
	if (options.isPreview) {
		return `${lines}${summary} Nothing was written.\n`;
	}

	return conflicts.length > 0 ? `${lines}${summary}\n${conflictAdvice}\n` : `${lines}${summary}\n`;
}

export function formatConflicts(changes: readonly FileChange[], style: Style): string {
	const conflicts = changes.filter(({action}) => action === 'conflict');
	return conflicts.map(({path, action}) => formatChange({path, action}, {showsDiffs: false}, style)).join('');
}

function formatChange(
	{path, action, diff}: FileChange,
	{showsDiffs}: Pick<ChangeListOptions, 'showsDiffs'>,
	style: Style,
): string {
	const label = style(actions[action].colour, action.padEnd('conflict'.length));
	const isDiffWithheld = showsDiffs && diff === undefined && action !== 'conflict';
	const note = isDiffWithheld ? style('dim', ' (diff not shown)') : '';
	return `${label} ${printable(path)}${note}\n${colourDiff(diff ?? '', style)}`;
}

function colourDiff(diff: string, style: Style): string {
	return diff.replaceAll(/^[-+@][^\r\n]*/gm, line => style(diffColours[line.charAt(0)] ?? 'dim', line));
}

/** For example "2 files would be created, 1 deleted." */
function formatCounts(changes: readonly FileChange[], {isPreview}: ChangeListOptions): string {
	const phrases: string[] = [];
	for (const [action, {participle}] of Object.entries(actions)) {
		const count = changes.filter(change => change.action === action).length;
		if (count === 0) {
			continue;
		}

		const verb = isPreview && action !== 'conflict' ? `would be ${participle}` : participle;
		phrases.push(phrases.length === 0 ? `${counted(count, 'file')} ${verb}` : `${count} ${participle}`);
	}

	return `${phrases.join(', ')}.`;
}
