import {displayPath} from '../core/display-path.js';
import type {Output} from '../core/output.js';
import {foldName, parentOf} from '../core/paths.js';
import type {Problems} from '../core/problem.js';

/** Gathers outputs, adds the folders above them, and refuses two that some disk would take for one. */
export class OutputTree {
	/** By folded name. */
	readonly #outputs = new Map<string, Output>();
	readonly #problems: Problems;
	#lastParent = '';

	constructor(problems: Problems) {
		this.#problems = problems;
	}

	get outputs(): Output[] {
		return [...this.#outputs.values()];
	}

	add(output: Output): void {
		const key = foldName(output.name);
		const twin = this.#outputs.get(key);
		if (!twin) {
			this.#addParent(output);
			this.#outputs.set(key, output);
		} else if (twin.name !== output.name || twin.entry.kind !== 'folder' || output.entry.kind !== 'folder') {
			this.#problems.error({
				code: 'name-collision',
				file: displayPath(output.source),
				...describeCollision(output, twin),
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

function describeCollision(output: Output, twin: Output): {message: string; hint?: string} {
	const other = displayPath(twin.source);
	if (twin.name !== output.name) {
		return {
			message: `This gives ${output.name} and ${other} gives ${twin.name}, which are one name on macOS and Windows.`,
		};
	}

	return twin.source === output.source
		? {
				message: `This gives ${output.name} more than once.`,
				hint: 'With each, put the item into the name of the file or of a folder above it.',
			}
		: {message: `This and ${other} both give ${output.name}.`};
}
