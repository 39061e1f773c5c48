import {flatKey, type KeyPath} from '../../core/key-path.js';
import type {Output} from '../../core/output.js';
import {toPlain} from '../../core/plain-data.js';
import {Problems, type Problem} from '../../core/problem.js';
import type {Pacer} from '../../core/pacing.js';
import {renderPackage} from '../package/render-package.js';
import type {ResolvedAnswers} from '../package/resolve-answers.js';
import type {LoadedTemplate} from '../templates/load-template.js';
import type {Part} from './find-uses.js';

/** The outputs are kept only for their names, so they have no content. */
export type RenderedPart = {
	readonly part: Part;
	readonly outputs: readonly Output[];
	readonly problems: readonly Problem[];
};

/** Renders one part of a template for many sets of answers, but only again when a value that it uses differs. */
export class PartRenderer {
	readonly #part: Part;
	readonly #template: LoadedTemplate;
	readonly #pacer: Pacer;
	readonly #paths: readonly KeyPath[];
	readonly #cache = new Map<string, RenderedPart>();

	constructor(part: Part, template: LoadedTemplate, pacer: Pacer) {
		this.#part = part;
		this.#template = {...template, files: part.files};
		this.#pacer = pacer;
		// Of the built-in values only `@dest` follows the answers. Others, such as a UUID, differ for no reason.
		const paths = part.names
			.map(({path}) => path)
			.filter(([first]) => first === '@dest' || !String(first).startsWith('@'));
		this.#paths = [...new Map(paths.map(path => [flatKey(path), path])).values()];
	}

	async render(answers: ResolvedAnswers): Promise<RenderedPart> {
		const {scope} = answers;
		const values = this.#part.readsUnnamed ? [scope.value] : this.#paths.map(path => scope.get(path));
		const key = JSON.stringify(values.map(value => (value ? [toPlain(value)] : [])));
		const rendered = this.#cache.get(key) ?? (await this.#renderAfresh(answers));
		this.#cache.set(key, rendered);
		return rendered;
	}

	async #renderAfresh(answers: ResolvedAnswers): Promise<RenderedPart> {
		const problems = new Problems();
		let outputs: Output[] = [];
		try {
			const {tree} = await renderPackage(this.#template, answers, {problems, pacer: this.#pacer});
			outputs = tree.map(output => withoutContent(output));
		} catch (error) {
			problems.absorb(error);
		}

		// What looks unused from one part may be used by another.
		return {part: this.#part, outputs, problems: problems.all.filter(problem => !isAboutWholeTemplate(problem))};
	}
}

export function isAboutWholeTemplate({code}: Problem): boolean {
	return code === 'unused-rule' || code === 'unread-key';
}

function withoutContent({name, source, entry}: Output): Output {
	return {name, source, entry: entry.kind === 'file' ? {...entry, content: new Uint8Array()} : entry};
}
