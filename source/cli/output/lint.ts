import type {CheckedTemplate, LintReport} from '../../jobs/lint/lint.js';
import {counted, type Style} from './style.js';
import {formatTable} from './table.js';

/** A line for each template, which says how far its check went. */
export function formatLintReport({templates}: LintReport, style: Style): string {
	const rows = templates.map(template => [template.name, describeCheck(template)]);
	return formatTable(rows, style);
}

function describeCheck({combinations, coverage}: CheckedTemplate): string {
	if (combinations === 0) {
		return 'not rendered';
	}

	const remarks = {all: '', pairs: ', which hold every pair', some: ', but not with all'};
	return `rendered with ${counted(combinations, 'combination')} of answers${remarks[coverage]}`;
}
