import {displayPath} from '../../core/display-path.js';
import type {Ask} from '../../core/question.js';

/** One run may ask the same question for several packages, so each question names its package. */
export function askingAboutPackage(ask: Ask, folder: string): Ask {
	return async question =>
		ask({...question, description: `${displayPath(folder)}: ${question.description ?? question.name}`});
}
