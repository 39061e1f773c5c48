import type {SharedDifference} from '../../jobs/status/shared-differences.js';
import type {FileStatus, PackageStatus} from '../../jobs/status/status-report.js';
import type {Status} from '../../jobs/status/status.js';
import {counted, printable, type Colour, type Style} from './style.js';

export type StatusLayout = {
	readonly showsDiffs: boolean;
	/** The terminal's columns. A file or a pipe has none, and gets every name. */
	readonly width?: number;
};

/** A longer name pushes only its own row out of line. */
const widestName = 44;
const narrowestList = 24;
const mostKeysNamed = 2;
const mostSharedListed = 10;

const diffColours: Readonly<Record<string, Colour>> = {'+': 'green', '-': 'red', '@': 'cyan'};

/** A table for each template with a row for each package, a summary, and the differences that most packages share. */
export function formatStatus(status: Status, layout: StatusLayout, style: Style): string {
	const {packages, unrecorded, shared} = status;
	const templates = [...new Set(packages.map(({template}) => template))].sort();
	const sections = [
		layout.showsDiffs ? packages.map(one => formatDiffs(one, style)).join('') : '',
		...templates.map(template => formatTemplate(template, packages, layout, style)),
		formatUnrecorded(unrecorded, style),
		formatSummary(status),
		...templates.map(template => formatShared(template, shared, style)),
	];
	return sections.filter(section => section !== '').join('\n');
}

function formatTemplate(template: string, all: readonly PackageStatus[], layout: StatusLayout, style: Style): string {
	const packages = all.filter(one => one.template === template);
	const nameWidth = Math.min(widthOf(packages.map(({path}) => path)), widestName);
	const stateWidth = widthOf(packages.map(one => stateOf(one).text));
	const rows = packages.map(one => {
		const name = printable(one.path).padEnd(nameWidth);
		const {text, colour} = stateOf(one);
		const start = `  ${name}  `;
		const room = (layout.width ?? Number.POSITIVE_INFINITY) - start.length - stateWidth - 2;
		const files = listFiles(one.files, Math.max(room, narrowestList), style);
		return `${start}${style(colour, text)}${' '.repeat(stateWidth - text.length)}  ${files}`.trimEnd();
	});

	const latest = packages.find(one => one.latest !== undefined)?.latest;
	const note = latest === undefined ? '' : style('yellow', ` (latest: ${printable(latest)})`);
	return `${style('bold', printable(template))}${note}\n${rows.join('\n')}\n`;
}

function stateOf({behind}: PackageStatus): {text: string; colour: Colour} {
	if (behind === undefined) {
		return {text: 'unknown', colour: 'red'};
	}

	return behind ? {text: 'behind', colour: 'yellow'} : {text: 'current', colour: 'green'};
}

/** The files that fit into the room, those that fail a check first, and how many more there are. */
function listFiles(files: readonly FileStatus[], room: number, style: Style): string {
	const ordered = files.toSorted((left, right) => Number(failsCheck(right)) - Number(failsCheck(left)));
	const fits = (count: number, namesKeys: boolean): boolean =>
		joinFiles(ordered, count, file => describeFile(file, namesKeys)).length <= room;
	const namesKeys = fits(ordered.length, true);
	let count = Math.min(ordered.length, room);
	while (count > 1 && !fits(count, namesKeys)) {
		count--;
	}

	return joinFiles(ordered, count, file => {
		const text = describeFile(file, namesKeys);
		return failsCheck(file) ? style('red', text) : text;
	});
}

function joinFiles(files: readonly FileStatus[], count: number, describe: (file: FileStatus) => string): string {
	const rest = count < files.length ? [`+${files.length - count} more`] : [];
	return [...files.slice(0, count).map(file => describe(file)), ...rest].join(', ');
}

/** For example `tsconfig.json (managed; compilerOptions.strict)` or `ci.yml (missing)`. */
function describeFile({path, state, keys = [], managed}: FileStatus, namesKeys: boolean): string {
	const countsKeys = keys.length > (namesKeys ? mostKeysNamed : 0);
	const notes = [
		managed ? 'managed' : '',
		state === 'modified' ? '' : state,
		countsKeys ? counted(keys.length, 'key') : keys.join(', '),
	].filter(note => note !== '');
	return printable(notes.length > 0 ? `${path} (${notes.join('; ')})` : path);
}

function failsCheck({managed, state}: FileStatus): boolean {
	return managed === true || state === 'conflict';
}

function formatDiffs({path, files}: PackageStatus, style: Style): string {
	const drifted = files.filter(({state}) => state === 'modified' || state === 'missing');
	const diffs = drifted.map(({path: name, diff}) => {
		if (diff === undefined) {
			return style('dim', `${printable(`${path}/${name}`)} (diff not shown)`) + '\n';
		}

		return diff.replaceAll(/[^\n]+/g, line => {
			const colour = diffColours[line.charAt(0)];
			return colour ? style(colour, printable(line)) : printable(line);
		});
	});
	return diffs.join('');
}

function formatUnrecorded(folders: readonly string[], style: Style): string {
	const rows = folders.map(folder => `  ${printable(folder)}\n`);
	return rows.length > 0 ? `${style('bold', 'No record')}\n${rows.join('')}` : '';
}

/** For example "5 packages: 1 behind, 2 with changes of their own." A package with two templates counts once. */
function formatSummary({packages, unrecorded, problems}: Status): string {
	const countWhere = (test: (one: PackageStatus) => boolean): number =>
		new Set(packages.filter(one => test(one)).map(({path}) => path)).size;
	const total = countWhere(() => true) + unrecorded.length;
	if (total === 0) {
		return problems.length > 0 ? '' : 'There are no packages here.\n';
	}

	const counts = {
		behind: countWhere(({behind}) => behind === true),
		unknown: countWhere(({behind}) => behind === undefined),
		'with drift': countWhere(({files}) => files.some(({state}) => state === 'modified' || state === 'missing')),
		'with drift in managed parts': countWhere(({files}) => files.some(({managed}) => managed)),
		'in conflict': countWhere(({files}) => files.some(({state}) => state === 'conflict')),
		'without a record': unrecorded.length,
	};
	const phrases = Object.entries(counts).flatMap(([label, count]) => (count > 0 ? `${count} ${label}` : []));
	return `${counted(total, 'package')}: ${phrases.join(', ') || 'none behind, and no drift'}.\n`;
}

function formatShared(template: string, all: readonly SharedDifference[], style: Style): string {
	const shared = all.filter(difference => difference.template === template);
	if (shared.length === 0) {
		return '';
	}

	const listed = shared.slice(0, mostSharedListed);
	const fileWidth = Math.min(widthOf(listed.map(({file}) => file)), widestName);
	const countWidth = widthOf(listed.map(({count}) => String(count)));
	const rows = listed.map(({count, total, file, place, action}) => {
		const change = place ? `${place} ${action}` : action;
		return `  ${String(count).padStart(countWidth)} of ${total}  ${printable(file).padEnd(fileWidth)}  ${printable(change)}\n`;
	});
	const rest = shared.length > listed.length ? `  and ${shared.length - listed.length} more\n` : '';
	const title = `Most packages made these same changes, which may belong in ${printable(template)}`;
	return `${style('bold', title)}\n${rows.join('')}${rest}`;
}

function widthOf(texts: readonly string[]): number {
	return texts.reduce((longest, text) => Math.max(longest, text.length), 0);
}
