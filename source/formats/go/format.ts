import {scannerOf} from '../code/scanner.js';
import type {Format} from '../format.js';
import {goLanguage} from './language.js';

export const go: Format = {
	extensions: ['go'],
	isCode: true,
	escape: scannerOf(() => goLanguage, /['"`\\\r\n\0\uFEFF]/),
};
