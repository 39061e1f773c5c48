import type {Scalar} from '../../core/value.js';

/**
 * How scalars were written in the files that they were read from, so that one which moves to another file of the same
 * format is written the same. A copy of a scalar has no spelling, since it may have another text.
 */
export type Spellings = WeakMap<Scalar, string>;

export const tomlSpellings: Spellings = new WeakMap();
export const envSpellings: Spellings = new WeakMap();
