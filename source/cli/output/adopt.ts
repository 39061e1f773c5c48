import type {AdoptedPackage} from '../../jobs/adopt/adopt-package.js';
import type {Style} from './style.js';
import {formatTable} from './table.js';

const longestAnswer = 40;

/** A row for each package, with how well it fits and the answers that were worked out. */
export function formatAdopted(packages: readonly AdoptedPackage[], style: Style): string {
	const rows = packages.map(({path, fit, answers}) => [
		path,
		`${Math.round(fit * 100)}%`.padStart('100%'.length),
		Object.entries(answers)
			.map(([key, text]) => `${key}=${shorten(text)}`)
			.join('  '),
	]);
	return formatTable([['Package', ' Fit', 'Answers'], ...rows], style);
}

function shorten(text: string): string {
	const short = text.length > longestAnswer ? `${text.slice(0, longestAnswer)}…` : text;
	return /^\S+$/.test(short) ? short : JSON.stringify(short);
}
