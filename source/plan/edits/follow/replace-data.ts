import {displayPath} from '../../../core/display-path.js';
import {flatKey} from '../../../core/key-path.js';
import {isEmpty, isScalar, mapChildren, type List, type Value} from '../../../core/value.js';
import {reviseDocument} from '../../../formats/edit/revise.js';
import {formatForEdit} from '../../../formats/table.js';
import {untypedText} from '../../../formats/edit/data-merger.js';
import {applyMergeEdits} from '../merge-edit.js';
import {dataOf, keyOf, placeOf, type DataPart} from './data-parts.js';
import type {EditClaims} from './edit-claims.js';
import {mayBeGivenByOthers, type DataChange, type ReplacementSource} from './replacement.js';

type DataReplacement = ReplacementSource & DataChange;

/** What happens at one key of the data, and below it. */
type Removal = {
	readonly children: Map<string, Removal>;
	/** The items to drop from its list, by their text, each with the new items that take its place. */
	readonly items: Map<string, Value[]>;
	dropsValue?: boolean;
	/** It stays even if it ends up empty, since it is the user's or is about to be added to. */
	stays?: boolean;
};

/** Takes out the parts that edits no longer give, and merges their new ones in. What some package still gives stays. */
export function replaceData(
	text: string,
	file: string,
	replacements: readonly DataReplacement[],
	claims: EditClaims,
): string {
	const allowed = withoutRivals(replacements, claims).map(replacement => withoutGiven(replacement, claims));
	const top = newRemoval();
	for (const replacement of allowed) {
		noteRemovals(top, replacement);
	}

	const format = formatForEdit(file, text);
	const trimmed = format ? reviseDocument(text, file, format, data => data && remove(data, top)) : text;

	// Each value that these overwrite has been found to be one that an edit wrote.
	const additions = allowed.flatMap(({id, name, origin, problems, added}) =>
		added.map(part => ({
			edit: {kind: 'merge', id, name, origin, data: dataOf(part)} as const,
			problems,
			isForced: true,
		})),
	);
	return additions.length > 0 ? applyMergeEdits(trimmed, file, additions) : trimmed;
}

/** A key holds one value. It keeps the old one while a package gives that, and of two new ones the first. */
function withoutRivals(replacements: readonly DataReplacement[], claims: EditClaims): DataReplacement[] {
	const winners = new Map<string, DataPart>();
	return replacements.map(replacement => {
		const {file, name, origin, problems} = replacement;
		const oldParts = new Map(replacement.removed.map(part => [placeOf(part), part]));
		const added = replacement.added.filter(part => {
			const present = winners.get(placeOf(part)) ?? oldParts.get(placeOf(part));
			const isRival = !part.isItem && present !== undefined && present.text !== part.text;
			const giver = isRival ? claims.giverOf(file, present) : undefined;
			if (giver !== undefined) {
				problems.warn({
					code: 'edit-due',
					message: `This edit now gives another ${flatKey(part.path)} in ${name}, but ${displayPath(giver)} gives the one that stays.`,
					hint: 'The value changes once all packages that give it agree.',
					...origin,
				});
				return false;
			}

			if (isRival && mayBeGivenByOthers(replacement, claims)) {
				return false;
			}

			winners.set(placeOf(part), part);
			return true;
		});
		return {...replacement, added};
	});
}

function withoutGiven(replacement: DataReplacement, claims: EditClaims): DataReplacement {
	const addedKeys = new Set(replacement.added.map(part => keyOf(part)));
	// An item that changes only its type is given by this very edit.
	const isGiven = (part: DataPart): boolean =>
		!addedKeys.has(keyOf(part)) && claims.giverOf(replacement.file, part) !== undefined;
	const removed = replacement.removed.filter(part => !isGiven(part));
	const keepsAll = removed.length > 0 && mayBeGivenByOthers(replacement, claims);
	return {...replacement, removed: keepsAll ? [] : removed};
}

function noteRemovals(top: Removal, {removed, added, staysIfEmpty}: DataReplacement): void {
	const unplaced = new Set(added.filter(({isItem}) => isItem));
	for (const part of removed) {
		const removal = removalAt(top, part.path, staysIfEmpty);
		if (!part.isItem) {
			removal.dropsValue = true;
			continue;
		}

		const successors = removal.items.get(part.text) ?? [];
		removal.items.set(part.text, successors);
		const successor = [...unplaced].find(other => placeOf(other) === placeOf(part));
		if (successor) {
			successors.push(successor.value);
			unplaced.delete(successor);
		}
	}

	for (const {path} of added) {
		removalAt(top, path, () => true);
	}
}

/** Finds or makes the node for a path, and marks the nodes on the way that are to stay. */
function removalAt(top: Removal, path: readonly string[], stays: (path: readonly string[]) => boolean): Removal {
	let removal = top;
	for (const [index, key] of path.entries()) {
		const child = removal.children.get(key) ?? newRemoval();
		child.stays ||= stays(path.slice(0, index + 1));
		removal.children.set(key, child);
		removal = child;
	}

	return removal;
}

function newRemoval(): Removal {
	return {children: new Map(), items: new Map()};
}

function remove(value: Value, removal: Removal): Value {
	if (isScalar(value)) {
		return value;
	}

	if (value.kind === 'list') {
		return replaceItems(value, removal.items);
	}

	return mapChildren(value, (child, key) => {
		const below = removal.children.get(String(key));
		if (!below) {
			return child;
		}

		const rest = remove(child, below);
		const isSpent = isScalar(rest) ? below.dropsValue : isEmpty(rest);
		return isSpent && !below.stays ? undefined : rest;
	});
}

function replaceItems(list: List, successorsByText: ReadonlyMap<string, readonly Value[]>): List {
	const texts = list.items.map(item => untypedText(item));
	const present = new Set(texts.filter(text => !successorsByText.has(text)));
	const isFirst = (item: Value): boolean => {
		const text = untypedText(item);
		const isNew = !present.has(text);
		present.add(text);
		return isNew;
	};

	const items = list.items.flatMap((item, index) => {
		const successors = successorsByText.get(texts[index] ?? '');
		return successors ? successors.filter(successor => isFirst(successor)) : [item];
	});
	return {...list, items};
}
