import {cryptoLibrary} from '../core/libraries.js';
import type {Content} from '../core/change.js';
import {piecesOf} from './content.js';

/** SHA-256 in hexadecimal. */
export function sha256Of(content: Content | string): string {
	const hash = cryptoLibrary().createHash('sha256');
	for (const piece of typeof content === 'string' ? [content] : piecesOf(content)) {
		hash.update(piece);
	}

	return hash.digest('hex');
}
