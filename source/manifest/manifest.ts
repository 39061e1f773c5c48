import {flatKey, type KeyPath} from '../core/key-path.js';
import type {SourceText} from '../core/place.js';
import type {List, Scalar, Value} from '../core/value.js';
import type {Matcher} from '../files/globs.js';
import type {Declaration} from '../parameters/schema/declaration.js';
import type {Schema} from '../parameters/schema/schema.js';
import type {Delimiters} from '../template/index.js';

export const manifestNames = ['paramplate.yaml', 'paramplate.yml', 'paramplate.json'];

/** A template's rules. Its strings still hold their tags. */
export type Manifest = {
	readonly source: SourceText;
	readonly dest?: Scalar;
	/** From the template's folder. */
	readonly partials?: string;
	readonly delimiters?: Delimiters;
	readonly isRecorded: boolean;
	/** In the order in which they get their values. */
	readonly parameters: readonly ParameterRule[];
	/** What its parameters declare, together. */
	readonly declaration: Declaration;
	readonly files: readonly FileRule[];
	readonly edits: readonly EditRule[];
	readonly hooks: readonly List[];
};

export type ParameterRule = {
	readonly name: string;
	readonly path: KeyPath;
	readonly written: Value;
	readonly schema: Schema;
	readonly description?: string;
	readonly when?: Scalar;
	readonly env?: Scalar;
	readonly defaultValue?: Value;
	readonly derived?: Value;
};

export type FileRule = {
	readonly glob: Scalar;
	readonly matches: Matcher;
	readonly when?: Scalar;
	readonly each?: Scalar;
	readonly as: string;
	readonly isOnce: boolean;
	readonly isIgnored: boolean;
	readonly isStructured: boolean;
};

export type EditRule = {
	readonly written: Value;
	readonly file: Scalar;
	readonly when?: Scalar;
	readonly merge?: Value;
	readonly insert?: Scalar;
	readonly after?: Scalar;
	readonly before?: Scalar;
};

/** Whether two paths are one, or one lies inside the other. */
export function overlaps(left: KeyPath, right: KeyPath): boolean {
	const [one, other] = [`${flatKey(left)}.`, `${flatKey(right)}.`];
	return one.startsWith(other) || other.startsWith(one);
}
