import {scannerOf} from '../code/scanner.js';
import type {Format} from '../format.js';
import {javascriptLanguage} from './language.js';

/** A parameter file or a validator may be a JavaScript module. */
export const javascript = {
	extensions: ['js', 'mjs', 'cjs'],
	isScript: true,
	isCode: true,
	escape: scannerOf(() => javascriptLanguage, /['"`\\${&\r\n]/),
} satisfies Format;
