import {isRecordName} from '../../core/paths.js';
import type {ExtractReport} from '../../jobs/extract/extract.js';
import {isPreview, type PreviewOptions} from '../../jobs/report.js';
import {formatChanges} from './changes.js';
import {counted, printable, type Style} from './style.js';
import {formatTable} from './table.js';

const mostNamesListed = 3;

/** How well each package fits, and then the template's files. The records are only counted, unless it is a preview. */
export function formatExtraction(report: ExtractReport, options: PreviewOptions, style: Style): string {
	const {template, params, packages, changes} = report;
	const rows = packages.map(({path, fit, modified, missing}) => [
		path,
		`${Math.round(fit * 100)}%`.padStart('100%'.length),
		[describeFiles('modified', modified), describeFiles('missing', missing)].filter(text => text !== '').join('; '),
	]);
	const table = formatTable([['Package', ' Fit', 'Differences'], ...rows], style);

	const isOnlyPreview = isPreview(options);
	const listed = isOnlyPreview ? changes : changes.filter(({path}) => !isRecordName(path));
	const listing = {isPreview: isOnlyPreview, showsDiffs: options.diff ?? false, listsAll: isOnlyPreview};
	const parameters = `Parameters: ${printable(params.join(', '))}.\n`;
	const outcome = isOnlyPreview
		? ''
		: `${counted(packages.length, 'package')} recorded as made from ${printable(template)}.\n`;
	return `${table}\n${formatChanges(listed, listing, style)}${outcome}${parameters}`;
}

function describeFiles(state: string, names: readonly string[]): string {
	if (names.length === 0) {
		return '';
	}

	return names.length > mostNamesListed ? `${names.length} files ${state}` : `${names.join(', ')} ${state}`;
}
