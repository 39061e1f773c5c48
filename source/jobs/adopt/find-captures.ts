import type {Output} from '../../core/output.js';
import {childrenOf, isScalar, type Value} from '../../core/value.js';
import {findDifferences, fullBudget} from '../../text/diff.js';
import {braceSpellingsOf, filePartsOf, fileTextOf, type FileParts} from '../package/fit/file-parts.js';
import {captureMarkers, hasFixedText, hasMarker, type Capture} from './markers.js';
import type {ExistingFiles} from '../package/fit/existing-files.js';

/** All that was captured for one place in a template, in order. A place inside a loop has a capture for each turn. */
export type Site = readonly Capture[];

/** Lays a tree that was rendered with markers over a package, and gives what the package has in their places. */
export function findSites(tree: readonly Output[], files: ExistingFiles): Site[] {
	const sites: Site[] = [];
	for (const {name, format, entry} of tree) {
		const matches = matchName(name, files);
		sites.push(matches.flatMap(({captures}) => captures));

		const generated = hasMarker(fileTextOf(entry) ?? '') ? filePartsOf({name, format}, entry) : undefined;
		if (!generated) {
			continue;
		}

		for (const match of matches) {
			const existing = files.at(match.name);
			const parts = existing && filePartsOf({name: match.name, format}, existing);
			const inData = generated.documents?.flatMap(document => sitesInData(document, parts?.documents ?? []));
			sites.push(...(inData ?? []), ...(parts ? sitesInLines(generated, parts) : []));
		}
	}

	return sites;
}

type NameMatch = {readonly name: string; readonly captures: readonly Capture[]};

/** The package's names that a generated name may stand for. */
function matchName(markedName: string, files: ExistingFiles): NameMatch[] {
	let matches: NameMatch[] = [{name: '', captures: []}];
	for (const part of markedName.split('/')) {
		matches = matches.flatMap(parent => {
			const children = hasMarker(part) ? files.list(parent.name) : [part];
			return children.flatMap(child => {
				const captures = hasMarker(part) ? captureMarkers(part, child) : [];
				const name = parent.name === '' ? child : `${parent.name}/${child}`;
				return hasMarker(part) && captures.length === 0 ? [] : [{name, captures: [...parent.captures, ...captures]}];
			});
		});
	}

	return matches;
}

/** `existing` has the package's values at the same key as `generated`. There are several below a list. */
function sitesInData(generated: Value, existing: readonly Value[]): Site[] {
	if (isScalar(generated)) {
		return [
			siteOf(
				generated.text,
				existing.flatMap(value => (isScalar(value) ? [value.text] : [])),
			),
		];
	}

	const existingChildren = existing.flatMap(value => [...childrenOf(value)]);
	const fixedItems = generated.kind === 'list' ? generated.items.filter(item => isScalar(item)) : [];
	return [...childrenOf(generated)].flatMap(([step, child]) => {
		if (typeof step === 'number') {
			const items = existingChildren.map(([, item]) => item);
			const otherItems = items.filter(item => !isScalar(item) || !fixedItems.some(({text}) => text === item.text));
			return sitesInData(child, otherItems);
		}

		const isMarkedKey = hasMarker(step);
		const members = existingChildren.filter(([key]) => {
			const isFixedKey = generated.kind === 'object' && generated.entries.has(String(key));
			return isMarkedKey ? !isFixedKey && captureMarkers(step, String(key)).length > 0 : key === step;
		});
		const keys = members.map(([key]) => String(key));
		return [
			siteOf(step, keys),
			...sitesInData(
				child,
				members.map(([, value]) => value),
			),
		];
	});
}

function sitesInLines(generated: FileParts, {lines: existing, comparableLines}: FileParts): Site[] {
	const hunks = findDifferences(generated.comparableLines, comparableLines, fullBudget());
	const allUnmatched = hunks.flatMap(({from, to}) => existing.slice(from, to));
	return hunks.flatMap(({start, end, from, to}) =>
		generated.lines.slice(start, end).flatMap(line => {
			const inPlace = siteOfLine(line, existing.slice(from, to));
			// The line may have been moved, or be one of a loop's, whose other lines lie between the turns.
			return hasFixedText(line) ? [inPlace, siteOfLine(line, allUnmatched)] : [inPlace];
		}),
	);
}

/** A formatter may have spaced the braces otherwise than the template does. */
function siteOfLine(marked: string, lines: readonly string[]): Site {
	const sites = braceSpellingsOf(marked).map(spelling => siteOf(spelling, lines));
	return sites.find(site => site.length > 0) ?? [];
}

function siteOf(marked: string, texts: readonly string[]): Site {
	return hasMarker(marked) ? texts.flatMap(text => captureMarkers(marked, text)) : [];
}
