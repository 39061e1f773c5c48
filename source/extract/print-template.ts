import path from 'node:path';
import type {Entry} from '../core/change.js';
import {foldName, lastPartOf, parentOf} from '../core/paths.js';
import {isYamlLike} from '../formats/table.js';
import {manifestNames} from '../manifest/manifest.js';
import {encode} from '../text/encoding.js';
import type {Draft, DraftFile} from './draft-template.js';
import {hasMarks} from './marked-text.js';
import {printManifest, type ManifestRule} from './print-manifest.js';
import {leadsOut, TemplateNames} from './template-names.js';
import {printContent} from './template-text.js';

/** Something to write into the template's folder. All but the manifest come from a file of the draft. */
export type PrintedFile = {readonly name: string; readonly entry: Entry; readonly from?: DraftFile};

export type PrintOptions = {
	/** The files that get the format `text`, since parsing or escaping would fail or alter them. */
	readonly plainFiles: ReadonlySet<DraftFile>;
	/** The names in the template that git would ignore. */
	readonly ignoredNames: ReadonlySet<string>;
};

/** Under its own name, each of these would act on the template itself. */
const gitSettingsNames = new Set(['.gitignore', '.gitattributes']);

/** Puts a draft into the template language. */
export function printTemplate(draft: Draft, {plainFiles, ignoredNames}: PrintOptions): PrintedFile[] {
	const names = new TemplateNames(ignoredNames);
	const templateNames = new Map(draft.files.map(file => [file.name, templateNameOf(file, names)]));
	const files = draft.files.map(from => ({
		name: templateNames.get(from.name) ?? from.name,
		entry: printEntry(from, templateNames, names),
		from,
	}));

	const rules = files.flatMap(({name, from}) => ruleFor(name, from, plainFiles.has(from)) ?? []);
	const manifest = Buffer.from(printManifest(draft, names.derived, rules));
	return [{name: 'paramplate.yaml', entry: {kind: 'file', content: manifest, mode: 0o666}}, ...files];
}

/** A file without tags is copied, so that it may hold `{{` as it is, unless its name calls for a `.pp`. */
function isRendered({name, entry}: DraftFile): boolean {
	if (entry.kind !== 'text') {
		return false;
	}

	const hasSpecialName = manifestNames.includes(foldName(name)) || gitSettingsNames.has(lastPartOf(name));
	return hasMarks(entry.marked) || hasSpecialName || /[^/]\.pp$/i.test(name);
}

function templateNameOf(file: DraftFile, names: TemplateNames): string {
	if (file.entry.kind === 'folder') {
		return names.of(file.name);
	}

	return isRendered(file) ? names.of(file.name, '.pp') : names.ofCopy(file.name);
}

function printEntry(file: DraftFile, templateNames: ReadonlyMap<string, string>, names: TemplateNames): Entry {
	const {name, entry} = file;
	if (entry.kind === 'text') {
		const text = isRendered(file) ? printContent(entry.marked, {isYaml: isYamlLike(name)}) : entry.marked;
		return {kind: 'file', content: encode(text, entry.encoding), mode: entry.mode | 0o200};
	}

	if (entry.kind !== 'link' || leadsOut(name, entry.target)) {
		return entry;
	}

	// Only a link that is spelled as its output will be keeps a `./` or a last `/`. Any other points at the `.pp` file.
	const target = path.posix.join(parentOf(name), entry.target);
	if (!hasMarks(entry.target) && /^\.\/|\/$|^\.+$/.test(entry.target) && !/\.pp$/i.test(target)) {
		return entry;
	}

	const linkFolder = parentOf(templateNames.get(name) ?? name);
	const targetName = templateNames.get(target) ?? names.of(target);
	return {kind: 'link', target: path.posix.relative(`/${linkFolder}`, `/${targetName}`) || '.'};
}

function ruleFor(templateName: string, file: DraftFile, isPlain: boolean): ManifestRule | undefined {
	const {name, entry, isOnce, clashesFor = []} = file;
	const conditions = clashesFor.map(packageName => `name != ${JSON.stringify(packageName)}`);
	const settings = {
		...(conditions.length > 0 && {when: conditions.join(' and ')}),
		...(isOnce && {once: true as const}),
		...(entry.kind === 'link' && leadsOut(name, entry.target) && {link: 'keep' as const}),
		...(isPlain && {format: 'text' as const}),
	};
	const match = globFor(isRendered(file) && !/\.pp$/i.test(name) ? templateName.slice(0, -'.pp'.length) : templateName);
	return Object.keys(settings).length > 0 ? {match, ...settings} : undefined;
}

/** A glob takes tags, and brackets that are a file's own, as text. */
function globFor(name: string): string {
	return name.replaceAll(/[*?\\]|^!/g, String.raw`\$&`);
}
