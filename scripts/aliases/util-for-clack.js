// Stands for `node:util` in @clack/prompts, which gives `styleText` lists of styles. Node 20.12 takes only one style.
import util from 'node:util';

export {stripVTControlCharacters} from 'node:util';

export function styleText(styles, text, options) {
	return [styles].flat().reduceRight((styled, style) => util.styleText(style, styled, options), text);
}
