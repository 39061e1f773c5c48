import {flatKey, type KeyPath} from '../core/key-path.js';
import type {SourceText} from '../core/place.js';
import type {List, Scalar, Value} from '../core/value.js';
import type {Matcher} from '../files/globs.js';
import type {FormatChoice} from '../formats/table.js';
import type {Declaration} from '../parameters/schema/declaration.js';
import type {Schema} from '../parameters/schema/schema.js';
import type {Delimiters, EngineSettings, EscapePolicy} from '../template/index.js';

export const manifestNames = ['paramplate.yaml', 'paramplate.yml', 'paramplate.json'];

/** A template's rules, read and checked. The tags in its strings are not rendered yet. */
export type Manifest = {
	readonly source: SourceText;
	/** The manifests of its bases. All their rules are among its own, and keep their places. */
	readonly inherited?: readonly Manifest[];
	readonly dest?: Scalar;
	/** What `new` prints at its end. */
	readonly message?: Scalar;
	/** The folder of partials, relative to the template's. */
	readonly partials?: string;
	readonly delimiters?: Delimiters;
	readonly escape?: EscapePolicy;
	/** The custom filters that its fields may use. */
	readonly filters?: EngineSettings['filters'];
	readonly isRecorded: boolean;
	/** In the order in which they get their values. */
	readonly parameters: readonly ParameterRule[];
	/** What its parameters declare, together. */
	readonly declaration: Declaration;
	readonly files: readonly FileRule[];
	readonly edits: readonly EditRule[];
	readonly hooks: readonly HookRule[];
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
	/** The path that the parameter had before it was renamed. */
	readonly was?: KeyPath;
	/** An `enum` that is one tag. `schema` does not have it, since the choices depend on other values. */
	readonly choices?: Scalar;
	/** The schema, once those choices are known. */
	readonly schemaWith: (choices: List) => Promise<Schema>;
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
	/** The name in a package of the file or folder that the glob matches. */
	readonly to?: Scalar;
	/** The name that it had in a package before the template moved it. */
	readonly was?: Scalar;
	/** Whether the files, or which of their keys, must stay as the template has them. */
	readonly managed?: boolean | readonly KeyPath[];
	/** The manifest's `link: keep`. */
	readonly keepsLink: boolean;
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
	/** The name that the manifest gives it. No two edits of a template have the same. */
	readonly id?: string;
	readonly file: Scalar;
	readonly when?: Scalar;
	readonly merge?: Value;
	readonly insert?: Scalar;
	readonly after?: Scalar;
	readonly before?: Scalar;
	/** The manifest's `last` or `sorted`: which of the lines that the anchor matches is meant, if not the first. */
	readonly match?: 'last' | 'sorted';
};

/** One item of `hooks`. */
export type HookRule = {readonly words: List; readonly when?: Scalar};

/** The texts of a manifest and of those that it inherits from. */
export function sourcesOf(manifest: Manifest | undefined): SourceText[] {
	return manifest ? [...(manifest.inherited ?? []), manifest].map(({source}) => source) : [];
}

/** Whether two paths are the same, or one lies inside the other. */
export function pathsOverlap(left: KeyPath, right: KeyPath): boolean {
	const leftKey = `${flatKey(left)}.`;
	const rightKey = `${flatKey(right)}.`;
	return leftKey.startsWith(rightKey) || rightKey.startsWith(leftKey);
}
