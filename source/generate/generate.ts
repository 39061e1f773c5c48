import path from 'node:path';
import type {Output} from '../core/output.js';
import type {Pacer} from '../core/pacing.js';
import {parentOf} from '../core/paths.js';
import type {Problems} from '../core/problem.js';
import type {Matcher} from '../files/globs.js';
import {withReadAhead, type ReadAhead} from '../files/worker/index.js';
import {regularFile} from '../files/read.js';
import {statOf} from '../files/real-path.js';
import type {FileRule, Manifest} from '../manifest/manifest.js';
import {type Scope, type EngineSettings} from '../template/index.js';
import type {Extension} from './extension.js';
import {FileNames} from './file-names.js';
import {copyToOutput, renderToOutput} from './render-file.js';
import {FileRules, managedBy, matchedName, type FileInstance} from './file-rules.js';
import type {TemplateFile, TemplateLink} from './template-folder.js';
import {OutputRules, type OutputFlag} from './output-rules.js';
import {OutputTree} from './output-tree.js';

/** How a template's files are to be rendered. */
export type TemplateRules = {
	readonly extension: Extension;
	readonly settings: EngineSettings;
	readonly manifest?: Manifest;
	/** Matches the files that `--structured` names. */
	readonly isStructured?: Matcher;
	readonly outputFlags?: readonly OutputFlag[];
};

/** A template's folder, as it was read. */
export type Template = TemplateRules & {readonly files: readonly TemplateFile[]};

export type GenerateOptions = {
	readonly scope: Scope;
	readonly problems: Problems;
	readonly pacer: Pacer;
	/** The outputs' names go into a record. */
	readonly isRecorded?: boolean;
};

/** Renders a template with these values into a tree of outputs. It knows no destination, and writes nothing. */
export async function generate(template: Template, options: GenerateOptions): Promise<Output[]> {
	const {files} = template;
	const {pacer, problems} = options;
	const outputRules = new OutputRules(template.outputFlags);
	const nonEmptyFolders = new Set(files.map(({name}) => parentOf(name)));
	const unread = files.filter(({kind, loaded}) => kind === 'file' && !loaded).map(({file}) => file);
	return withReadAhead(unread, async readAhead => {
		const generator = new TreeGenerator(template, options, outputRules, readAhead);
		for (const [done, source] of files.entries()) {
			// Any other folder is added with the first thing in it, so it is left out if all of its files are.
			if (source.kind !== 'folder' || !nonEmptyFolders.has(source.name)) {
				generator.add(source);
			}

			if (outputRules.hasQueuedChecks) {
				await outputRules.runQueuedChecks(problems);
			}

			if (pacer.isDue) {
				await pacer.pause({stage: 'rendering', done, total: files.length});
			}
		}

		outputRules.warnOfUnused(problems);
		return generator.finish();
	});
}

/** Turns a template's files, folders and links into outputs, one at a time. */
class TreeGenerator {
	readonly #template: Template;
	readonly #options: GenerateOptions;
	readonly #readAhead: ReadAhead | undefined;
	readonly #names: FileNames;
	readonly #rules: FileRules | undefined;
	readonly #outputRules: OutputRules;
	readonly #tree: OutputTree;
	readonly #sourceFolders: ReadonlyMap<string, TemplateFile>;
	/** For each scope, the rendered name of each folder that has been added. A bad name is `undefined`. */
	readonly #renderedFolders = new WeakMap<Scope, Map<string, string | undefined>>();

	constructor(template: Template, options: GenerateOptions, outputRules: OutputRules, readAhead?: ReadAhead) {
		const {settings, manifest, extension, files} = template;
		const {problems, isRecorded = false} = options;
		this.#template = template;
		this.#options = options;
		this.#readAhead = readAhead;
		this.#names = new FileNames({settings, problems, isRecorded});
		this.#rules = manifest && new FileRules(manifest, extension, problems);
		this.#outputRules = outputRules;
		this.#tree = new OutputTree(problems);
		this.#sourceFolders = new Map(files.filter(({kind}) => kind === 'folder').map(folder => [folder.name, folder]));
	}

	add(source: TemplateFile): void {
		const {scope} = this.#options;
		const rules = this.#rules?.matching(source.name) ?? [];
		const instances = this.#rules?.instances(rules, scope) ?? [{scope, itemLabels: []}];
		if (instances.length === 0) {
			// A flag is not mistyped because these values leave its files out.
			this.#outputRules.matching([source.name, this.#template.extension.strip(source.name)]);
		}

		for (const instance of instances) {
			if (source.kind === 'folder') {
				this.#addFolder(source.name, instance.scope);
			} else {
				this.#addFileOrLink(source, rules, instance);
			}
		}
	}

	finish(): Output[] {
		this.#rules?.warnOfUnused();
		return this.#tree.outputs;
	}

	#addFileOrLink(source: TemplateFile, rules: readonly FileRule[], {scope, itemLabels}: FileInstance): void {
		const strippedName = this.#template.extension.strip(source.name);
		const renderedFolder = this.#addFolder(parentOf(strippedName), scope);
		const name = this.#renderName(renderedFolder, strippedName, source.file, scope);

		// A file with a bad name is still rendered, so that its other problems are reported too.
		const output = source.link
			? this.#linkOutput(source.file, source.link, name ?? strippedName, scope)
			: this.#fileOutput(source, strippedName, name ?? strippedName, rules, scope);
		if (!output || name === undefined) {
			return;
		}

