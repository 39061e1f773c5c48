import {scannerOf} from '../code/scanner.js';
import type {Format} from '../format.js';
import {pythonLanguage} from './language.js';

export const python: Format = {
	extensions: ['py', 'pyi', 'pyw'],
	isCode: true,
	escape: scannerOf(() => pythonLanguage, /['"\\{}\r\n\0\u0080-\uFFFF]/),
};
