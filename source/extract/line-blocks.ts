import {hasMarks, markFor, parameterOf, replaceMarks} from './marked-text.js';
import {numberRepeats} from './votes.js';

/** A line that is not blank, with the lines that belong to it. */
export type Block = {
	readonly line: string;
	/** The blank lines before it. */
	readonly gap: string;
	/** The lines that are indented under it, or fenced in by it. */
	readonly body: Block[];
	/** The line that ends it, such as `}`. That may have a body in turn, as `} else {` has. */
	closer?: Block;
};

type OpenBlock = {readonly block: Block; readonly indent: number; readonly fence?: string};

const closingLine = /^\s*(?:[)\]}]|<\/|(?:end|fi|done|esac);?\s*$)/;
/** It goes on with a statement in Python or a shell, and is an error without the start of that. */
const laterClause = /^\s*(?:else\s*$|(?:else|elif|except|finally)\b.*(?::|\bthen)\s*(?:#.*)?$)/;
/** It ends a tag whose attributes have lines of their own. After any other line it starts a quote in Markdown. */
const tagEnd = /^\s*\/?>/;
const commentEnd = /^\s*\*\/\s*$/;
const fenceStart = /^\s*(`{3,}|~{3,})[^`]*$/;

/** Nests lines by their indentation, so that a `}` is never taken for the same line as some other `}`. */
export function nestLines(lines: readonly string[]): Block[] {
	const top: Block[] = [];
	const open: OpenBlock[] = [];
	let gap = '';
	for (const line of joinContinuedLines(lines)) {
		const indent = line.search(/\S/);
		if (indent === -1) {
			gap += `${line}\n`;
			continue;
		}

		const block: Block = {line, gap, body: []};
		gap = '';
		const innermost = open.at(-1);
		if (innermost?.fence !== undefined) {
			addToFence(innermost, block, open);
			continue;
		}

		const opener = closeBlocks(open, line, indent);
		if (opener) {
			opener.closer = block;
		} else {
			(open.at(-1)?.block.body ?? top).push(block);
		}

		open.push({block, indent, fence: fenceStart.exec(line)?.[1]});
	}

	return top;
}

/** A command that goes on after a backslash is one line. Without its last part, it would take in the next command. */
function joinContinuedLines(lines: readonly string[]): string[] {
	const joined: string[] = [];
	let isContinued = false;
	for (const line of lines) {
		const isPartOfPrevious = isContinued && line.trim() !== '';
		joined.push(isPartOfPrevious ? `${joined.pop()}\n${line}` : line);
		isContinued = line.endsWith('\\');
	}

	return joined;
}

function isFence({line}: Block): boolean {
	return fenceStart.test(line);
}

/** The blocks by what tells each from its neighbours. */
export function byIdentity(blocks: readonly Block[]): Map<string, Block> {
	const numbered = numberRepeats();
	return new Map(blocks.map(block => [numbered(identityOf(block)), block]));
}

/** In Markdown, what stands under a heading such as `### include` is about that, and makes no sense without it. */
export function nestUnderMinorHeadings(blocks: readonly Block[]): Block[] {
	const nested: Block[] = [];
	let heading: Block | undefined;
	for (const block of blocks) {
		if (/^#+ /.test(block.line)) {
			heading = block.line.startsWith('###') ? block : undefined;
			nested.push(block);
		} else {
			(heading?.body ?? nested).push(block);
		}
	}

	return nested;
}

/** `# MD4` and `# Tiger` are the same title, though they spell the name differently. */
function identityOf(block: Block): string {
	// Fences all look alike, so their first lines count too.
	const text = isFence(block) ? `${block.line}\n${block.body[0]?.line}` : block.line;
	return hasMarks(text) ? replaceMarks(text.trim(), expression => markFor(parameterOf(expression))) : text.trim();
}

function addToFence({block: opener, fence}: OpenBlock, block: Block, open: OpenBlock[]): void {
	if (block.line.trim() === fence) {
		opener.closer = block;
		open.pop();
	} else {
		opener.body.push(block);
	}
}

/** Ends the blocks that a line is not inside of. Gives the one whose closer the line is, if it is one. */
function closeBlocks(open: OpenBlock[], line: string, indent: number): Block | undefined {
	// The `*/` of a comment stands one column further in than its `/*`.
	const isCommentEnd = commentEnd.test(line);
	const level = isCommentEnd ? Math.max(0, indent - 1) : indent;
	let outermost: OpenBlock | undefined;
	while ((open.at(-1)?.indent ?? -1) >= level) {
		outermost = open.pop();
	}

	const isTagEnd = tagEnd.test(line) && Boolean(outermost?.block.body.length);
	const closes = isCommentEnd || isTagEnd || closingLine.test(line) || laterClause.test(line);
	return closes && outermost?.indent === level ? outermost.block : undefined;
}
