import test from 'ava';
import fc from 'fast-check';
import {printRecord} from '../../source/record/print-record.js';
import {seeded} from '../helpers/properties.js';

const recordOf = text =>
	printRecord([
		{
			source: 't',
			params: [],
			options: {},
			answers: [],
			builtIns: new Map(),
			variables: [],
			edits: [],
			conflicts: new Map(),
			snapshots: new Map([['a', {kind: 'text', text}]]),
		},
	]);

test('any text is printed line by line, as JSON.stringify would', t => {
	const texts = fc.string({
		unit: fc.constantFrom('a', 'n', '\\', '"', '\n', '\n', '\t', '\r', '\0', '$&', 'é', '\u2028', '😀', '\uD800'),
	});
	fc.assert(
		fc.property(texts, text => {
			const printed = recordOf(text);
			const record = JSON.parse(printed);
			t.deepEqual(record.templates[0].files.a.lines, text.split('\n'));
			t.is(printed, `${JSON.stringify(record, undefined, 2)}\n`);
		}),
		seeded(),
	);
});
