import type {Format} from '../format.js';
import {scanEnv} from './escape.js';

/** Files of `NAME=value` lines: `.env`, `prod.env` and `.env.local`. */
export const env: Format = {
	extensions: ['env'],
	namePattern: /(?:^|[/\\])\.env\.[^/\\]*$/i,
	async read(text, file) {
		const {readEnv} = await import('./read.js');
		return readEnv(text, file);
	},
	escape: scanEnv,
	editAs: 'env',
};
