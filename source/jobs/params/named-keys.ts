import {levelsOf, type KeyPath} from '../../core/key-path.js';
import {ignoringProblems} from '../../core/problem.js';
import {escapePattern} from '../../core/regexp.js';
import {isScalar, someValue, type Value} from '../../core/value.js';
import type {Template} from '../../generate/generate.js';
import {renderToText} from '../../generate/render-file.js';
import {sourcesOf} from '../../manifest/manifest.js';
import {defaultDelimiters} from '../../template/index.js';

/** Gives a test for whether any tag of a template names a key, also in a branch that this run did not take. */
export function keysNamedIn(template: Template, root: Value): (path: KeyPath) => boolean {
	const texts = textsWithTags(template, root);
	return path => {
		const name = String(levelsOf(path).at(-1));
		const pattern = new RegExp(String.raw`(?<![\w-])${escapePattern(name)}(?![\w-])`);
		return texts.some(text => pattern.test(text));
	};
}

/** All that may hold a tag: the manifest, the names and the templates, their partials, and values under `--expand`. */
function textsWithTags({manifest, files, extension, settings, bases = []}: Template, root: Value): string[] {
	const manifestTexts = sourcesOf(manifest).map(({text}) => text);
	const texts = new Set([...manifestTexts, ...files.map(({name}) => name)]);
	const isRendered = (name: string): boolean => files.length === 1 || extension.isTemplateName(name);
	for (const {file} of files.filter(({name, kind}) => kind === 'file' && isRendered(name))) {
		texts.add(ignoringProblems(() => renderToText(file, source => source.text)) ?? '');
	}

	someValue(root, ({unexpanded}) => {
		texts.add(unexpanded && isScalar(unexpanded) ? unexpanded.text : '');
		return false;
	});

	// A base's files and partials keep the base's delimiters.
	const delimiters = [settings, ...bases.map(base => base.settings)].map(one => one.delimiters ?? defaultDelimiters);
	const openings = delimiters.map(([open]) => escapePattern(open)).join('|');

	// A Set also visits what is added to it meanwhile, so this reaches the partials of partials.
	const partialTag = new RegExp(String.raw`(?:${openings})~?\s*>\s*"?([\w./-]+)`, 'g');
	for (const text of texts) {
		for (const [, name = ''] of text.matchAll(partialTag)) {
			texts.add(ignoringProblems(() => settings.partials?.(name).text) ?? '');
		}
	}

	// Outside tags, `hosts:` is a key of the output, and says nothing about the parameters.
	const tagPatterns = delimiters.map(([open, close]) => `${escapePattern(open)}.*?${escapePattern(close)}`);
	const tag = new RegExp(tagPatterns.join('|'), 'g');
	return [...manifestTexts, ...[...texts].flatMap(text => text.match(tag) ?? [])];
}
