import type {Format} from '../format.js';

export const java: Format = {extensions: []};
