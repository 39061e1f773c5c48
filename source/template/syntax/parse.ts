import {addLiteral} from './literal.js';
import {pairSections} from './pair-sections.js';
import {scan, type ScanRules, type TagToken} from './scan.js';
import type {BlockNode, Node, PrintNode, SyntaxTree, Trim} from './tree.js';
import {isLineEnd, lineIfAlone, trimSpan} from './whitespace.js';

/**
 * Any text gives a tree: what is malformed stays in it as text, and is listed in `syntaxProblems`.
 * `indent` goes before each line, as a partial needs.
 */
export function parseTemplate(text: string, rules: ScanRules, indent = ''): SyntaxTree {
	const {tokens, syntaxProblems} = scan(text, rules);
	pairSections(tokens, syntaxProblems);
	return {nodes: buildNodes(text, tokens, indent), syntaxProblems: syntaxProblems.inOrder};
}

function buildNodes(text: string, tokens: ReadonlyArray<TagToken | PrintNode>, indent: string): Node[] {
	const root: Node[] = [];
	const openBlocks: BlockNode[] = [];
	let body = root;
	let position = 0;
	let previous: Trim | undefined;
	/** What is written next starts a line of the output, and so gets the indent. */
	let startsLine = true;

	function addText(end: number, next: Trim | undefined, lineContinues: boolean): void {
		const span = trimSpan(text, {start: position, end}, {start: previous?.trimsAfter, end: next?.trimsBefore});
		const literal = text.slice(span.start, span.end);
		addLiteral(body, indent === '' ? literal : indentLines(literal, indent, startsLine, lineContinues), span.start);
		startsLine = literal === '' ? startsLine : isLineEnd(literal.at(-1));
		startsLine &&= !lineContinues;
		previous = next;
	}

	for (const token of tokens) {
		if (token.kind === 'print') {
			addText(token.start, token, true);
			body.push(token);
			position = token.end;
			continue;
		}

		const {tag, start, end} = token;
		if (tag.kind === 'malformed') {
			continue;
		}

		// A tag that prints nothing and stands alone takes its whole line with it.
		const line = lineIfAlone(text, token);
		addText(line?.start ?? start, token, !line);
		position = line?.end ?? end;
		startsLine ||= line !== undefined && !token.trimsBefore;

		if (tag.kind === 'partial') {
			const partialIndent = line && !token.trimsBefore ? indent + text.slice(line.start, start) : '';
			body.push({kind: 'partial', name: tag.name, arguments: tag.arguments, indent: partialIndent, start, end});
		} else if (tag.kind === 'open') {
			const block: BlockNode = {kind: 'block', branches: [{head: tag.head, body: [], start, end}]};
			body.push(block);
			openBlocks.push(block);
		} else if (tag.kind === 'else') {
			openBlocks.at(-1)?.branches.push({head: tag.head, body: [], start, end});
		} else if (tag.kind === 'close') {
			openBlocks.pop();
		}

		body = openBlocks.at(-1)?.branches.at(-1)?.body ?? root;
	}

	addText(text.length, undefined, false);
	return root;
}

/** Empty lines get no indent, and nor does a line that starts at the text's end, unless something follows on it. */
function indentLines(literal: string, indent: string, startsLine: boolean, lineContinues: boolean): string {
	return literal.replaceAll(/^|(?<=[\r\n])/g, (_, offset: number) => {
		const hasContent = offset < literal.length ? !isLineEnd(literal[offset]) : lineContinues;
		return (offset > 0 || startsLine) && hasContent ? indent : '';
	});
}
