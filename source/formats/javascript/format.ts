import type {Format} from '../format.js';

/** A parameter file or a validator may be a JavaScript module. Values in a rendered one are written as they are. */
export const javascript: Format = {
	extensions: ['js', 'mjs', 'cjs'],
	isScript: true,
};
