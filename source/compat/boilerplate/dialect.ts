import {escapePattern} from '../../core/regexp.js';
import type {Problems} from '../../core/problem.js';
import {mappingValue, type Mapping} from '../../core/value.js';
import {dialect, renderValue, type Delimiters, type EngineSettings, type RenderContext} from '../../template/index.js';
import {tagsMatching} from '../find-tags.js';
import {bareScope, javaScriptText} from '../values.js';

/** The context for one replacement. A tag is exactly a placeholder's name between the sigils. All else is text. */
export function replacementContext(placeholders: Mapping, sigils: Delimiters, problems: Problems): RenderContext {
	const [start, end] = sigils.map(sigil => escapePattern(sigil));
	const names = Array.from(placeholders.entries.keys(), name => escapePattern(name));
	const pattern = new RegExp(String.raw`${start}\s*?(${names.join('|')})\s*?${end}`, 'g');
	const values = mappingValue([], placeholders.origin);
	const settings: EngineSettings = {
		escape: 'none',
		delimiters: sigils,
		dialect: {
			findTags: text => tagsMatching(text, pattern),
			readTag: name =>
				values.entries.has(name) ? dialect.printTag(name, dialect.referenceTo(name, [name])) : undefined,
			printCollection: javaScriptText,
		},
	};

	// boilerplate-cli replaces one name after another, so a value may use the placeholders below it, and no others.
	const context = {settings, scope: bareScope(values), problems};
	for (const [name, value] of [...placeholders.entries].reverse()) {
		values.entries.set(name, renderValue(value, context) ?? value);
	}

	return context;
}
