import {limits} from '../../core/limits.js';
import type {ProblemCode} from '../../core/problem-codes.js';
import type {TagToken} from './scan.js';
import type {SyntaxProblems} from './syntax-problems.js';
import type {Tag} from './tag.js';
import type {PrintNode} from './tree.js';

type OpenSection = {readonly name: string; readonly opening: TagToken; readonly elseTags: TagToken[]};

const unpaired: TagToken['tag'] = {
	kind: 'malformed',
	problem: {code: 'malformed-tag', message: 'This tag has no partner.'},
};

/** Turns every section tag that lacks its partner into a malformed one, so that the rest nest properly. */
export function pairSections(allTokens: ReadonlyArray<TagToken | PrintNode>, problems: SyntaxProblems): void {
	const tokens = allTokens.filter(token => token.kind === 'token');
	const openSections: OpenSection[] = [];

	function report(token: TagToken, code: ProblemCode, message: string, hint?: string): void {
		if (token.tag.kind !== 'malformed') {
			problems.add('malformed', token.start, {code, message, hint});
			markMalformed([token]);
		}
	}

	function reportUnclosed(sections: readonly OpenSection[]): void {
		for (const {name, opening, elseTags} of sections) {
			report(opening, 'unclosed-section', 'This section is never closed.', `End it with {{/${name}}}.`);
			markMalformed(elseTags);
		}
	}

	function close(token: TagToken, name: string): void {
		const section = openSections.findLast(candidate => candidate.name === name);
		if (!section) {
			const expected = openSections.at(-1)?.name;
			const hint = expected && `The open one ends with {{/${expected}}}.`;
			report(token, 'unopened-section', `No section named ${name} is open here.`, hint);
			return;
		}

		const [, ...inner] = openSections.splice(openSections.lastIndexOf(section));
		reportUnclosed(inner);
		if (section.opening.tag.kind === 'malformed') {
			markMalformed([...section.elseTags, token]);
		}
	}

	function addElse(token: TagToken): void {
		const section = openSections.at(-1);
		const previous = section?.elseTags.at(-1)?.tag;
		if (!section) {
			report(token, 'unopened-section', 'This else is outside any section.');
		} else if (section.opening.tag.kind === 'open' && section.opening.tag.head.kind === 'let') {
			report(token, 'malformed-tag', 'A #let has no else.');
		} else if (previous?.kind === 'else' && previous.head.kind === 'else') {
			report(token, 'malformed-tag', 'This section already has its last else.');
		} else {
			section.elseTags.push(token);
		}
	}

	for (const token of tokens) {
		const {tag} = token;
		const name = sectionOpenedBy(tag);
		if (name !== undefined && openSections.length >= limits.nesting) {
			markMalformed(tokens);
			const message = `Sections nest deeper than ${limits.nesting} levels here.`;
			problems.add('malformed', token.start, {code: 'limit', message});
			return;
		}

		if (name !== undefined) {
			openSections.push({name, opening: token, elseTags: []});
		} else if (tag.kind === 'close') {
			close(token, tag.name);
		} else if (tag.kind === 'else') {
			addElse(token);
		}
	}

	reportUnclosed(openSections);
}

function sectionOpenedBy(tag: Tag): string | undefined {
	if (tag.kind === 'malformed') {
		return tag.opens;
	}

	return tag.kind === 'open' ? tag.name : undefined;
}

/** A malformed tag stays in the tree as text. */
function markMalformed(tokens: readonly TagToken[]): void {
	for (const token of tokens) {
		token.tag = unpaired;
	}
}
