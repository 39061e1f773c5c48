import type {Format} from '../format.js';

export const hcl: Format = {extensions: []};
