import {listIndex, type KeyPath} from '../../core/key-path.js';
import {numberValue} from '../../core/value.js';
import {
	valueFilter,
	type EngineSettings,
	Findings,
	pairBlocks,
	startOfBlankRun,
	type Token,
	type Tag,
	defaultDelimiters,
	type Expression,
	type Node,
	type PrintNode,
	type SyntaxTree,
} from '../../template/index.js';
import {printOf, referenceTo, remembering, tagsBetween} from '../tags.js';
import {javaScriptText} from '../values.js';

/** A tag is a key of any characters, or opens or closes a section. */
export const templateFileSettings: EngineSettings = {
	missing: 'empty',
	escape: 'none',
	dialect: {parse, printCollection: javaScriptText},
};

const listLength = valueFilter([0, 0], input =>
	input.kind === 'list' ? numberValue(input.items.length, input.origin) : undefined,
);

function parse(text: string): SyntaxTree {
	const readOutside = remembering(inside => readTag(inside, false));
	const readInSection = remembering(inside => readTag(inside, true));
	let depth = 0;
	const tokens = Array.from(tagsBetween(text, defaultDelimiters), ({start, end, inside}): Token | PrintNode => {
		const tag = depth > 0 ? readInSection(inside) : readOutside(inside);
		depth += Number(tag.kind === 'open') - Number(tag.kind === 'close');
		return tag.kind === 'print' ? {kind: 'print', print: tag, start, end} : {kind: 'token', tag, start, end};
	});
	const findings = new Findings();
	pairBlocks(
		tokens.filter(token => token.kind === 'token'),
		findings,
	);
	return {nodes: buildNodes(text, tokens), findings: findings.inOrder};
}

/** A section loses the indent before it, the line breaks that it starts with, and the white space that it ends in. */
function buildNodes(text: string, tokens: ReadonlyArray<Token | PrintNode>): Node[] {
	const separator = text.includes('\r\n') && !/(?<!\r)\n/.test(text) ? '\r\n' : '\n';
	const root: Node[] = [];
	const bodies: Node[][] = [];
	let position = 0;
	for (const token of tokens) {
		const nodes = bodies.at(-1) ?? root;
		const {start, end} = token;
		if (token.kind === 'print') {
			nodes.push(text.slice(position, start), token);
			position = end;
		} else if (token.tag.kind === 'open') {
			const body: Node[] = [];
			nodes.push(text.slice(position, startOfBlankRun(text, start)), {
				kind: 'block',
				branches: [{head: token.tag.head, body, separator, start, end}],
			});
			bodies.push(body);
			position = skipLineBreaks(text, end);
		} else if (token.tag.kind === 'close') {
			nodes.push(text.slice(position, start).trimEnd());
			bodies.pop();
			position = end;
		}
	}

	root.push(text.slice(position));
	return root;
}

function skipLineBreaks(text: string, from: number): number {
	let index = from;
	while (text[index] === '\n' || text.startsWith('\r\n', index)) {
		index++;
	}

	return index;
}

function readTag(inside: string, isInSection: boolean): Tag {
	const name = inside.slice(1).trim();
	switch (inside[0]) {
		case '#':
			return {kind: 'open', name, head: {kind: 'section', text: name, expression: valueOf(name, isInSection)}};
		case '/':
			return {kind: 'close', name};
		default:
			return printOf(inside, valueOf(inside, isInSection));
	}
}

/** Outside a section, `this` is a key like any other. */
function valueOf(key: string, isInSection: boolean): Expression {
	const steps = key.match(/"[^"]+"|'[^']+'|`[^`]+`|[^.[\]]+/g) ?? [key];
	const path = steps.map(step => listIndex(step) ?? step.replace(/^(["'`])(.+)\1$/, '$2'));
	const lookUp = (found: KeyPath): Expression =>
		isInSection && found[0] === 'this' ? referenceTo(key, found.slice(1), true) : referenceTo(key, found);
	if (path.length < 2 || path.at(-1) !== 'length') {
		return lookUp(path);
	}

	return {
		kind: 'fallback',
		operands: [
			lookUp(path),
			{
				kind: 'pipeline',
				input: lookUp(path.slice(0, -1)),
				calls: [{name: 'length', filter: listLength, arguments: []}],
			},
		],
	};
}
