import test from 'ava';
import fc from 'fast-check';
import {parseRecord} from '../../source/record/parse-record.js';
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

test('any text is printed line by line, as JSON.stringify would, and reads back', t => {
	const texts = fc.string({
		unit: fc.constantFrom('a', 'n', '\\', '"', '\n', '\n', '\t', '\r', '\0', '$&', 'é', '\u2028', '😀', '\uD800'),
	});
	fc.assert(
		fc.property(texts, text => {
			const printed = recordOf(text);
			t.is(printed.replaceAll('\n\n', '\n'), `${JSON.stringify(JSON.parse(printed), undefined, 2)}\n`);
			t.like(parseRecord(printed, 'record')[0].snapshots.get('a'), {text, damage: undefined});
		}),
		seeded(),
	);
});
