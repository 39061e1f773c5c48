import {isDeepStrictEqual} from 'node:util';
import type {Place} from './place.js';
import type {Plain} from './plain-data.js';
import {isPrivate, placeholder, type Privacy} from './privacy.js';
import {hiddenText, isScalar, mapChildren, numberOf, stringValue, type Value} from './value.js';

/** A line to find, by a regular expression. */
export type Anchor = {
	readonly side: 'after' | 'before';
	readonly pattern: RegExp;
	readonly shown: string;
	/** Which of the matching lines is meant, if not the first. `sorted` puts the new lines in order among them all. */
	readonly match?: 'last' | 'sorted';
};

/** A change that a template makes to a file that is not its own, such as the workspace's `tsconfig.json`. */
export type Edit = MergeEdit | InsertEdit;

type EditBase = Privacy & {
	/** The same for as long as the manifest words the edit the same, whatever the values are. */
	readonly id: string;
	/** The `id` that the manifest gives it, which stays when the wording changes. */
	readonly manifestId?: string;
	/** What a record keeps of it. There is nothing if even the name of its file is private. */
	readonly content?: EditContent;
	/** It has no tags in its content and no `id`, so it will never give anything else. */
	readonly isFixed?: boolean;
	/** The file, from the workspace root, with forward slashes. */
	readonly name: string;
	readonly origin: Place;
};

/** What an edit gives, with a placeholder for each private value. */
export type EditContent =
	| {readonly kind: 'insert'; readonly lines: readonly string[]}
	| {readonly kind: 'merge'; readonly data: Plain};

export function isSameEditContent(one: EditContent | undefined, other: EditContent | undefined): boolean {
	const given = (content?: EditContent): unknown => (content?.kind === 'merge' ? content.data : content?.lines);
	return one?.kind === other?.kind && isDeepStrictEqual(given(one), given(other));
}

/** A value as a record may keep it. A number that JSON would respell, such as `1.10`, becomes text. */
export function maskValue(value: Value, isInPrivate = false): Value {
	const isHidden = isInPrivate || isPrivate(value);
	if (!isScalar(value)) {
		return mapChildren(value, child => maskValue(child, isHidden));
	}

	if (isHidden) {
		return stringValue(placeholder(hiddenText), value.origin);
	}

	const isRespelled = value.kind === 'number' && JSON.stringify(numberOf(value)) !== value.text;
	return isRespelled ? stringValue(value.text, value.origin) : value;
}

export type MergeEdit = EditBase & {readonly kind: 'merge'; readonly data: Value};

export type InsertEdit = EditBase & {
	readonly kind: 'insert';
	readonly text: string;
	readonly anchor?: Anchor;
	/** Where other edits put the same lines in the same file. */
	readonly otherAnchors?: readonly Anchor[];
};
