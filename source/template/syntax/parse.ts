import {pairBlocks} from './pair.js';
import {scan, skipSpaces, type ScanRules, type Token} from './scan.js';
import {isLineEnd} from './tag-end.js';
import type {BlockNode, Node, PrintNode, Span, SyntaxTree} from './tree.js';

/**
Any text gives a tree: what is malformed stays in it as text, and is listed in `findings`.
`indent` goes before each line, as a partial needs.
*/
export function parseTemplate(text: string, rules: ScanRules, indent = ''): SyntaxTree {
	const {tokens, findings} = scan(text, rules);
	pairBlocks(
		tokens.filter(token => token.kind === 'token'),
		findings,
	);
	return {nodes: buildNodes(text, tokens, indent), findings: findings.inOrder};
}

function buildNodes(text: string, tokens: ReadonlyArray<Token | PrintNode>, indent: string): Node[] {
	const root: Node[] = [];
	const blocks: BlockNode[] = [];
	let body = root;
	let position = 0;

	function addText(end: number, lineGoesOn: boolean): void {
		const literal =
			indent === '' ? text.slice(position, end) : indentLines(text, {start: position, end}, indent, lineGoesOn);
		if (literal !== '') {
			body.push(literal);
		}
	}

	for (const token of tokens) {
		if (token.kind === 'print') {
			addText(token.start, true);
			body.push(token);
			position = token.end;
			continue;
		}

		const {tag, start, end} = token;
		if (tag.kind === 'malformed') {
			continue;
		}

		const line = lineIfAlone(text, token);
		addText(line?.start ?? start, !line);
		position = line?.end ?? end;

		if (tag.kind === 'partial') {
			body.push({
				kind: 'partial',
				name: tag.name,
				indent: line ? indent + text.slice(line.start, start) : '',
				start,
				end,
			});
		} else if (tag.kind === 'open') {
			const block: BlockNode = {kind: 'block', branches: [{head: tag.head, body: [], start, end}]};
			body.push(block);
			blocks.push(block);
		} else if (tag.kind === 'else') {
			blocks.at(-1)?.branches.push({head: tag.head, body: [], start, end});
		} else if (tag.kind === 'close') {
			blocks.pop();
		}

		body = blocks.at(-1)?.branches.at(-1)?.body ?? root;
	}

	addText(text.length, false);
	return root;
}

/** The whole line, with its end, of a tag that has only spaces beside it. */
export function lineIfAlone(text: string, tag: Span): Span | undefined {
	const start = startOfBlankRun(text, tag.start);
	const end = skipSpaces(text, tag.end);
	if (!isLineEnd(text[start - 1]) || !isLineEnd(text[end])) {
		return undefined;
	}

	return {start, end: Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1))};
}

export function startOfBlankRun(text: string, end: number): number {
	let start = end;
	while (text[start - 1] === ' ' || text[start - 1] === '\t') {
		start--;
	}

	return start;
}

/** Empty lines get no indent, and nor does a line that starts at the span's end, unless something follows on it. */
function indentLines(text: string, {start, end}: Span, indent: string, lineGoesOn: boolean): string {
	const literal = text.slice(start, end);
	return literal.replaceAll(/^|(?<=[\r\n])/g, (_, offset: number) => {
		const startsLine = offset > 0 || isLineEnd(text[start - 1]);
		const hasContent = offset < literal.length ? !isLineEnd(literal[offset]) : lineGoesOn;
		return startsLine && hasContent ? indent : '';
	});
}
