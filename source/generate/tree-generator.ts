import path from 'node:path';
import type {Output} from '../core/output.js';
import {parentOf} from '../core/paths.js';
import {regularFile} from '../files/read.js';
import type {ReadAhead} from '../files/worker/index.js';
import type {FileRule} from '../manifest/manifest.js';
import type {Scope, StructuredRenderer} from '../template/index.js';
import {FileNames} from './file-names.js';
import {managedBy, type FileInstance, type FileRules} from './file-rules.js';
import type {GenerateOptions, Template} from './generate.js';
import {keptLinkOutput} from './kept-link.js';
import {OutputNames} from './output-names.js';
import type {OutputRules} from './output-rules.js';
import {OutputTree} from './output-tree.js';
import {copyToOutput, renderToOutput} from './render-file.js';
import type {TemplateFile, TemplateLink} from './template-folder.js';

/** What a template and its bases share while they are rendered. */
export type GeneratorContext = GenerateOptions & {
	readonly fileRules: FileRules | undefined;
	readonly outputRules: OutputRules;
	readonly readAhead: ReadAhead | undefined;
	/** Given if a flag or a rule says that some files are structured. */
	readonly renderStructured: StructuredRenderer | undefined;
	/** Accepts the names of outputs that would be thrown away, because a template that extends this one gives them. */
	readonly isReplaced?: (name: string) => boolean;
};

/** Turns the files, folders and links of one folder into outputs, one at a time. */
export class TreeGenerator {
	readonly #template: Template;
	readonly #options: GeneratorContext;
	readonly #fileNames: FileNames;
	readonly #names: OutputNames;
	readonly #rules: FileRules | undefined;
	readonly #outputRules: OutputRules;
	readonly #tree: OutputTree;

	constructor(template: Template, options: GeneratorContext) {
		const {problems, isRecorded = false} = options;
		this.#template = template;
		this.#options = options;
		this.#rules = options.fileRules;
		this.#outputRules = options.outputRules;
		this.#tree = new OutputTree(problems);
		this.#fileNames = new FileNames({settings: template.settings, problems, isRecorded});
		this.#names = new OutputNames(template, this.#fileNames, this.#rules, this.#tree);
	}

	get outputs(): Output[] {
		return this.#tree.outputs;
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
				this.#names.addFolder(source.name, instance.scope);
			} else {
				this.#addFileOrLink(source, rules, instance);
			}
		}
	}

	#addFileOrLink(source: TemplateFile, rules: readonly FileRule[], {scope, itemLabels}: FileInstance): void {
		const strippedName = this.#template.extension.strip(source.name);
		const name = this.#names.addFile(strippedName, source.file, scope);
		if (name !== undefined && this.#options.isReplaced?.(name)) {
			return;
		}

		// A file with a bad name is still rendered, so that its other problems are reported too.
		const output = this.#outputOf(source, strippedName, name ?? strippedName, rules, scope);
		if (!output || name === undefined) {
			return;
		}

		if (strippedName !== source.name && !this.#fileNames.checkStrippedName(strippedName, source.file)) {
			return;
		}

		// By its identity, `update` knows a file again after a changed value has changed its name.
		const identity = name === strippedName ? undefined : [strippedName, ...itemLabels].join(' | ');
		if (rules.length === 0) {
			this.#tree.add(identity === undefined ? output : {...output, identity});
			return;
		}

		const isOnce = rules.some(rule => rule.isOnce);
		const was = this.#names.formerName(source.name, name, rules, scope);
		const format = rules.findLast(rule => rule.format)?.format;
		this.#tree.add({...output, identity, isOnce, was, format, managed: managedBy(rules)});
	}

	#outputOf(
		source: TemplateFile,
		strippedName: string,
		name: string,
		rules: readonly FileRule[],
		scope: Scope,
	): Output | undefined {
		const {problems, readAhead} = this.#options;
		const {link, keptLink} = source;
		if (link) {
			return this.#linkOutput(source.file, link, name, scope);
		}

		if (keptLink) {
			return problems.attempt(() => keptLinkOutput(source.file, keptLink, name, this.#options));
		}

		const file = source.loaded ?? readAhead?.(source.file) ?? problems.attempt(() => regularFile(source.file, 'file'));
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
		const renderStructured = isStructured ? this.#options.renderStructured : undefined;
		return renderToOutput(file, name, {settings, scope, problems, renderStructured, format, checks});
	}

	#matchesStructuredFlag(name: string, strippedName: string): boolean {
		const matches = this.#template.isStructured;
		return matches !== undefined && (matches(name) || matches(strippedName));
	}

	/** A link points at its target's rendered name. If the way there is unchanged, the link keeps its spelling. */
	#linkOutput(file: string, link: TemplateLink, name: string, scope: Scope): Output {
		const renderedTarget = this.#names.linkTarget(link.name, file, scope) ?? link.name;
		const relative = path.posix.relative(`/${parentOf(name)}`, `/${renderedTarget}`) || '.';

		// `./a` and `a/` are other spellings of `a`.
		const plainSpelling = link.written.replace(/^(?:\.\/)+(?=.)/, '').replace(/(?<=.)\/$/, '');
		return {name, source: file, entry: {kind: 'link', target: plainSpelling === relative ? link.written : relative}};
	}
}
