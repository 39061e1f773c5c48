import {formatOf} from './table.js';
import type {Value} from '../core/value.js';
import {readJson} from './json/read.js';

/** Reads a text in the format that its file's name announces, and as JSON if it announces none. */
export async function readData(text: string, file: string): Promise<Value | undefined> {
	switch (formatOf(file)) {
		case 'yaml':
			return (await import('./yaml/read.js')).readYaml(text, file);
		case 'toml':
			return (await import('./toml/read.js')).readToml(text, file);
		case 'env':
			return (await import('./env/read.js')).readEnv(text, file);
		default:
			return readJson(text, file);
	}
}
