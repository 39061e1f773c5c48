import type {Value} from '../../core/value.js';
import type {DiffBudget} from '../../text/diff.js';
import {readEnv} from '../env/read.js';
import {outlineJson} from '../json/outline.js';
import {readJson} from '../json/read.js';
import {readToml} from '../toml/read.js';
import {outlineYaml} from '../yaml/outline.js';
import {readYamlDocuments} from '../yaml/read.js';
import {blankForeignTags} from '../yaml/tags.js';
import {editEnv} from './env/edit-env.js';
import {editDocuments} from './json-yaml/edit-documents.js';
import type {DocumentEdit} from './member-edits.js';
import type {Outline} from './outline.js';
import {editToml} from './toml/edit-toml.js';

/** The formats whose files are merged by keys, and edited in place. */
export type DataFormat = 'json' | 'yaml' | 'toml' | 'env';

/** What merging by keys and editing in place need of a format. */
type DataFormatSupport = {
	/** The value of each document that has content. Throws if the text does not parse. */
	readonly read: (text: string, file: string) => Value[];
	/** Applies edits to a text that parses, and keeps every byte that they do not touch. The caller checks the result. */
	readonly edit: (text: string, edits: readonly DocumentEdit[], budget: DiffBudget) => string;
	/** Where each value is written. Only JSON and YAML have this, since each of their values stands in one piece. */
	readonly outline?: (text: string) => Outline[];
	/** Has each comment in its first group. It may match strings too, in order to skip them. */
	readonly commentPattern: RegExp;
	/** Text without a type is written without quotes, and so may read back as a number or a boolean. */
	readonly infersTypes: boolean;
};

export const dataFormats: Readonly<Record<DataFormat, DataFormatSupport>> = {
	json: {
		read: (text, file) => [readJson(text, file)].filter(value => value !== undefined),
		edit: (text, edits, budget) => editDocuments(text, edits, {syntax: 'json', outline: outlineJson, budget}),
		outline: outlineJson,
		commentPattern: /"[^"\\]*(?:\\.[^"\\]*)*"|(\/\/.*|\/\*[^]*?\*\/)/g,
		infersTypes: false,
	},
	yaml: {
		// Values come without tags such as `!Ref`, so whoever changes one must see to it that no tag is lost.
		read: (text, file) => readYamlDocuments(blankForeignTags(text), file),
		edit: (text, edits, budget) => editDocuments(text, edits, {syntax: 'yaml', outline: outlineYaml, budget}),
		outline: outlineYaml,
		// This also takes a `#` inside a string for a comment, which errs on the side of keeping it.
		commentPattern: /(?<!\S)(#.*)/g,
		infersTypes: true,
	},
	toml: {
		read: (text, file) => [readToml(text, file)],
		edit: editToml,
		commentPattern: /"""[^]*?"""|'''[^]*?'''|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\n]*'|(#.*)/g,
		infersTypes: true,
	},
	env: {
		read: (text, file) => [readEnv(text, file)],
		edit: editEnv,
		commentPattern: /=[ \t]*(?:"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'|`[^`]*`)|(?<=^|[\s"'`])(#.*)/g,
		infersTypes: false,
	},
};
