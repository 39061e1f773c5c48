import type {Pacer} from '../../core/pacing.js';
import type {ResolvedAnswers} from '../package/resolve-answers.js';
import type {LoadedTemplate} from '../templates/load-template.js';
import {together, type Part} from './find-uses.js';
import {PartRenderer, type RenderedPart} from './part-renderer.js';

/** Renders all parts of a template for many sets of answers. */
export class TreeRenderer {
	readonly #parts: readonly Part[];
	readonly #template: LoadedTemplate;
	readonly #pacer: Pacer;
	/** By the indexes of the parts that each renders. */
	readonly #renderers = new Map<string, PartRenderer>();

	constructor(parts: readonly Part[], template: LoadedTemplate, pacer: Pacer) {
		this.#parts = parts;
		this.#template = template;
		this.#pacer = pacer;
	}

	/** Parts that give the same name are rendered again as one, since only that shows whether they merge or collide. */
	async render(answers: ResolvedAnswers): Promise<RenderedPart[]> {
		const alone: RenderedPart[] = [];
		for (const index of this.#parts.keys()) {
			alone.push(await this.#rendererOf([index]).render(answers));
		}

		const rendered: RenderedPart[] = [];
		for (const group of groupsByOutput(alone)) {
			const single = group.length === 1 ? alone[group[0] ?? 0] : undefined;
			rendered.push(single ?? (await this.#rendererOf(group).render(answers)));
		}

		return rendered;
	}

	#rendererOf(indexes: readonly number[]): PartRenderer {
		const key = indexes.join(' ');
		let renderer = this.#renderers.get(key);
		if (!renderer) {
			const parts = indexes.flatMap(index => this.#parts[index] ?? []);
			const files = [...new Set(parts.flatMap(part => part.files))];
			renderer = new PartRenderer({...together(parts), files}, this.#template, this.#pacer);
			this.#renderers.set(key, renderer);
		}

		return renderer;
	}
}

/** The indexes of the parts, in groups that have no file's name in common. */
function groupsByOutput(parts: readonly RenderedPart[]): Set<readonly number[]> {
	const groups: Array<readonly number[]> = [];
	const firstGivers = new Map<string, number>();
	for (const [index, {outputs}] of parts.entries()) {
		const names = outputs.filter(({entry}) => entry.kind !== 'folder').map(({name}) => name);
		const earlier = names.flatMap(name => groups[firstGivers.get(name) ?? index] ?? []);
		const group = [...new Set([...earlier, index])].sort((left, right) => left - right);
		for (const member of group) {
			groups[member] = group;
		}

		for (const name of names) {
			firstGivers.set(name, firstGivers.get(name) ?? index);
		}
	}

	return new Set(groups);
}
