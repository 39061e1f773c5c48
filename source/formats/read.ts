import {formatOf} from '../core/format.js';
import type {Value} from '../core/value.js';
import {readJson} from './read-json.js';

/** Reads a text in the format that its file's name announces, and as JSON if it announces none. */
export async function readData(text: string, file: string): Promise<Value | undefined> {
	switch (formatOf(file)) {
		case 'yaml':
			return (await import('./read-yaml.js')).readYaml(text, file);
		case 'toml':
			return (await import('./read-toml.js')).readToml(text, file);
		case 'env':
			return (await import('./read-env.js')).readEnv(text, file);
		default:
			return readJson(text, file);
	}
}
