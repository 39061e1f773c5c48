import {flatKey, type KeyPath} from '../core/key-path.js';
import type {SourceText} from '../core/place.js';
import type {List, Scalar, Value} from '../core/value.js';
import type {Matcher} from '../files/globs.js';
import type {FormatChoice} from '../formats/table.js';
import type {Declaration} from '../parameters/schema/declaration.js';
import type {Schema} from '../parameters/schema/schema.js';
import type {Delimiters, EscapePolicy} from '../template/index.js';

export const manifestNames = ['paramplate.yaml', 'paramplate.yml', 'paramplate.json'];

/** A template's rules, read and checked. The tags in its strings are not rendered yet. */
export type Manifest = {
	readonly source: SourceText;
	readonly dest?: Scalar;
	/** The folder of partials, relative to the template's. */
	readonly partials?: string;
	readonly delimiters?: Delimiters;
	readonly escape?: EscapePolicy;
	/** The module of custom filters, relative to the template's folder. */
	readonly filters?: Scalar;
	readonly isRecorded: boolean;
	/** In the order in which they get their values. */
	readonly parameters: readonly ParameterRule[];
	/** What its parameters declare, together. */
	readonly declaration: Declaration;
	readonly files: readonly FileRule[];
	readonly edits: readonly EditRule[];
	readonly hooks: readonly List[];
};

/** One entry of `params`. */
export type ParameterRule = {
	readonly name: string;
	readonly path: KeyPath;
	/** The rule as the manifest has it, for messages to point at. */
	readonly written: Value;
	readonly schema: Schema;
	readonly description?: string;
	readonly when?: Scalar;
	readonly env?: Scalar;
	readonly defaultValue?: Value;
	/** The manifest's `value`: the parameter is worked out from others, and is never asked for or set. */
	readonly derived?: Value;
};

/** One item of `files`. */
export type FileRule = {
	readonly glob: Scalar;
	readonly matches: Matcher;
	readonly when?: Scalar;
	readonly each?: Scalar;
	/** The name under which templates see each item of `each`. */
	readonly as: string;
	readonly isOnce: boolean;
	readonly isIgnored: boolean;
	readonly isStructured: boolean;
	readonly format?: FormatChoice;
	readonly schema?: OutputSchema;
};

/** A JSON Schema that rendered files must fit. */
export type OutputSchema = Pick<Schema, 'check' | 'warnings'>;

/** One item of `edits`. */
export type EditRule = {
	/** The rule as the manifest has it, for messages to point at. */
	readonly written: Value;
	readonly file: Scalar;
	readonly when?: Scalar;
	readonly merge?: Value;
	readonly insert?: Scalar;
	readonly after?: Scalar;
	readonly before?: Scalar;
};

/** Whether two paths are the same, or one lies inside the other. */
export function pathsOverlap(left: KeyPath, right: KeyPath): boolean {
	const leftKey = `${flatKey(left)}.`;
	const rightKey = `${flatKey(right)}.`;
	return leftKey.startsWith(rightKey) || rightKey.startsWith(leftKey);
}
