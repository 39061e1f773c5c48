import type {Trace} from '../core/baseline.js';
import type {Entry} from '../core/change.js';
import type {Output} from '../core/output.js';
import {parentOf} from '../core/paths.js';
import {textOf} from '../files/content.js';
import {digestOf} from '../files/digest.js';
import type {Encoding} from '../files/encoding.js';
import {withLf} from '../formats/edit/lines.js';
import {hasExecuteBits, isExecutable} from './entries.js';

/** An output, and what a record keeps of it. */
export type Traced = {readonly output: Output; readonly trace: Trace};

/** A tree by name, less the folders that its files imply. */
export function traceTree(tree: readonly Output[]): Map<string, Traced> {
	const parents = new Set(tree.map(({name}) => parentOf(name)));
	return new Map(
		tree
			.filter(({name}) => !parents.has(name))
			.map(output => {
				const {name, entry, masked, identity, isOnce} = output;
				const trace = {identity, isOnce, ...traceOf(entry, masked)};
				return [name, {output, trace: isOnce ? hashed(trace) : trace}];
			}),
	);
}

export function traceOf(entry: Entry, masked?: string): Trace {
	if (entry.kind !== 'file') {
		return entry.kind === 'link' ? entry : {kind: 'folder'};
	}

	const decoded = textOf(entry.content);
	if (!decoded) {
		return {
			kind: 'hash',
			hash: digestOf(masked ?? entry.content),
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
export function traceAfter(base: Trace | undefined, next: Trace, isFrozen: boolean): Trace {
	if (base && isFrozen) {
		return hashed({...base, identity: next.identity, isOnce: true});
	}

	return base && !hasExecuteBits ? {...next, isExecutable: base.isExecutable} : next;
}

function hashed(trace: Trace): Trace {
	const {identity, isOnce, isExecutable: isRunnable} = trace;
	return trace.kind === 'text'
		? {
				kind: 'hash',
				hash: digestOf(trace.text),
				isPrivate: holdsPrivate(trace),
				identity,
				isOnce,
				isExecutable: isRunnable,
			}
		: trace;
}

/** Line ends, encodings and modes do not count. */
export function hasSameContent(left: Trace, right: Trace): boolean {
	const [one, other] = left.kind === right.kind ? [left, right] : [hashed(left), hashed(right)];
	return one.kind === other.kind && contentOf(one) === contentOf(other);
}

export function isSameTrace(left: Trace, right: Trace): boolean {
	return hasSameBytes(left, right) && hasSameMode(left, right);
}

export function differsInModeOnly(left: Trace, right: Trace): boolean {
	return hasSameBytes(left, right) && !hasSameMode(left, right);
}

function hasSameBytes(left: Trace, right: Trace): boolean {
	return (
		hasSameContent(left, right) && (left.kind !== 'text' || right.kind !== 'text' || left.encoding === right.encoding)
	);
}

function hasSameMode(left: Trace, right: Trace): boolean {
	return Boolean(left.isExecutable) === Boolean(right.isExecutable) || !hasExecuteBits;
}

/** Whether the file was given a secret, or a value from the environment. */
export function holdsPrivate(trace: Trace | undefined): boolean {
	return trace?.kind === 'text' ? trace.text.includes('\0') : trace?.kind === 'hash' && trace.isPrivate === true;
}

export function encodingName({name, hasMark}: Encoding): string | undefined {
	return hasMark ? `${name}-bom` : name === 'utf8' ? undefined : name;
}

export function contentOf(trace: Trace): string {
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
