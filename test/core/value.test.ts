import test from 'ava';
import {describeValue, isEmpty, isSameValue, mapChildren, numberOf} from '../../source/core/value.js';
import {printJson} from '../../source/formats/json/print.js';
import {readJson} from '../../source/formats/json/read.js';

const read = text => readJson(text, 'p.json');

test('what is empty', t => {
	t.deepEqual(
		['null', '""', '[]', '{}', '0', 'false', '[null]'].filter(text => isEmpty(read(text))),
		['null', '""', '[]', '{}'],
	);
});

test('values are the same by kind and spelling, in any order of keys', t => {
	t.true(isSameValue(read('{"a": [1], "b": null}'), read('{"b": null, "a": [1]}')));
	for (const [left, right] of [
		['1', '1.0'],
		['1', '"1"'],
		['null', '""'],
		['[]', '{}'],
		['[1, 2]', '[2, 1]'],
		['{"a": 1}', '{"a": 1, "b": 1}'],
	]) {
		t.false(isSameValue(read(left), read(right)), `${left} ${right}`);
	}
});

test('a number has an amount in any spelling', t => {
	t.deepEqual(
		['1.10', '-0x1F', '0o17', '+1_000', '007', '-.inf'].map(text => numberOf({text})),
		[1.1, -31, 15, 1000, 7, -Infinity],
	);
});

test('mapping children drops those that give nothing, and leaves the original', t => {
	const value = read('{"a": 1, "b": 2}');
	t.is(printJson(mapChildren(value, (child, key) => (key === 'a' ? undefined : child))), '{"b":2}');
	t.is(value.entries.size, 2);
});

test('a description is short and never shows a secret', t => {
	t.deepEqual(
		['"a\\n"', '1.0', 'null', '[1]', '{}'].map(text => describeValue(read(text))),
		['"a\\n"', '1.0', 'null', 'a list', 'an object'],
	);
	t.is(describeValue(read(`"${'a'.repeat(200)}"`)), `"${'a'.repeat(80)}…"`);
	t.is(describeValue({...read('"a"'), secret: true}), '<secret>');
});
