import {escaperFor} from '../../source/formats/escape/escaper.js';

/** The output of a template that has § for each tag, or its first refusal. A value is a string or an insertion. */
export function write(name, template, values) {
	const [firstText, ...laterTexts] = template.split('§');
	const insertions = values.map(value => (typeof value === 'string' ? {kind: 'string', text: value} : value));
	const pieces = [firstText, ...laterTexts.flatMap((text, index) => [insertions[index], text])];

	const results = escaperFor(name)(pieces);
	const refusal = results.find(result => typeof result !== 'string');
	return refusal ?? firstText + laterTexts.map((text, index) => results[index] + text).join('');
}
