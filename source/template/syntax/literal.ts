import type {Node} from './tree.js';

/** Adds literal text that starts at `start` in its template. */
export function addLiteral(body: Node[], text: string, start: number): void {
	if (text !== '') {
		body.push(endOfPrintNode(body.at(-1)) === start ? text : {kind: 'text', text, start});
	}
}

/** Where the bare string after this node starts. */
export function endOfPrintNode(node: Node | undefined): number | undefined {
	return typeof node === 'object' && node.kind === 'print' ? node.end : undefined;
}
