import {scannerOf} from '../code/scanner.js';
import type {Format} from '../format.js';
import {javaLanguage} from './language.js';

export const java: Format = {
	extensions: ['java'],
	isCode: true,
	escape: scannerOf(() => javaLanguage, /['"\\\r\n]|^\s|\s$/),
};
