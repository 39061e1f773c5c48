import type {PreviewOptions} from '../jobs/report.js';

/** One, or several in order. */
export type Several<Item> = Item | readonly Item[];

/**
 * A filter of your own. It gets the value and the tag's arguments as plain data, and returns plain data.
 * Its parameters are `unknown`, but it may declare whichever types it expects, as a method may.
 */
type Filter = {method(value: unknown, ...arguments_: unknown[]): unknown}['method'];

/** How tags are read and printed. */
type TemplateOptions = {
	/** What becomes of a tag without a value. The default is `error`. */
	readonly missing?: 'error' | 'keep' | 'empty';
	/**
	 * `auto`, the default, escapes each value for the format of the file that it goes into. `all` also escapes what may
	 * have been meant as syntax, such as `$HOME` in a shell string.
	 */
	readonly escape?: 'auto' | 'all' | 'none';
	/** What opens a tag. The default is `{{`. */
	readonly markStart?: string;
	/** What closes a tag. The default is `}}`. */
	readonly markEnd?: string;
	/** Filters by name, which win over built-in ones of the same name. */
	readonly filters?: Readonly<Record<string, Filter>>;
};

/** How values are treated. */
type ValueOptions = {
	/** Lets values refer to each other with tags. */
	readonly expand?: boolean;
	/** Offers the environment as `@env.NAME`. */
	readonly useEnv?: boolean;
	/** Globs on flat keys whose values are kept out of messages, diffs and records. */
	readonly secret?: Several<string>;
};

export type RenderOptions = TemplateOptions &
	ValueOptions & {
		/** Treats every warning as an error. Without it, warnings are dropped. */
		readonly strict?: boolean;
		/** The text of each partial, by name. */
		readonly partials?: Readonly<Record<string, string>>;
		/** The name of the file that the text is for, such as `values.yaml`. Its format decides how values are escaped. */
		readonly outputName?: string;
	};

/** Values that come last and always win. */
export type AssignmentOptions = {
	/** `key=value`, or values by flat key. Text takes the type that is declared for it; other data is taken as it is. */
	readonly set?: Several<string> | Readonly<Record<string, unknown>>;
	/** `key=json`. These are applied before `set`. */
	readonly setJson?: Several<string>;
	/** `key=file`. The value is the file's text. These are applied before `set` too. */
	readonly setFile?: Several<string>;
};

/** Where values come from, and what they are checked against. */
export type ParameterOptions = ValueOptions &
	AssignmentOptions & {
		/** File names, or the data itself, in order. */
		readonly params?: Several<string | object>;
		/** Lets a later file change an earlier one's values. */
		readonly overwrite?: boolean;
		/** Lists merge by index, unless this is `replace`. */
		readonly arrays?: 'merge' | 'replace';
		/** Files or objects shaped like the parameters, with a regular expression's text for each value. */
		readonly validator?: Several<string | object>;
		/** A JSON Schema, or the name of its file. */
		readonly schema?: string | object;
	};

export type RunOptions = PreviewOptions & {
	/** Stops the run, which then rejects and leaves everything as it was. */
	readonly signal?: AbortSignal;
	/** Treats every warning as an error. */
	readonly strict?: boolean;
};

export type MirrorOptions = ParameterOptions &
	Omit<TemplateOptions, 'filters'> &
	RunOptions & {
		/** Filters by name, or a JavaScript module whose exported functions are filters. */
		readonly filters?: TemplateOptions['filters'] | string;
		/** A folder, or one template. */
		readonly src: string;
		/** Where it goes. The same as `src` renders in place. */
		readonly dest: string;
		/** What the names of templates end in. The default is `.pp`. */
		readonly ext?: string;
		/** Globs for what to leave out. */
		readonly ignore?: Several<string>;
		/** What to do with a file that differs. The default is `overwrite`. */
		readonly existing?: 'overwrite' | 'keep' | 'error';
		/** Removes the other files in `dest`. */
		readonly delete?: boolean;
		/** In place, removes each template that gave no warning. */
		readonly prune?: boolean;
		/** A folder of partials, or the text of each by name. */
		readonly partials?: string | Readonly<Record<string, string>>;
		/** Globs for templates that are parsed as JSON or YAML, and whose strings are rendered. */
		readonly structured?: Several<string>;
		/** `GLOB=NAME`: the format of outputs whose names do not tell it. `text` turns escaping and parsing off. */
		readonly format?: Several<string>;
		/** `GLOB=FILE`: a JSON Schema that the matching outputs must fit. */
		readonly outputSchema?: Several<string>;
	};

export type RenderTargetsOptions = AssignmentOptions &
	RunOptions & {
		/** The names of the targets to run. The default, for an empty list too, is all of them. */
		readonly targets?: Several<string>;
		/** `key=value`: runs only these combinations of a matrix. */
		readonly only?: Several<string>;
		/** The config's file, if it is not the one at the workspace's root. */
		readonly config?: string;
	};

export type CreateOptions = ParameterOptions &
	Omit<RunOptions, 'check'> & {
		/** A name under the workspace's `templates/`, a path, or a git source. */
		readonly template: string;
		/** The package's folder, if not the one that the manifest names. */
		readonly dest?: string;
		/** Replaces files that differ, and values that an edit would change. */
		readonly force?: boolean;
		/** Writes only the record, for a package that exists already. */
		readonly adopt?: boolean;
		/** Lets a template from git run its hooks, make its edits and read its `env`. */
		readonly trust?: boolean;
		/** The workspace's config, if it is not the one at its root. */
		readonly config?: string;
		/** `false` skips the hooks. Their output is never shown. */
		readonly hooks?: boolean;
	};

export type AdoptOptions = ParameterOptions &
	Omit<RunOptions, 'check'> &
	Pick<CreateOptions, 'template' | 'trust'> & {
		/** The packages' folders. */
		readonly folders: Several<string>;
		/** Adopts a package that has almost nothing of the template. */
		readonly force?: boolean;
	};

export type UpdateOptions = AssignmentOptions &
	RunOptions & {
		/** Where to look for packages. The default, for an empty list too, is the workspace. */
		readonly folders?: Several<string>;
		/** Takes only the packages of this template. */
		readonly template?: string;
		/** Where their template has moved to. */
		readonly source?: string;
		/** The git branch, tag or commit to follow from now on. */
		readonly ref?: string;
		/** Globs for the files of each package that take the template's version, whatever was edited. */
		readonly reset?: Several<string>;
		/** Globs for the files that are each package's own from now on, until `reset` names them. */
		readonly skip?: Several<string>;
		/** The side that wins each clash, also in conflicts that are open already. */
		readonly prefer?: 'template' | 'yours';
		/** Puts back the parts that the template manages. */
		readonly restore?: boolean;
		/** The flat keys of answers to drop. */
		readonly unset?: Several<string>;
		/** The config's file, if it is not the one at the workspace's root. */
		readonly config?: string;
		/** Reads the environment again for `@env.NAME`. */
		readonly useEnv?: boolean;
		/** Runs JavaScript parameter files, and lets a template from git make its edits and read its `env`. */
		readonly trust?: boolean;
	};
