import type {Format} from '../format.js';

export const typescript: Format = {extensions: []};
