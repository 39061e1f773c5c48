import type {ProblemCode} from '../../core/problem-codes.js';
import {limits} from '../../core/limits.js';
import type {Findings} from './findings.js';
import type {Token} from './scan.js';

type OpenBlock = {readonly name: string; readonly opening: Token; readonly alternatives: Token[]};

const unpaired: Token['tag'] = {kind: 'malformed', fault: {code: 'malformed-tag', message: 'This tag has no partner.'}};

/** Turns every section tag that lacks its partner into a malformed one, so that the rest nest properly. */
export function pairBlocks(tokens: readonly Token[], findings: Findings): void {
	const open: OpenBlock[] = [];

	function refuse(token: Token, code: ProblemCode, message: string, hint?: string): void {
		if (token.tag.kind !== 'malformed') {
			findings.add('malformed', token.start, {code, message, hint});
			demote([token]);
		}
	}

	function abandon(blocks: readonly OpenBlock[]): void {
		for (const {name, opening, alternatives} of blocks) {
			refuse(opening, 'unclosed-section', 'This section is never closed.', `End it with {{/${name}}}.`);
			demote(alternatives);
		}
	}

	function close(token: Token, name: string): void {
		const index = open.findLastIndex(block => block.name === name);
		const [block, ...inner] = index === -1 ? [] : open.splice(index);
		abandon(inner);
		if (!block) {
			const expected = open.at(-1)?.name;
			refuse(
				token,
				'unopened-section',
				`No section named ${name} is open here.`,
				expected && `The open one ends with {{/${expected}}}.`,
			);
		} else if (block.opening.tag.kind === 'malformed') {
			demote([...block.alternatives, token]);
		}
	}

	function branch(token: Token): void {
		const block = open.at(-1);
		const previous = block?.alternatives.at(-1)?.tag;
		if (!block) {
			refuse(token, 'unopened-section', 'This else is outside any section.');
		} else if (previous?.kind === 'else' && previous.head.kind === 'else') {
			refuse(token, 'malformed-tag', 'This section already has its last else.');
		} else {
			block.alternatives.push(token);
		}
	}

	for (const token of tokens) {
		const {tag} = token;
		const name = tag.kind === 'open' ? tag.name : tag.kind === 'malformed' ? tag.opens : undefined;
		if (name !== undefined && open.length >= limits.nesting) {
			demote(tokens);
			findings.add('malformed', token.start, {
				code: 'limit',
				message: `Sections nest deeper than ${limits.nesting} levels here.`,
			});
			return;
		}

		if (name !== undefined) {
			open.push({name, opening: token, alternatives: []});
		} else if (tag.kind === 'close') {
			close(token, tag.name);
		} else if (tag.kind === 'else') {
			branch(token);
		}
	}

	abandon(open);
}

function demote(tokens: readonly Token[]): void {
	for (const token of tokens) {
		token.tag = unpaired;
	}
}
