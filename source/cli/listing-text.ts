import {formatPlace} from '../core/place.js';
import type {ParameterListing} from '../jobs/params/listing.js';
import {printable, type Style} from './style.js';

/** A longer cell pushes its own row out of line, and not every row. */
const widestColumn = 40;

export function formatParameters({parameters}: ParameterListing, style: Style): string {
	return formatTable(
		parameters.map(parameter => [
			parameter.key,
			parameter.value,
			formatPlace({file: parameter.file, line: parameter.line}),
		]),
		style,
	);
}

export function formatOverwrites({overwrites}: ParameterListing): string {
	return overwrites
		.map(
			({key, earlier, later}) => `${printable(`${key}: ${formatPlace(later)} overwrites ${formatPlace(earlier)}`)}\n`,
		)
		.join('');
}

/** Columns that line up, with the last one dimmed. */
export function formatTable(rows: ReadonlyArray<readonly string[]>, style: Style): string {
	const widthOf = (column: number): number =>
		rows.reduce((widest, row) => Math.max(widest, Math.min(row[column]?.length ?? 0, widestColumn)), 0);
	const widths = rows[0]?.map((_cell, column) => widthOf(column)) ?? [];
	return rows
		.map(row => {
			const cells = row.map((cell, column) =>
				column === row.length - 1 ? style('dim', printable(cell)) : printable(cell).padEnd(widths[column] ?? 0),
			);
			return `${cells.join('  ').trimEnd()}\n`;
		})
		.join('');
}
