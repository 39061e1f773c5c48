import path from 'node:path';
import type {Output} from '../core/output.js';
import type {Pacer} from '../core/pacing.js';
import {parentOf} from '../core/paths.js';
import type {Problems} from '../core/problem.js';
import type {Matcher} from '../files/globs.js';
import {withReadAhead, type ReadAhead} from '../files/worker/read-ahead.js';
import {regularFile} from '../files/read.js';
import {statOf} from '../files/real-path.js';
import type {FileRule, Manifest} from '../manifest/manifest.js';
import {Engine, type Scope, type EngineSettings} from '../template/index.js';
import type {Extension} from './extension.js';
import {FileNames} from './file-names.js';
import {copiedFile, renderedFile} from './render-file.js';
import {FileRules, type Instance} from './file-rules.js';
import type {TemplateFile} from './template-folder.js';
import {OutputTree} from './output-tree.js';

/** How a template's files are to be rendered. */
export type TemplateRules = {
	readonly extension: Extension;
	readonly settings: EngineSettings;
	readonly manifest?: Manifest;
	readonly isStructured?: Matcher;
};

/** A template's folder, as it was read. */
export type Template = TemplateRules & {readonly files: readonly TemplateFile[]};

export type GenerateOptions = {
	readonly scope: Scope;
	readonly problems: Problems;
	readonly pacer: Pacer;
	readonly isRecorded?: boolean;
};

/** The tree that a template gives with these values. It knows no destination, and writes nothing. */
export async function generate(template: Template, generation: GenerateOptions): Promise<Output[]> {
	const {files: sources} = template;
	const {pacer} = generation;
	const parents = new Set(sources.map(({name}) => parentOf(name)));
	const wanted = sources.filter(({kind, loaded}) => kind === 'file' && !loaded).map(({file}) => file);
	return withReadAhead(wanted, async ahead => {
		const generator = new Generator(template, generation, ahead);
		for (const [done, source] of sources.entries()) {
			// A folder comes with the first thing in it, so that one whose files are all left out is left out too.
			if (source.kind !== 'folder' || !parents.has(source.name)) {
				generator.add(source);
			}

			if (pacer.isDue) {
				await pacer.pause({stage: 'rendering', done, total: sources.length});
			}
		}

		return generator.finish();
	});
}

class Generator {
	readonly #template: Template;
	readonly #generation: GenerateOptions;
	readonly #ahead: ReadAhead | undefined;
	readonly #engine: Engine;
	readonly #names: FileNames;
	readonly #rules: FileRules | undefined;
	readonly #tree: OutputTree;
	readonly #sourceFolders: ReadonlyMap<string, TemplateFile>;
	/** The rendered name of each folder that is in the tree already, for each scope. */
	readonly #folders = new WeakMap<Scope, Map<string, string | undefined>>();

	constructor(template: Template, generation: GenerateOptions, ahead?: ReadAhead) {
		const {settings, manifest, extension, files: sources} = template;
		const {problems, isRecorded = false} = generation;
		this.#template = template;
		this.#generation = generation;
		this.#ahead = ahead;
		this.#engine = new Engine(settings, problems);
		this.#names = new FileNames({settings, problems, isRecorded});
		this.#rules = manifest && new FileRules(manifest, extension, problems);
		this.#tree = new OutputTree(problems);
		this.#sourceFolders = new Map(sources.filter(({kind}) => kind === 'folder').map(source => [source.name, source]));
	}

	add(source: TemplateFile): void {
		const {scope} = this.#generation;
		const rules = this.#rules?.matching(source.name) ?? [];
		for (const instance of this.#rules?.instances(rules, scope) ?? [{scope, items: []}]) {
			if (source.kind === 'folder') {
				this.#addFolder(source.name, instance.scope);
			} else {
				this.#addFile(source, rules, instance);
			}
		}
	}

	finish(): Output[] {
		this.#rules?.warnOfUnused();
		return this.#tree.outputs;
	}

	#addFile(source: TemplateFile, rules: readonly FileRule[], {scope, items}: Instance): void {
		const plainName = this.#template.extension.strip(source.name);
		const name = this.#nameIn(this.#addFolder(parentOf(plainName), scope), plainName, source.file, scope);
		// A file with a bad name is still rendered, for the sake of its other problems.
		const output = source.link
			? this.#link(source, source.link, name ?? plainName, scope)
			: this.#file(source, plainName, name ?? plainName, rules, scope);
		if (
			output &&
			name !== undefined &&
			(plainName === source.name || this.#names.survivesStripping(plainName, source.file))
		) {
			const identity = name === plainName ? undefined : [plainName, ...items].join(' | ');
			const isOnce = rules.some(rule => rule.isOnce);
			this.#tree.add(identity === undefined && !isOnce ? output : {...output, identity, isOnce});
		}
	}

	#file(
		source: TemplateFile,
		plainName: string,
		name: string,
		rules: readonly FileRule[],
		scope: Scope,
	): Output | undefined {
		const matches = this.#template.isStructured;
		const isTemplate = plainName !== source.name;
		const isStructured =
			rules.some(rule => rule.isStructured) ||
			(isTemplate && matches !== undefined && (matches(source.name) || matches(plainName)));
		const {problems} = this.#generation;
		const file =
			source.loaded ?? this.#ahead?.(source.file) ?? problems.attempt(() => regularFile(source.file, 'file'));
		if (!file) {
			return undefined;
		}

		return isTemplate || isStructured
			? renderedFile(file, name, {engine: this.#engine, scope, problems, isStructured})
			: copiedFile(file, name);
	}

	/** A link follows its target to its new name, and otherwise keeps its spelling. */
	#link(
		{file}: TemplateFile,
		{name: target, written}: NonNullable<TemplateFile['link']>,
		name: string,
		scope: Scope,
	): Output {
		const rendered = (inner: string): string | undefined =>
			inner === '' ? '' : this.#nameIn(rendered(parentOf(inner)), inner, file, scope);
		const plainTarget = this.#sourceFolders.has(target) ? target : this.#template.extension.strip(target);
		const relative = path.posix.relative(`/${parentOf(name)}`, `/${rendered(plainTarget) ?? target}`) || '.';
		const isAsWritten = written.replace(/^(?:\.\/)+(?=.)/, '').replace(/(?<=.)\/$/, '') === relative;
		return {name, source: file, entry: {kind: 'link', target: isAsWritten ? written : relative}};
	}

	/** Gives the folder's rendered name. */
	#addFolder(name: string, scope: Scope): string | undefined {
		const folders = this.#folders.get(scope) ?? new Map<string, string | undefined>([['', '']]);
		const source = folders.has(name) ? undefined : this.#sourceFolders.get(name);
		if (source) {
			this.#folders.set(scope, folders);
			const rendered = this.#nameIn(this.#addFolder(parentOf(name), scope), name, source.file, scope);
			folders.set(name, rendered);
			if (rendered !== undefined) {
				this.#tree.add({
					name: rendered,
					source: source.file,
					entry: {kind: 'folder', mode: (statOf(source.file)?.mode ?? 0o777) & 0o777},
				});
			}
		}

		return folders.get(name);
	}

	/** What a name becomes, given what its folder has become. */
	#nameIn(folder: string | undefined, name: string, file: string, scope: Scope): string | undefined {
		if (!this.#names.holdsTags(name)) {
			return name;
		}

		const part = this.#names.renderLastPart(name, file, scope);
		if (folder === undefined || part === undefined) {
			return undefined;
		}

		return folder === '' ? part : `${folder}/${part}`;
	}
}
