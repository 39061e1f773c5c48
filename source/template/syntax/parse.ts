import {addLiteral} from './literal.js';
import {pairSections} from './pair-sections.js';
import {scan, type ScanRules, type TagToken} from './scan.js';
import type {BlockNode, Node, PrintNode, Span, SyntaxTree} from './tree.js';
import {isLineEnd, lineIfAlone} from './whitespace.js';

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

	function addText(end: number, lineContinues: boolean): void {
		const literal =
			indent === '' ? text.slice(position, end) : indentLines(text, {start: position, end}, indent, lineContinues);
		addLiteral(body, literal, position);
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

		// A tag that prints nothing and stands alone takes its whole line with it.
		const line = lineIfAlone(text, token);
		addText(line?.start ?? start, !line);
		position = line?.end ?? end;

		if (tag.kind === 'partial') {
			const partialIndent = line ? indent + text.slice(line.start, start) : '';
			body.push({kind: 'partial', name: tag.name, indent: partialIndent, start, end});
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

	addText(text.length, false);
	return root;
}

/** Empty lines get no indent, and nor does a line that starts at the span's end, unless something follows on it. */
function indentLines(text: string, {start, end}: Span, indent: string, lineContinues: boolean): string {
	const literal = text.slice(start, end);
	return literal.replaceAll(/^|(?<=[\r\n])/g, (_, offset: number) => {
		const startsLine = offset > 0 || isLineEnd(text[start - 1]);
		const hasContent = offset < literal.length ? !isLineEnd(literal[offset]) : lineContinues;
		return startsLine && hasContent ? indent : '';
	});
}
