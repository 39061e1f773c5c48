import type {Format} from '../format.js';
import {scanCsv, scanTsv} from './escape.js';

/** Fields between commas, or between semicolons where a comma is the decimal mark. */
export const csv: Format = {extensions: ['csv'], escape: scanCsv, isCode: true};

/** Fields between tabs, quoted as spreadsheets do. */
export const tsv: Format = {extensions: ['tsv'], escape: scanTsv, isCode: true};
