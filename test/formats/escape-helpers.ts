import {escaperFor} from '../../source/formats/escape/escaper.js';
import {isRefusal, textOf} from '../../source/formats/escape/piece.js';

/**
Escapes a template that has § for each tag. A value is a string or an insertion. Gives the output and the causes of its
warnings, or else the first refusal.
*/
export function escape(name, template, values, options = {}) {
	const [firstText, ...laterTexts] = template.split('§');
	const insertions = values.map(value => (typeof value === 'string' ? {kind: 'string', text: value} : value));
	const pieces = [firstText, ...laterTexts.flatMap((text, index) => [insertions[index], text])];

	const omissions = new Map();
	const results = escaperFor(name, options)(pieces, omissions);
	const refusal = results.find(result => isRefusal(result));
	if (refusal) {
		return {refusal};
	}

	const filled = laterTexts.map((text, index) => textOf(results[index]) + text.slice(omissions.get(index) ?? 0));
	return {text: firstText + filled.join(''), warnings: results.flatMap(result => result.cause ?? [])};
}

/** The output of a template that has § for each tag, or its first refusal. */
export function write(name, template, values, options = {}) {
	const {refusal, text} = escape(name, template, values, options);
	return refusal ?? text;
}
