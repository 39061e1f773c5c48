import {byIdentity, nestLines, nestUnderMinorHeadings, type Block} from './line-blocks.js';
import {hasMarks} from './marked-text.js';
import {mapCopies, type Copy} from './packages.js';
import type {Siblings} from './siblings.js';
import {alignMembers, largestGroup, mostCommon} from './votes.js';

type Options = {readonly siblings: Siblings; readonly isCode: boolean; readonly isMarkdown: boolean};

/** An attribute, a decorator or a documentation comment, which belongs to what follows it. */
const annotation = /^\s*(?:#\[|@\w|\/\/\/|\/\*\*)/;
const commentStart = /^\s*(?:\/[/*]|#)/;

/**
 * The lines that most copies of a file have, as one marked text. A line counts only inside the same lines around it, so
 * the result has no body without its head, and no bracket without its partner.
 */
export function sharedLines(copies: ReadonlyArray<Copy<readonly string[]>>, options: Options): string {
	const blocks = sharedBlocks(
		mapCopies(copies, lines => (options.isMarkdown ? nestUnderMinorHeadings(nestLines(lines)) : nestLines(lines))),
		options,
	);
	const text = (options.isCode ? withoutOpenStrings(blocks) : blocks).join('').replace(/^\s*\n/, '');
	const endsWithLineEnd = mostCommon(copies.map(({item}) => item.at(-1) === ''));
	return endsWithLineEnd ? text : text.replace(/\n$/, '');
}

function sharedBlocks(copies: ReadonlyArray<Copy<readonly Block[]>>, options: Options): string[] {
	const aligned = alignMembers(
		mapCopies(copies, blocks => byIdentity(blocks)),
		options.siblings.isMajority,
	);
	const shared = [...aligned.values()].flatMap(group => {
		const text = sharedBlock(group, options);
		return text === undefined ? [] : [{group, text}];
	});

	const sharedSet = blocksIn(shared);
	const orphans = new Set(options.isCode ? copies.flatMap(({item}) => orphansIn(item, sharedSet)) : []);
	const texts = shared.filter(({group}) => group.filter(({item}) => orphans.has(item)).length <= group.length / 2);

	const kept = blocksIn(texts);
	const gaps = new Map(copies.flatMap(({item}) => gapsBetween(item, kept)));
	return texts.map(({group, text}) => (mostCommon(group.map(({item}) => gaps.get(item))) ?? '') + text);
}

function blocksIn(groups: ReadonlyArray<{readonly group: ReadonlyArray<Copy<Block>>}>): Set<Block> {
	return new Set(groups.flatMap(({group}) => group.map(({item}) => item)));
}

/** The annotations and the divider lines of one copy whose subject is not shared. A file's header has no subject. */
function orphansIn(blocks: readonly Block[], shared: ReadonlySet<Block>): Block[] {
	const orphans: Block[] = [];
	let isSubjectShared = true;
	for (const [index, block] of [...blocks.entries()].reverse()) {
		const isHeader = index === 0 && block.line.startsWith('/*');
		const isDivider = commentStart.test(block.line) && block.body.length === 0 && !/\p{L}/u.test(block.line);
		if (isHeader || !(isDivider || annotation.test(block.line))) {
			isSubjectShared = shared.has(block);
		} else if (!isSubjectShared) {
			orphans.push(block);
		}
	}

	return orphans;
}

/** Gives nothing if what is shared of the block would make no sense by itself. */
function sharedBlock(copies: ReadonlyArray<Copy<Block>>, options: Options): string | undefined {
	const [typical] = largestGroup(copies, ({item}) => item.line);
	if (!typical) {
		return undefined;
	}

	const {line} = typical.item;
	const bodies = mapCopies(copies, block => block.body);
	const body = sharedBlocks(bodies, options).join('');
	const closers = mapCopies(copies, block => block.closer);
	const hasCloser = closers.length > copies.length / 2;
	const closer = hasCloser ? sharedCloser(closers, options) : '';

	// An empty `class Cart {}` is a start for a new package. An empty `if` or code sample is only a remnant.
	const isEmptied = body === '' && bodies.every(({item}) => item.length > 0);
	const isNamedShell = hasCloser && hasMarks(line);
	const isRemnant = isEmptied && !isNamedShell && (options.isCode || hasCloser);
	const text = `${line}\n${body}${closer}`;
	const isEmptiedComment = options.isCode && commentStart.test(line) && body !== '' && !/\p{L}/u.test(text);
	return closer === undefined || isRemnant || isEmptiedComment ? undefined : text;
}

function sharedCloser(closers: ReadonlyArray<Copy<Block>>, options: Options): string | undefined {
	const alike = largestGroup(closers, ({item}) => item.line.trim());
	const text = options.siblings.isMajority(alike.length) ? sharedBlock(alike, options) : undefined;
	return text && (mostCommon(alike.map(({item}) => item.gap)) ?? '') + text;
}

/** The blank lines before each kept block. If the start of its paragraph is dropped, it gets those before that. */
function gapsBetween(blocks: readonly Block[], kept: ReadonlySet<Block>): Array<[Block, string]> {
	const gaps: Array<[Block, string]> = [];
	let gap = '';
	for (const block of blocks) {
		gap = block.gap || gap;
		if (kept.has(block)) {
			gaps.push([block, gap]);
			gap = '';
		}
	}

	return gaps;
}

/** Indentation does not show where a docstring or a template literal ends, so only one of its ends may be shared. */
function withoutOpenStrings(blocks: readonly string[]): readonly string[] {
	const isOpenIn = (text: string): boolean => ['"""', "'''", '`'].some(quote => text.split(quote).length % 2 === 0);
	return isOpenIn(blocks.join('')) ? blocks.filter(block => !isOpenIn(block)) : blocks;
}