		if (strippedName !== source.name && !this.#names.checkStrippedName(strippedName, source.file)) {
			return;
		}

		// By its identity, `update` knows a file again after a changed value has changed its name.
		const identity = name === strippedName ? undefined : [strippedName, ...itemLabels].join(' | ');
		if (rules.length === 0) {
			this.#tree.add(identity === undefined ? output : {...output, identity});
			return;
		}

		const isOnce = rules.some(rule => rule.isOnce);
		const was = this.#formerName(source, name, rules, scope);
		this.#tree.add({...output, identity, isOnce, was, managed: managedBy(rules)});
	}

	/** If a rule's `was` is about a folder, each file keeps the rest of its name. */
	#formerName(source: TemplateFile, name: string, rules: readonly FileRule[], scope: Scope): string | undefined {
		const {extension} = this.#template;
		const rule = rules.findLast(({was}) => was);
		const rendered = rule?.was && this.#rules?.renderName(rule.was, scope);
		const formerName = rendered && this.#names.checkGivenName(rendered);
		if (!rule || formerName === undefined) {
			return undefined;
		}

		const matched = matchedName(rule, source.name, extension);
		if (matched === source.name) {
			return extension.strip(formerName);
		}

		return formerName + name.slice(this.#addFolder(matched, scope)?.length);
	}

	#fileOutput(
		source: TemplateFile,
		strippedName: string,
		name: string,
		rules: readonly FileRule[],
		scope: Scope,
	): Output | undefined {
		const {problems} = this.#options;
		const file =
			source.loaded ?? this.#readAhead?.(source.file) ?? problems.attempt(() => regularFile(source.file, 'file'));
		if (!file) {
			return undefined;
		}

		const isTemplate = strippedName !== source.name;
		const isStructuredByFlag = isTemplate && this.#matchesStructuredFlag(source.name, strippedName);
		const isStructured = isStructuredByFlag || rules.some(rule => rule.isStructured);
		if (!isTemplate && !isStructured) {
			return copyToOutput(file, name);
		}

		const {settings} = this.#template;
		const {format, schemas} = this.#outputRules.for([name, strippedName, source.name], rules);
		const checks = {schemas, rules: this.#outputRules};
		return renderToOutput(file, name, {settings, scope, problems, isStructured, format, checks});
	}

	#matchesStructuredFlag(name: string, strippedName: string): boolean {
		const matches = this.#template.isStructured;
		return matches !== undefined && (matches(name) || matches(strippedName));
	}

	/** A link points at its target's rendered name. If the way there is unchanged, the link keeps its spelling. */
	#linkOutput(file: string, link: TemplateLink, name: string, scope: Scope): Output {
		const isToFolder = this.#sourceFolders.has(link.name);
		const strippedTarget = isToFolder ? link.name : this.#template.extension.strip(link.name);
		const renderedTarget = this.#renderPath(strippedTarget, file, scope) ?? link.name;
		const relative = path.posix.relative(`/${parentOf(name)}`, `/${renderedTarget}`) || '.';

		// `./a` and `a/` are other spellings of `a`.
		const plainSpelling = link.written.replace(/^(?:\.\/)+(?=.)/, '').replace(/(?<=.)\/$/, '');
		return {name, source: file, entry: {kind: 'link', target: plainSpelling === relative ? link.written : relative}};
	}

	/** Adds a folder and those above it, unless they are there already, and gives its rendered name. */
	#addFolder(name: string, scope: Scope): string | undefined {
		const renderedFolders = this.#renderedFoldersIn(scope);
		const source = renderedFolders.has(name) ? undefined : this.#sourceFolders.get(name);
		if (!source) {
			return renderedFolders.get(name);
		}

		const renderedParent = this.#addFolder(parentOf(name), scope);
		const rendered = this.#renderName(renderedParent, name, source.file, scope);
		renderedFolders.set(name, rendered);
		if (rendered !== undefined) {
			const mode = (statOf(source.file)?.mode ?? 0o777) & 0o777;
			this.#tree.add({name: rendered, source: source.file, entry: {kind: 'folder', mode}});
		}

		return rendered;
	}

	#renderedFoldersIn(scope: Scope): Map<string, string | undefined> {
		let renderedFolders = this.#renderedFolders.get(scope);
		if (!renderedFolders) {
			// The template's top has the empty name.
			renderedFolders = new Map([['', '']]);
			this.#renderedFolders.set(scope, renderedFolders);
		}

		return renderedFolders;
	}

	/** Renders every part of a name, without adding its folders to the tree. */
	#renderPath(name: string, file: string, scope: Scope): string | undefined {
		if (name === '') {
			return '';
		}

		const renderedFolder = this.#renderPath(parentOf(name), file, scope);
		return this.#renderName(renderedFolder, name, file, scope);
	}

	/** Renders a name whose folder has been rendered already. Gives nothing if either has a problem. */
	#renderName(renderedFolder: string | undefined, name: string, file: string, scope: Scope): string | undefined {
		if (!this.#names.holdsTags(name)) {
			return name;
		}

		const lastPart = this.#names.renderLastPart(name, file, scope);
		if (renderedFolder === undefined || lastPart === undefined) {
			return undefined;
		}

		return renderedFolder === '' ? lastPart : `${renderedFolder}/${lastPart}`;
	}
}
