import type {Format} from '../format.js';
import {checkYaml} from './check.js';
import {scanYaml} from './escape.js';

/** YAML is read as version 1.2, and written so that version 1.1 reads the same. */
export const yaml: Format = {
	extensions: ['yaml', 'yml'],
	async read(text, file) {
		const {readYaml} = await import('./read.js');
		return readYaml(text, file);
	},
	check: checkYaml,
	escape: scanYaml,
	isYamlLike: true,
	editAs: 'yaml',
};
