import {escaperFor} from '../../source/formats/escape/escaper.js';

/** Fills a template that has § for each tag. The outcome is `quiet`, `warned` or `refused`. */
export function fill(name, template, values, {escapesAll = false} = {}) {
	const [firstText, ...laterTexts] = template.split('§');
	const insertions = values.map(value => (typeof value === 'string' ? {kind: 'string', text: value} : value));
	const pieces = [firstText, ...laterTexts.flatMap((text, index) => [insertions[index], text])];
	const results = escaperFor(name, {escapesAll})(pieces);
	const texts = results.map(result => (typeof result === 'string' ? result : result.text));
	if (texts.includes(undefined)) {
		return {outcome: 'refused'};
	}

	return {
		outcome: results.every(result => typeof result === 'string') ? 'quiet' : 'warned',
		text: firstText + laterTexts.map((text, index) => texts[index] + text).join(''),
	};
}

export function fillAsItIs(template, values) {
	const remaining = [...values];
	return template.replaceAll('§', () => remaining.shift());
}
