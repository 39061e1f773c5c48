import {checkOutputLength} from '../../core/limits.js';
import type {Insertion, Spelling} from './piece.js';

/** An insertion on its way into the output. It is spelled as it is until something says otherwise. */
export type InsertionPoint = Insertion & {
	/** Among the insertions. */
	readonly index: number;
	/** Of its stand-in, in the draft. */
	readonly offset: number;
	/** Of its value, in its token's text. */
	position: number;
};

/** The spelling of each insertion of one output. They are kept apart from the holes, so that those can be dropped once they are scanned. */
export class Spellings {
	readonly all: Spelling[];
	#growth = 0;

	constructor(texts: string[]) {
		this.all = texts;
	}

	/** Respells holes, except those that are already refused. */
	change(holes: readonly InsertionPoint[], respell: (spelling: string, hole: InsertionPoint) => Spelling): void {
		for (const hole of holes) {
			const before = this.all[hole.index];
			if (typeof before === 'string') {
				const after = respell(before, hole);
				if (typeof after === 'string' && after !== before) {
					this.expect(after.length - before.length);
					this.#growth += after.length - before.length;
				}

				this.all[hole.index] = after;
			}
		}
	}

	/** Escapes and indentation multiply a value's length, so the limit cannot wait until all are spelled. */
	expect(growth: number): void {
		checkOutputLength(this.#growth + growth);
	}
}
