import {maxProblems, type TagProblem} from '../tag-error.js';
import type {SyntaxProblem} from './tree.js';

/**
 * Collects what is wrong with a text's syntax. It keeps only one more of each kind than is ever listed, so that a file
 * full of stray delimiters does not fill the memory.
 */
export class SyntaxProblems {
	readonly #found: Record<SyntaxProblem['kind'], SyntaxProblem[]> = {malformed: [], warning: []};

	get inOrder(): SyntaxProblem[] {
		return [...this.#found.malformed, ...this.#found.warning].sort((first, second) => first.start - second.start);
	}

	add(kind: SyntaxProblem['kind'], start: number, problem: TagProblem): void {
		if (this.#found[kind].length <= maxProblems || problem.code === 'limit') {
			this.#found[kind].push({...problem, kind, start});
		}
	}
}
