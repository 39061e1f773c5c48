import {formatPlace} from '../../core/place.js';
import type {ParameterListing} from '../../jobs/params/list-parameters.js';
import {printable, type Style} from './style.js';
import {formatTable} from './table.js';

/** A row for each flat key: its value, and where that was written. */
export function formatParameters({parameters}: ParameterListing, style: Style): string {
	const rows = parameters.map(({key, value, file, line}) => [key, value, formatPlace({file, line})]);
	return formatTable(rows, style);
}

export function formatOverwrites({overwrites}: ParameterListing): string {
	const lines = overwrites.map(
		({key, earlier, later}) => `${key}: ${formatPlace(later)} overwrites ${formatPlace(earlier)}`,
	);
	return lines.map(line => `${printable(line)}\n`).join('');
}
