import {scannerOf} from '../code/scanner.js';
import type {Format} from '../format.js';
import {hclLanguage} from './language.js';

export const hcl: Format = {
	extensions: ['hcl', 'tf', 'tfvars', 'tofu', 'nomad'],
	isCode: true,
	escape: scannerOf(() => hclLanguage, /["\\$%{\r\n]|^[ \t]/),
};
