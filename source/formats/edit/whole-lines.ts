import {isUnfinished, lineEndOf, withLastLineEnd, withoutLineEnd} from '../../text/lines.js';
import {Splices} from './splices.js';

/**
 * Applies the splices that `edit` notes. It is given a text whose last line has a line end too, which makes whole lines
 * easier to add and remove. A text that had none there gets none.
 */
export function spliceWholeLines(original: string, edit: (text: string, splices: Splices) => void): string {
	const text = withLastLineEnd(original, lineEndOf(original) ?? '\n');
	const splices = new Splices(text);
	edit(text, splices);

	const result = splices.apply();
	return isUnfinished(original) ? withoutLineEnd(result) : result;
}
