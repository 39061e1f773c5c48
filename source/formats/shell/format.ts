import type {Format} from '../format.js';

export const shell: Format = {extensions: []};
