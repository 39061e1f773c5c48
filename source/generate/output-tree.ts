import {displayPath} from '../core/display-path.js';
import type {Output} from '../core/output.js';
import {foldName, parentOf} from '../core/paths.js';
import type {Problems} from '../core/problem.js';

/** Gathers outputs, adds the folders above them, and refuses two whose names are the same on some file system. */
export class OutputTree {
	/** By name, with letter case and the spelling of accents folded. */
	readonly #outputs = new Map<string, Output>();
	readonly #problems: Problems;
	/** Most outputs are in the same folder as the one before, which then need not be added again. */
	#lastParent = '';

	constructor(problems: Problems) {
		this.#problems = problems;
	}

	get outputs(): Output[] {
		return [...this.#outputs.values()];
	}

	add(output: Output): void {
		const key = foldName(output.name);
		const existing = this.#outputs.get(key);
		if (!existing) {
			this.#addParent(output);
			this.#outputs.set(key, output);
			return;
		}

		const areFolders = existing.entry.kind === 'folder' && output.entry.kind === 'folder';
		const isSameFolder = areFolders && existing.name === output.name;
		if (!isSameFolder) {
			this.#problems.error({
				code: 'name-collision',
				file: displayPath(output.source),
				...describeCollision(output, existing),
			});
		}
	}

	#addParent({name, source}: Output): void {
		const parent = parentOf(name);
		if (parent !== '' && parent !== this.#lastParent) {
			this.#lastParent = parent;
			this.add({name: parent, source, entry: {kind: 'folder', mode: 0o777}});
		}
	}
}

function describeCollision(output: Output, existing: Output): {message: string; hint?: string} {
	const {name} = output;
	const otherSource = displayPath(existing.source);
	if (existing.name !== name) {
		const clash = `This gives ${name} and ${otherSource} gives ${existing.name}`;
		return {message: `${clash}, which are one name on macOS and Windows.`};
	}

	if (existing.source !== output.source) {
		return {message: `This and ${otherSource} both give ${name}.`};
	}

	return {
		message: `This gives ${name} more than once.`,
		hint: 'With each, put the item into the name of the file or of a folder above it.',
	};
}
