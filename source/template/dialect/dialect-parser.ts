import type {Filters} from '../filters/filter.js';
import {parseExpression} from '../syntax/expression.js';
import {addLiteral} from '../syntax/literal.js';
import {pairSections} from '../syntax/pair-sections.js';
import type {TagToken} from '../syntax/scan.js';
import {SyntaxProblems} from '../syntax/syntax-problems.js';
import type {Node, PrintNode, SyntaxTree} from '../syntax/tree.js';
import {tagProblemOf} from '../tag-error.js';
import type {Dialect, DialectTag, SectionLayout} from './dialect.js';

const verbatimLayout: SectionLayout = {separator: '', openingSpan: tag => tag, closingSpan: tag => tag};

/** Parses another tool's templates into our tree. */
export class DialectParser {
	readonly #dialect: Dialect;
	readonly #filters: Filters;
	readonly #tagsAtTop = new Map<string, DialectTag>();
	readonly #tagsInSections = new Map<string, DialectTag>();

	constructor(dialect: Dialect, filters: Filters) {
		this.#dialect = dialect;
		this.#filters = filters;
	}

	parse(text: string): SyntaxTree {
		const problems = new SyntaxProblems();
		const tokens = this.#scan(text, problems);
		pairSections(tokens, problems);
		const layout = this.#dialect.sectionLayout?.(text) ?? verbatimLayout;
		return {nodes: buildNodes(text, tokens, layout), syntaxProblems: problems.inOrder};
	}

	#scan(text: string, problems: SyntaxProblems): Array<TagToken | PrintNode> {
		const tokens: Array<TagToken | PrintNode> = [];
		let depth = 0;
		for (const {start, end, inside} of this.#dialect.findTags(text)) {
			try {
				const tag = this.#readTag(inside, depth > 0);
				if (tag?.kind === 'print') {
					tokens.push({kind: 'print', print: tag, start, end});
				} else if (tag) {
					tokens.push({kind: 'token', tag, start, end});
					depth += tag.kind === 'open' ? 1 : -1;
				}
			} catch (error) {
				problems.add('malformed', start, tagProblemOf(error));
			}
		}

		return tokens;
	}

	#readTag(inside: string, isInSection: boolean): DialectTag | undefined {
		const knownTags = isInSection ? this.#tagsInSections : this.#tagsAtTop;
		const known = knownTags.get(inside);
		if (known) {
			return known;
		}

		const tag = this.#dialect.readTag(inside, {
			isInSection,
			parseExpression: text => parseExpression(text, this.#filters, 'basic'),
		});
		if (tag) {
			knownTags.set(inside, tag);
		}

		return tag;
	}
}

function buildNodes(text: string, tokens: ReadonlyArray<TagToken | PrintNode>, layout: SectionLayout): Node[] {
	const root: Node[] = [];
	const openBodies: Node[][] = [];
	let position = 0;

	function add(node: Node): void {
		(openBodies.at(-1) ?? root).push(node);
	}

	function addText(end: number): void {
		addLiteral(openBodies.at(-1) ?? root, text.slice(position, end), position);
	}

	for (const token of tokens) {
		const {start, end} = token;
		if (token.kind === 'print') {
			addText(start);
			add(token);
			position = end;
		} else if (token.tag.kind === 'open') {
			const removed = layout.openingSpan(token);
			const body: Node[] = [];
			addText(removed.start);
			add({kind: 'block', branches: [{head: token.tag.head, body, separator: layout.separator, start, end}]});
			openBodies.push(body);
			position = removed.end;
		} else if (token.tag.kind === 'close') {
			const removed = layout.closingSpan(token);
			addText(removed.start);
			openBodies.pop();
			position = removed.end;
		}
	}

	addText(text.length);
	return root;
}
