import type {Value} from '../../core/value.js';
import {readJson} from '../json/read.js';
import {readYamlDocuments} from '../yaml/read.js';
import {outlineJson} from '../json/outline.js';
import {outlineYaml} from '../yaml/outline.js';
import type {Outline} from './outline.js';
import {blankForeignTags} from '../yaml/tags.js';

export type DataFormat = 'json' | 'yaml';

/** A text that parses, with the value of each document that has content. */
export type DataText = {
	readonly text: string;
	readonly file: string;
	readonly format: DataFormat;
	readonly documents: readonly Value[];
};

/** Values come without YAML tags such as `!Ref`, so whoever changes one must see to it that no tag is lost. */
export function readDataText(text: string, file: string, format: DataFormat): DataText {
	const documents =
		format === 'yaml'
			? readYamlDocuments(blankForeignTags(text), file)
			: [readJson(text, file)].filter(value => value !== undefined);
	return {text, file, format, documents};
}

/** One outline for each of its documents. */
export function outlineOf({text, format}: DataText): Outline[] {
	return format === 'yaml' ? outlineYaml(text) : outlineJson(text);
}
