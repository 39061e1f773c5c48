// Takes and compares snapshots, which are what a record remembers of generated files.

import type {Entry} from '../../core/change.js';
import type {Output} from '../../core/output.js';
import {parentOf} from '../../core/paths.js';
import type {FileSnapshot} from '../../core/snapshot.js';
import {sha256Of} from '../../files/sha256.js';
import type {Encoding} from '../../text/encoding.js';
import {lineEndOf, withLf} from '../../text/lines.js';
import {hasExecuteBits, isExecutable, textIn} from '../entries.js';
import {hasPlaceholder} from './secrets/masked-lines.js';

/** An output, and what a record keeps of it. */
export type OutputWithSnapshot = {readonly output: Output; readonly snapshot: FileSnapshot};

/** Each output of a tree with its snapshot, by name. A folder is left out if what it holds implies it. */
export function snapshotTree(tree: readonly Output[]): Map<string, OutputWithSnapshot> {
	const parents = new Set(tree.map(({name}) => parentOf(name)));
	const outputs = new Map<string, OutputWithSnapshot>();
	for (const output of tree) {
		const {name, entry, masked, identity, isOnce} = output;
		if (!parents.has(name)) {
			const snapshot = {identity, isOnce, ...snapshotOf(entry, masked)};
			// A `once` file is never merged, so its text need not be kept.
			outputs.set(name, {output, snapshot: isOnce ? withTextHashed(snapshot) : snapshot});
		}
	}

	return outputs;
}

/** `masked` is the file's text with a placeholder for each private value, if it holds any. */
export function snapshotOf(entry: Entry, masked?: string): FileSnapshot {
	if (entry.kind === 'link') {
		return entry;
	}

	if (entry.kind === 'folder') {
		return {kind: 'folder'};
	}

	const decoded = textIn(entry);
	if (!decoded) {
		return {
			kind: 'hash',
			hash: sha256Of(masked ?? entry.content),
			isPrivate: masked !== undefined,
			isExecutable: isExecutable(entry),
		};
	}

	return {
		kind: 'text',
		text: withLf(masked ?? decoded.text),
		encoding: encodingName(decoded.encoding),
		...(lineEndOf(decoded.text) === '\r\n' && {isCrlf: true}),
		isExecutable: isExecutable(entry),
	};
}

/** What the record keeps of a file after an update. */
export function snapshotToRecord(
	oldSnapshot: FileSnapshot | undefined,
	newSnapshot: FileSnapshot,
	isFrozen: boolean,
): FileSnapshot {
	if (!oldSnapshot) {
		return newSnapshot;
	}

	// The user never got the new version of a frozen file, so the record goes on describing the one that they did get.
	if (isFrozen) {
		return withTextHashed({...oldSnapshot, identity: newSnapshot.identity, isOnce: true});
	}

	// New CRLF may come from this checkout alone. If it were recorded, the record would change with each machine.
	const hasGainedCrlf =
		newSnapshot.kind === 'text' && newSnapshot.isCrlf && !(oldSnapshot.kind === 'text' && oldSnapshot.isCrlf);
	const snapshot = hasGainedCrlf ? {...newSnapshot, isCrlf: undefined} : newSnapshot;

	// An update on Windows must not wipe out the execute bits that were recorded elsewhere.
	return hasExecuteBits ? snapshot : {...snapshot, isExecutable: oldSnapshot.isExecutable};
}

function withTextHashed(snapshot: FileSnapshot): FileSnapshot {
	if (snapshot.kind !== 'text') {
		return snapshot;
	}

	return {
		kind: 'hash',
		hash: sha256Of(snapshot.text),
		isPrivate: holdsPrivate(snapshot),
		identity: snapshot.identity,
		isOnce: snapshot.isOnce,
		isExecutable: snapshot.isExecutable,
	};
}

/** Whether two files have the same content. Line ends, encodings and execute bits do not count. */
export function hasSameContent(left: FileSnapshot, right: FileSnapshot): boolean {
	if (left.kind === right.kind) {
		return contentOf(left) === contentOf(right);
	}

	// A text can still be compared with the hash of a text.
	const leftHashed = withTextHashed(left);
	const rightHashed = withTextHashed(right);
	return leftHashed.kind === rightHashed.kind && contentOf(leftHashed) === contentOf(rightHashed);
}

/** Whether two files have the same content, encoding and execute bits. */
export function isSameSnapshot(left: FileSnapshot, right: FileSnapshot): boolean {
	return hasSameContent(left, right) && hasSameEncoding(left, right) && hasSameMode(left, right);
}

export function differsInModeOnly(left: FileSnapshot, right: FileSnapshot): boolean {
	return hasSameContent(left, right) && hasSameEncoding(left, right) && !hasSameMode(left, right);
}

function hasSameEncoding(left: FileSnapshot, right: FileSnapshot): boolean {
	const areTexts = left.kind === 'text' && right.kind === 'text';
	return !areTexts || left.encoding === right.encoding;
}

function hasSameMode(left: FileSnapshot, right: FileSnapshot): boolean {
	return !hasExecuteBits || Boolean(left.isExecutable) === Boolean(right.isExecutable);
}

/** Whether the file was generated with a secret, or with a value from the environment. */
export function holdsPrivate(snapshot: FileSnapshot | undefined): boolean {
	if (snapshot?.kind === 'text') {
		return hasPlaceholder(snapshot.text);
	}

	return snapshot?.kind === 'hash' && snapshot.isPrivate === true;
}

/** The name of an encoding in a record. Plain UTF-8 has none. */
export function encodingName({name, hasMark}: Encoding): string | undefined {
	if (hasMark) {
		return `${name}-bom`;
	}

	return name === 'utf8' ? undefined : name;
}

/** The text by which two snapshots of one kind are compared. */
export function contentOf(snapshot: FileSnapshot): string {
	switch (snapshot.kind) {
		case 'text':
			return snapshot.text;
		case 'hash':
			return snapshot.hash;
		case 'link':
			return snapshot.target;
		case 'folder':
			return '';
	}
}
