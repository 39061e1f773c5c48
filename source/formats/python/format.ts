import type {Format} from '../format.js';

export const python: Format = {extensions: []};
