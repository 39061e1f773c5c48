import type {Format} from '../format.js';
import {checkToml} from './check.js';
import {scanToml} from './escape.js';

/** TOML is read as version 1.1, and written so that version 1.0 reads the same. */
export const toml: Format = {
	extensions: ['toml'],
	async read(text, file) {
		const {readToml} = await import('./read.js');
		return readToml(text, file);
	},
	check: checkToml,
	escape: scanToml,
	editAs: 'toml',
};
