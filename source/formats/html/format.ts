import type {Format} from '../format.js';
import {scanMarkup} from '../xml/escape.js';

/** HTML shares its scanner with XML, which knows where the two differ. */
export const html: Format = {
	extensions: ['html', 'htm'],
	escape: output => scanMarkup(output, 'html'),
};
