import {escapePattern} from '../../core/regexp.js';
import type {Problems} from '../../core/problem.js';
import {mappingValue, type Mapping} from '../../core/value.js';
import type {Rendering} from '../../generate/render-file.js';
import {Engine, type Delimiters, type Print, type SyntaxTree} from '../../template/index.js';
import {flatTree, printOf, referenceTo, tagsMatching} from '../tags.js';
import {bareScope, javaScriptText} from '../values.js';

/** A tag is one of these names between the sigils, letter for letter. All else is text. */
export function replacing(placeholders: Mapping, sigils: Delimiters, problems: Problems): Rendering {
	const [start, end] = sigils.map(sigil => escapePattern(sigil));
	const names = Array.from(placeholders.entries.keys(), name => escapePattern(name));
	const pattern = new RegExp(String.raw`${start}\s*?(${names.join('|')})\s*?${end}`, 'g');
	const prints = new Map<string, Print>();
	const parse = (text: string): SyntaxTree => flatTree(text, tagsMatching(text, pattern), name => prints.get(name));

	const values = mappingValue([], placeholders.origin);
	const scope = bareScope(values);
	const engine = new Engine(
		{escape: 'none', delimiters: sigils, dialect: {parse, printCollection: javaScriptText}},
		problems,
	);
	// That tool replaces one name after another, so a value may use the placeholders below it, and no others.
	for (const [name, value] of [...placeholders.entries].reverse()) {
		values.entries.set(name, engine.renderValue(value, scope) ?? value);
		prints.set(name, printOf(name, referenceTo(name, [name])));
	}

	return {engine, scope, problems};
}
