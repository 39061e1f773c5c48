import type {FileSnapshot} from '../../core/snapshot.js';
import type {Entry} from '../../core/change.js';
import {textOf} from '../../files/content.js';
import {canEncode, encode, type Decoded, type Encoding} from '../../text/encoding.js';
import {lineEndOf, withLf} from '../../text/lines.js';
import {mergeFile} from '../../merge/merge-file.js';
import {hasExecuteBits, isExecutable} from '../entries.js';
import {encodingName, hasSameContent, holdsPrivate, snapshotOf, type OutputWithSnapshot} from './snapshots.js';
import {unmask} from './secrets/restore-secrets.js';

/** What becomes of a file that the user has. With `beside`, it stays as it is, and the template's version must go next to it. */
export type Resolution = {readonly entry: Entry; readonly conflict?: 'markers' | 'beside'};

/** Brings the template's change into the user's file. No `base` means that both added it. */
export function resolve(
	base: FileSnapshot | undefined,
	next: OutputWithSnapshot,
	mine: Entry,
	rotates: boolean,
): Resolution {
	const {entry} = next.output;
	const myTrace = snapshotOf(mine);
	const hasNews = !base || !hasSameContent(base, next.snapshot) || rotates;
	const isUntouched = base !== undefined && hasSameContent(base, myTrace);
	const staysMine = !hasNews || hasSameContent(snapshotOf(entry), myTrace);
	const [ours, theirs] = [mine, entry].map(side => (side.kind === 'file' ? textOf(side.content) : undefined));
	const beside = {entry: mine, conflict: 'beside'} as const;
	if (!ours || !theirs || (base && base.kind !== 'text' && !isUntouched)) {
		return staysMine || isUntouched
			? {entry: withContentOf(staysMine ? mine : entry, withModeOf(entry, base, mine))}
			: beside;
	}

	const {text, hasConflict} =
		staysMine || isUntouched
			? {text: staysMine ? ours.text : withLineEndsOf(ours.text, theirs.text), hasConflict: false}
			: mergeTexts(base, next, {ours: ours.text, theirs: theirs.text}, rotates);
	const encoding = encodingsFor(base, ours, theirs, isUntouched).find(candidate => canEncode(text, candidate));
	if (!encoding || mine.kind !== 'file') {
		return beside;
	}

	return {
		entry: withModeOf(entry, base, {...mine, content: encode(text, encoding)}),
		conflict: hasConflict ? 'markers' : undefined,
	};
}

/** The user's entry, with the execute bits as the template has them if it changed them. */
export function withModeOf(theirs: Entry, base: FileSnapshot | undefined, mine: Entry): Entry {
	if (
		theirs.kind !== 'file' ||
		mine.kind !== 'file' ||
		!hasExecuteBits ||
		[Boolean(base?.isExecutable), isExecutable(mine)].includes(isExecutable(theirs))
	) {
		return mine;
	}

	return {...mine, mode: isExecutable(theirs) ? mine.mode | ((mine.mode & 0o444) >> 2) : mine.mode & ~0o111};
}

function withContentOf(source: Entry, entry: Entry): Entry {
	return source.kind === 'file' && entry.kind === 'file' ? {...entry, content: source.content} : source;
}

function mergeTexts(
	base: FileSnapshot | undefined,
	{output}: OutputWithSnapshot,
	{ours, theirs}: {ours: string; theirs: string},
	rotates: boolean,
): {text: string; hasConflict: boolean} {
	const old = base?.kind === 'text' ? base.text : '';
	const outputs = holdsPrivate(base)
		? unmask({base: old, masked: withLf(output.masked ?? theirs), theirs: withLf(theirs), ours: withLf(ours)}, rotates)
		: {base: old, theirs};
	return mergeFile(output.name, {...outputs, ours});
}

function withLineEndsOf(model: string, text: string): string {
	const lineEnd = lineEndOf(model);
	return lineEnd === undefined || lineEnd === lineEndOf(text) ? text : text.replaceAll(/\r?\n/g, lineEnd);
}

/** The user's encoding first, unless they left that to the template. */
function encodingsFor(
	base: FileSnapshot | undefined,
	ours: Decoded,
	theirs: Decoded,
	isUntouched: boolean,
): Encoding[] {
	// Latin-1 stands for any one-byte encoding, so converting what the user wrote in one could garble it.
	if (ours.encoding.name === 'latin1' && !isUntouched) {
		return [ours.encoding];
	}

	const isInherited = base?.kind === 'text' && base.encoding === encodingName(ours.encoding);
	return isInherited ? [theirs.encoding, ours.encoding] : [ours.encoding, theirs.encoding];
}
