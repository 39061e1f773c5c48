import type {Format} from '../format.js';
import {javascript} from '../javascript/format.js';

/** What has JavaScript's strings but is not run as a parameter file, which is also true of `.jsx`. */
export const typescript: Format = {
	extensions: ['ts', 'mts', 'cts', 'tsx', 'jsx'],
	isCode: true,
	escape: javascript.escape,
};
