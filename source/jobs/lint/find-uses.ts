// Reads a template without values: its malformed tags, its missing partials, and the names that each part uses.
import {displayPath} from '../../core/display-path.js';
import {lastPartOf, parentOf} from '../../core/paths.js';
import {SourceText} from '../../core/place.js';
import {Problems} from '../../core/problem.js';
import type {Scalar, Value} from '../../core/value.js';
import {readDataText} from '../../formats/edit/data-text.js';
import {formatForStructuredOutput, formatOf, isYamlLike} from '../../formats/table.js';
import {appliesTo} from '../../generate/file-rules.js';
import {renderToText} from '../../generate/render-file.js';
import type {TemplateFile} from '../../generate/template-folder.js';
import {settingsFor, syntaxOf, withoutDelimiters} from '../../manifest/field-syntax.js';
import type {FileRule, Manifest} from '../../manifest/manifest.js';
import {NameFinder, type FoundName, type NameRole, type TagPlace} from '../../template/index.js';
import type {LoadedTemplate} from '../templates/load-template.js';

/** What a part of a template reads. */
export type Uses = {readonly names: readonly FoundName[]; readonly readsUnnamed: boolean};

/** A part of a template that can be rendered by itself: one file, link or empty folder, with the folders above it. */
export type Part = Uses & {readonly files: readonly TemplateFile[]};

export type UsesByPart = {readonly parts: readonly Part[]; readonly all: Uses};

export function findUses(template: LoadedTemplate, problems: Problems): UsesByPart {
	const parts: Part[] = [];
	const replacedNames = new Set<string>();
	// The template comes first and then its bases, so that a file which is replaced is not even read.
	for (const base of [undefined, ...(template.bases ?? []).toReversed()]) {
		const files = template.files.filter(file => file.base === base);
		const layer = {...template, settings: (base ?? template).settings, files};
		parts.push(...partsOf(layer, replacedNames, problems));
		for (const file of files.filter(candidate => replacesInherited(candidate, template))) {
			replacedNames.add(template.extension.strip(file.name));
		}
	}

	const ofManifest = template.manifest ? [usesOfManifest(template.manifest)] : [];
	return {parts, all: together([...ofManifest, ...parts])};
}

/** Whether two things start at the same place. */
export function isAt(one: TagPlace, other: TagPlace): boolean {
	return one.file === other.file && one.line === other.line && one.column === other.column;
}

function partsOf(layer: LoadedTemplate, replacedNames: ReadonlySet<string>, problems: Problems): Part[] {
	const folders = new Map(layer.files.filter(({kind}) => kind === 'folder').map(folder => [folder.name, folder]));
	const nonEmptyFolders = new Set(layer.files.map(({name}) => parentOf(name)));
	const leaves = layer.files.filter(({kind, name}) => kind !== 'folder' || !nonEmptyFolders.has(name));

	function withFoldersAbove(file: TemplateFile): TemplateFile[] {
		const parent = folders.get(parentOf(file.name));
		return parent ? [...withFoldersAbove(parent), file] : [file];
	}

	return leaves
		.filter(({name}) => !replacedNames.has(layer.extension.strip(name)))
		.map(leaf => {
			const files = withFoldersAbove(leaf);
			return {files, ...usesOfLeaf(leaf, files, layer, problems)};
		});
}

/** A data file is merged with a base's of the same name, and so may be one whose rule gives it a format or a name. */
function replacesInherited({kind, name}: TemplateFile, {manifest, extension}: LoadedTemplate): boolean {
	const isData = ['json', 'yaml', 'toml'].includes(formatOf(extension.strip(name)) ?? '');
	const mayBecomeData = manifest?.files.some(rule => (rule.format ?? rule.to) && appliesTo(rule, name, extension));
	return kind !== 'folder' && !isData && !mayBecomeData;
}

export function together(uses: readonly Uses[]): Uses {
	return {names: uses.flatMap(({names}) => names), readsUnnamed: uses.some(({readsUnnamed}) => readsUnnamed)};
}

function usesOfLeaf(
	leaf: TemplateFile,
	files: readonly TemplateFile[],
	template: LoadedTemplate,
	problems: Problems,
): Uses {
	const {manifest, extension} = template;
	const rules = manifest?.files.filter(rule => appliesTo(rule, leaf.name, extension)) ?? [];
	const ofRules = manifest ? rules.map(rule => usesOfFileRule(rule, manifest)) : [];
	const ofNames = files.map(file => usesOfName(file, template, problems));
	const hasContent = leaf.kind === 'file' && !leaf.link;
	const ofContent = hasContent ? problems.attempt(() => usesOfContent(leaf, rules, template, problems)) : undefined;
	return withItemsOf(rules, together([...ofRules, ...ofNames, ...(ofContent ? [ofContent] : [])]));
}

