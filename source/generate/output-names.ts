import {lastPartOf, parentOf} from '../core/paths.js';
import type {Scalar} from '../core/value.js';
import type {FileRule} from '../manifest/manifest.js';
import type {Scope} from '../template/index.js';
import type {Extension} from './extension.js';
import type {FileNames} from './file-names.js';
import {matchedName, type FileRules} from './file-rules.js';
import type {Template} from './generate.js';
import type {OutputTree} from './output-tree.js';
import type {TemplateFile} from './template-folder.js';

/** Works out the whole name of each output, by its tags and the rules' `to`, and adds the folders above it. */
export class OutputNames {
	readonly #extension: Extension;
	readonly #names: FileNames;
	readonly #rules: FileRules | undefined;
	readonly #tree: OutputTree;
	readonly #sourceFolders: ReadonlyMap<string, TemplateFile>;
	/** For each scope, the rendered name of each folder that has been added. A bad name is `undefined`. */
	readonly #renderedFolders = new WeakMap<Scope, Map<string, string | undefined>>();

	constructor({files, extension}: Template, names: FileNames, rules: FileRules | undefined, tree: OutputTree) {
		this.#extension = extension;
		this.#names = names;
		this.#rules = rules;
		this.#tree = tree;
		this.#sourceFolders = new Map(files.filter(({kind}) => kind === 'folder').map(folder => [folder.name, folder]));
	}

	/** Adds the folders above a file, and gives its rendered name, or nothing if that has a problem. */
	addFile(name: string, file: string, scope: Scope): string | undefined {
		const to = this.#rules?.newNameFor(name, false);
		return to ? this.#renderTo(to, scope) : this.#renderName(this.addFolder(parentOf(name), scope), name, file, scope);
	}

	/** Adds a folder and those above it, unless they are there already, and gives its rendered name. */
	addFolder(name: string, scope: Scope): string | undefined {
		const renderedFolders = this.#renderedFoldersIn(scope);
		const source = renderedFolders.has(name) ? undefined : this.#sourceFolders.get(name);
		if (!source) {
			return renderedFolders.get(name);
		}

		const to = this.#rules?.newNameFor(name, true);
		const rendered = to
			? this.#renderTo(to, scope)
			: this.#renderName(this.addFolder(parentOf(name), scope), name, source.file, scope);
		renderedFolders.set(name, rendered);
		if (rendered !== undefined) {
			const mode = source.folderMode ?? 0o777;
			this.#tree.add({name: rendered, source: source.file, entry: {kind: 'folder', mode}});
		}

		return rendered;
	}

	/** The rendered name of what the link `file` points at. No folder is added for it. */
	linkTarget(name: string, file: string, scope: Scope): string | undefined {
		if (name === '') {
			return '';
		}

		const isFolder = this.#sourceFolders.has(name);
		const strippedName = isFolder ? name : this.#extension.strip(name);
		const to = this.#rules?.newNameFor(strippedName, isFolder);
		return to
			? this.#renderTo(to, scope)
			: this.#renderName(this.linkTarget(parentOf(name), file, scope), strippedName, file, scope);
	}

	/**
	 * The name that an output had, by a rule's `was`. If that is about a folder, each file keeps the rest of its name.
	 */
	formerName(sourceName: string, name: string, rules: readonly FileRule[], scope: Scope): string | undefined {
		const rule = rules.findLast(({was}) => was);
		const formerName = rule?.was && this.#renderField(rule.was, scope);
		if (!rule || formerName === undefined) {
			return undefined;
		}

		const matched = matchedName(rule, sourceName);
		if (matched === sourceName) {
			return this.#extension.strip(formerName);
		}

		// Another rule's `to` may have taken the file out of its folder.
		const folder = this.#renderedFoldersIn(scope).get(matched);
		return folder !== undefined && name.startsWith(`${folder}/`) ? formerName + name.slice(folder.length) : undefined;
	}

	#renderTo(to: Scalar, scope: Scope): string | undefined {
		const name = this.#renderField(to, scope);
		if (name !== undefined) {
			this.#names.warnOfMissingStem(lastPartOf(to.text), name, to.origin, scope);
		}

		return name;
	}

	#renderField(field: Scalar, scope: Scope): string | undefined {
		const rendered = this.#rules?.renderName(field, scope);
		return rendered && this.#names.checkGivenName(rendered);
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

	/** Renders a name whose folder has been rendered already. Gives nothing if either has a problem. */
	#renderName(renderedFolder: string | undefined, name: string, file: string, scope: Scope): string | undefined {
		if (!this.#names.holdsTags(name) && !this.#rules?.renamesFiles) {
			return name;
		}

		const lastPart = this.#names.renderLastPart(name, file, scope);
		if (renderedFolder === undefined || lastPart === undefined) {
			return undefined;
		}

		return renderedFolder === '' ? lastPart : `${renderedFolder}/${lastPart}`;
	}
}
