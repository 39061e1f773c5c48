import type {FileChange} from '../jobs/report.js';
import {counted, printable, type Colour, type Style} from './style.js';

export type Telling = {
	readonly isPreview: boolean;
	readonly showsDiffs: boolean;
	/** Every change gets its line, however many there are. */
	readonly listsAll: boolean;
};

const mostListed = 50;

const actions: Readonly<Record<FileChange['action'], {readonly colour: Colour; readonly done: string}>> = {
	create: {colour: 'green', done: 'created'},
	update: {colour: 'cyan', done: 'updated'},
	delete: {colour: 'yellow', done: 'deleted'},
	conflict: {colour: 'red', done: 'in conflict'},
};

/** A line for each change, and a summary. */
export function formatChanges(changes: readonly FileChange[], telling: Telling, style: Style): string {
	const listed =
		telling.listsAll || changes.length <= mostListed ? changes : changes.filter(({action}) => action === 'conflict');
	return `${listed.map(change => formatChange(change, telling, style)).join('')}${summaryOf(changes, telling)}\n`;
}

function formatChange({path, action, diff}: FileChange, {showsDiffs}: Telling, style: Style): string {
	const note = showsDiffs && diff === undefined && action !== 'conflict' ? style('dim', ' (diff not shown)') : '';
	return `${style(actions[action].colour, action.padEnd('conflict'.length))} ${printable(path)}${note}\n${colourDiff(diff ?? '', style)}`;
}

function colourDiff(diff: string, style: Style): string {
	const colours: Readonly<Record<string, Colour>> = {'+': 'green', '-': 'red', '@': 'cyan'};
	return diff.replaceAll(/^[-+@][^\r\n]*/gm, line => style(colours[line.charAt(0)] ?? 'dim', line));
}

function summaryOf(changes: readonly FileChange[], {isPreview}: Telling): string {
	const counts = Object.entries(actions)
		.map(([action, {done}]) => ({done, count: changes.filter(change => change.action === action).length}))
		.filter(({count}) => count > 0);
	if (counts.length === 0) {
		return 'Everything is up to date.';
	}

	const [first, ...rest] = counts.map(({done, count}, index) =>
		index === 0
			? `${counted(count, 'file')} ${isPreview && done !== actions.conflict.done ? 'would be ' : ''}${done}`
			: `${count} ${done}`,
	);
	const advice =
		counts.some(({done}) => done === actions.conflict.done) && !isPreview
			? '\nResolve each conflict: edit away its markers, or choose between the file and its .new and delete that.'
			: '';
	return `${[first, ...rest].join(', ')}.${isPreview ? ' Nothing was written.' : ''}${advice}`;
}
