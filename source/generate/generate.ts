import type {Output} from '../core/output.js';
import type {Pacer} from '../core/pacing.js';
import {parentOf} from '../core/paths.js';
import type {Problems} from '../core/problem.js';
import type {Matcher} from '../files/globs.js';
import {withReadAhead} from '../files/worker/index.js';
import type {Manifest} from '../manifest/manifest.js';
import {loadStructuredRenderer, type EngineSettings, type Scope} from '../template/index.js';
import type {Extension} from './extension.js';
import {FileRules} from './file-rules.js';
import {OutputRules, type OutputFlag} from './output-rules.js';
import type {Base, TemplateFile} from './template-folder.js';
import {TreeGenerator, type GeneratorContext} from './tree-generator.js';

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
export type Template = TemplateRules & {
	/** Those of its bases too. An inherited file has a `base`, whose settings it is rendered with. */
	readonly files: readonly TemplateFile[];
	/** All that it extends, directly or not. A later one wins. */
	readonly bases?: readonly Base[];
};

export type GenerateOptions = {
	readonly scope: Scope;
	readonly problems: Problems;
	readonly pacer: Pacer;
	/** The outputs' names go into a record. */
	readonly isRecorded?: boolean;
	/** The folder that the tree is for, if the scope has no `@dest`. Only a kept link depends on it. */
	readonly destination?: string;
};

type FolderContext = Omit<GeneratorContext, 'readAhead'> & {
	/** The outputs may yet be merged with others, so their checks by schemas stay queued. */
	readonly defersChecks?: boolean;
};

/** Renders a template with these values into a tree of outputs. It writes nothing. */
export async function generate(template: Template, options: GenerateOptions): Promise<Output[]> {
	const {manifest, extension, bases = []} = template;
	const {problems} = options;
	const fileRules = manifest && new FileRules(manifest, extension, problems);
	const outputRules = new OutputRules(template.outputFlags);
	const hasStructuredFiles = template.isStructured !== undefined || manifest?.files.some(rule => rule.isStructured);
	const renderStructured = hasStructuredFiles ? await loadStructuredRenderer() : undefined;
	const context = {...options, fileRules, outputRules, renderStructured};
	const outputs = bases.length > 0 ? await generateLayers(template, context) : await generateFolder(template, context);
	outputRules.warnOfUnused(problems);
	fileRules?.warnOfUnused();
	return outputs;
}

/** Renders a template and each of its bases apart, and lays them over each other. */
async function generateLayers(template: Template, context: FolderContext): Promise<Output[]> {
	const {LayeredTree} = await import('./inherit/layered-tree.js');
	const {files, extension, bases = []} = template;
	const {fileRules, outputRules, problems} = context;
	const sourceNames = new Map(files.map(({file, name}) => [file, name]));
	const tree = new LayeredTree(({name, source}) => {
		const sourceName = sourceNames.get(source) ?? name;
		return outputRules.for([name, extension.strip(sourceName), sourceName], fileRules?.matching(sourceName));
	});

	const layerContext = {...context, defersChecks: true, isReplaced: (name: string) => tree.replaces(name)};
	for (const base of [undefined, ...bases.toReversed()]) {
		const {settings} = base ?? template;
		const layer = {...template, settings, files: files.filter(file => file.base === base)};
		const outputs = await generateFolder(layer, layerContext);
		tree.addBeneath(outputs, outputRules.takeQueuedChecks());
	}

	return tree.finish(problems);
}

async function generateFolder(template: Template, context: FolderContext): Promise<Output[]> {
	const {files} = template;
	const {pacer, problems, outputRules, defersChecks} = context;
	const nonEmptyFolders = new Set(files.map(({name}) => parentOf(name)));
	const unread = files.filter(({kind, loaded}) => kind === 'file' && !loaded).map(({file}) => file);
	return withReadAhead(unread, async readAhead => {
		const generator = new TreeGenerator(template, {...context, readAhead});
		for (const [done, source] of files.entries()) {
			// Any other folder is added with the first thing in it, so it is left out if all of its files are.
			if (source.kind !== 'folder' || !nonEmptyFolders.has(source.name)) {
				generator.add(source);
			}

			if (outputRules.hasQueuedChecks && !defersChecks) {
				await outputRules.runQueuedChecks(problems);
			}

			if (pacer.isDue) {
				await pacer.pause({stage: 'rendering', done, total: files.length});
			}
		}

		return generator.outputs;
	});
}
