import type {FileSnapshot} from '../../core/snapshot.js';
import type {Entry} from '../../core/change.js';
import type {Output} from '../../core/output.js';
import {parentOf} from '../../core/paths.js';
import {textOf} from '../../files/content.js';
import {sha256Of} from '../../files/sha256.js';
import type {Encoding} from '../../text/encoding.js';
import {withLf} from '../../text/lines.js';
import {hasExecuteBits, isExecutable} from '../entries.js';

/** An output, and what a record keeps of it. */
export type OutputWithSnapshot = {readonly output: Output; readonly snapshot: FileSnapshot};

/** A tree by name, less the folders that its files imply. */
export function snapshotTree(tree: readonly Output[]): Map<string, OutputWithSnapshot> {
	const parents = new Set(tree.map(({name}) => parentOf(name)));
	return new Map(
		tree
			.filter(({name}) => !parents.has(name))
			.map(output => {
				const {name, entry, masked, identity, isOnce} = output;
				const trace = {identity, isOnce, ...snapshotOf(entry, masked)};
				return [name, {output, snapshot: isOnce ? hashed(trace) : trace}];
			}),
	);
}

export function snapshotOf(entry: Entry, masked?: string): FileSnapshot {
	if (entry.kind !== 'file') {
		return entry.kind === 'link' ? entry : {kind: 'folder'};
	}

	const decoded = textOf(entry.content);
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
		isExecutable: isExecutable(entry),
	};
}

/** What the record keeps after an update. A frozen file is remembered as it was given. */
export function snapshotAfter(base: FileSnapshot | undefined, next: FileSnapshot, isFrozen: boolean): FileSnapshot {
	if (base && isFrozen) {
		return hashed({...base, identity: next.identity, isOnce: true});
	}

	return base && !hasExecuteBits ? {...next, isExecutable: base.isExecutable} : next;
}

function hashed(trace: FileSnapshot): FileSnapshot {
	const {identity, isOnce, isExecutable: isRunnable} = trace;
	return trace.kind === 'text'
		? {
				kind: 'hash',
				hash: sha256Of(trace.text),
				isPrivate: holdsPrivate(trace),
				identity,
				isOnce,
				isExecutable: isRunnable,
			}
		: trace;
}

/** Line ends, encodings and modes do not count. */
export function hasSameContent(left: FileSnapshot, right: FileSnapshot): boolean {
	const [one, other] = left.kind === right.kind ? [left, right] : [hashed(left), hashed(right)];
	return one.kind === other.kind && contentOf(one) === contentOf(other);
}

export function isSameSnapshot(left: FileSnapshot, right: FileSnapshot): boolean {
	return hasSameBytes(left, right) && hasSameMode(left, right);
}

export function differsInModeOnly(left: FileSnapshot, right: FileSnapshot): boolean {
	return hasSameBytes(left, right) && !hasSameMode(left, right);
}

function hasSameBytes(left: FileSnapshot, right: FileSnapshot): boolean {
	return (
		hasSameContent(left, right) && (left.kind !== 'text' || right.kind !== 'text' || left.encoding === right.encoding)
	);
}

function hasSameMode(left: FileSnapshot, right: FileSnapshot): boolean {
	return Boolean(left.isExecutable) === Boolean(right.isExecutable) || !hasExecuteBits;
}

/** Whether the file was given a secret, or a value from the environment. */
export function holdsPrivate(trace: FileSnapshot | undefined): boolean {
	return trace?.kind === 'text' ? trace.text.includes('\0') : trace?.kind === 'hash' && trace.isPrivate === true;
}

export function encodingName({name, hasMark}: Encoding): string | undefined {
	return hasMark ? `${name}-bom` : name === 'utf8' ? undefined : name;
}

export function contentOf(trace: FileSnapshot): string {
	switch (trace.kind) {
		case 'text':
			return trace.text;
		case 'hash':
			return trace.hash;
		case 'link':
			return trace.target;
		case 'folder':
			return '';
	}
}
