import type {Format} from '../format.js';

export const sql: Format = {extensions: []};
