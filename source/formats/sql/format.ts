import {scannerOf} from '../code/scanner.js';
import type {Format} from '../format.js';
import {sqlLanguageOf} from './language.js';

export const sql: Format = {
	extensions: ['sql'],
	isCode: true,
	escape: scannerOf(sqlLanguageOf, /['"`\\$\0]/),
};
