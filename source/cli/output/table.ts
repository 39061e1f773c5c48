import {printable, type Style} from './style.js';

type Row = readonly string[];

/** A longer cell pushes only its own row out of line. */
const widestColumn = 40;

/** Columns that line up, with the last one dimmed. */
export function formatTable(rows: readonly Row[], style: Style): string {
	const widths = rows[0]?.map((_cell, column) => columnWidth(rows, column)) ?? [];
	return rows.map(row => formatRow(row, widths, style)).join('');
}

function columnWidth(rows: readonly Row[], column: number): number {
	const longest = rows.reduce((length, row) => Math.max(length, row[column]?.length ?? 0), 0);
	return Math.min(longest, widestColumn);
}

function formatRow(row: Row, widths: readonly number[], style: Style): string {
	const cells = row.map((cell, column) => {
		const isLast = column === row.length - 1;
		return isLast ? style('dim', printable(cell)) : printable(cell).padEnd(widths[column] ?? 0);
	});
	return `${cells.join('  ').trimEnd()}\n`;
}
