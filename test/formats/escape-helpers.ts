import {escaperFor} from '../../source/formats/escape/escaper.js';

/** The output of a template that has § for each tag, or its first refusal. A value is a string or an insertion. */
export function write(name, template, values) {
	const [first, ...rest] = template.split('§');
	const insertions = values.map(value => (typeof value === 'string' ? {kind: 'string', text: value} : value));
	const spellings = escaperFor(name)([first, ...rest.flatMap((text, index) => [insertions[index], text])]);
	return (
		spellings.find(spelling => typeof spelling !== 'string') ??
		first + rest.map((text, index) => spellings[index] + text).join('')
	);
}