/** A rule's `each` is like a section around its files, though only the name under `as` leads to the item. */
function withItemsOf(rules: readonly FileRule[], uses: Uses): Uses {
	const itemNames = new Set(rules.filter(({each}) => each).map(rule => rule.as));
	const names = uses.names.map(name => {
		const isItem = itemNames.has(String(name.path[0]));
		return isItem ? {...name, sections: [{paths: []}, ...name.sections]} : name;
	});
	return {...uses, names};
}

function usesOfName({name, file}: TemplateFile, {settings}: LoadedTemplate, problems: Problems): Uses {
	const tagProblems = new Problems();
	const finder = new NameFinder(settings, tagProblems, false);
	finder.addFile(new SourceText(displayPath(file), lastPartOf(name)));
	// The line and the column are dropped, because readers would look for them in the file's content.
	for (const {line: _line, column: _column, ...problem} of tagProblems.all) {
		problems.add({...problem, message: `In this name: ${problem.message}`});
	}

	const names = finder.names.map(found => ({...found, place: {...found.place, line: undefined, column: undefined}}));
	return {names, readsUnnamed: finder.readsUnnamed};
}

function usesOfContent(
	{name, file}: TemplateFile,
	rules: readonly FileRule[],
	{settings, extension}: LoadedTemplate,
	problems: Problems,
): Uses {
	const isStructured = rules.some(rule => rule.isStructured);
	if (!isStructured && !extension.isTemplateName(name)) {
		return together([]);
	}

	const text = renderToText(file, template => template.text).replace(/^\uFEFF/, '');
	const source = new SourceText(displayPath(file), text);
	const outputName = rules.findLast(rule => rule.to)?.to?.text ?? extension.strip(name);
	const format = rules.findLast(rule => rule.format)?.format;
	if (isStructured) {
		const syntax = format === 'json' || format === 'yaml' ? format : formatForStructuredOutput(outputName, text);
		const finder = new NameFinder(settings, problems, syntax === 'yaml');
		const {documents} = readDataText(text, source.file, syntax);
		for (const document of documents) {
			finder.addValue(document, source);
		}

		return finder;
	}

	const isYamlByName = isYamlLike(outputName) || isYamlLike(extension.strip(name));
	const isYaml = format === undefined || format === 'text' ? isYamlByName : format === 'yaml';
	const finder = new NameFinder(settings, problems, isYaml);
	finder.addFile(source);
	return finder;
}

function usesOfFileRule({when, each, to, was}: FileRule, manifest: Manifest): Uses {
	return together([
		usesOfExpression(when, 'condition', manifest),
		usesOfExpression(each, 'section', manifest),
		usesOfField(to, manifest),
		usesOfField(was, manifest),
	]);
}

/** The rules under `files` are left to the files that they match. */
function usesOfManifest(manifest: Manifest): Uses {
	const {dest, message, parameters, edits, hooks} = manifest;
	const fields = [
		dest,
		message,
		...parameters.flatMap(({defaultValue, derived, choices}) => [defaultValue, derived, choices]),
		...edits.flatMap(({file, merge, insert, after, before}) => [file, merge, insert, after, before]),
		...hooks.map(({words}) => words),
	];
	const conditions = [...parameters, ...edits, ...hooks].map(({when}) => when);
	return together([
		...fields.map(field => usesOfField(field, manifest)),
		...conditions.map(condition => usesOfExpression(condition, 'condition', manifest)),
	]);
}

/** A manifest with a malformed tag is refused when it is read, so there are no problems left to report. */
function usesOfField(field: Value | undefined, manifest: Manifest): Uses {
	if (!field) {
		return together([]);
	}

	const finder = new NameFinder(settingsFor(field, manifest), Problems.ignored(), true);
	finder.addValue(field, syntaxOf(field, manifest).source);
	return finder;
}

function usesOfExpression(written: Scalar | undefined, role: NameRole, {filters}: Manifest): Uses {
	const finder = new NameFinder({filters}, Problems.ignored(), false);
	if (written?.kind === 'string') {
		finder.addBareExpression(withoutDelimiters(written), role);
	}

	return finder;
}
