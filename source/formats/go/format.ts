import type {Format} from '../format.js';

export const go: Format = {extensions: []};
