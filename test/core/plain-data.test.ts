import test from 'ava';
import fc from 'fast-check';
import {fromPlain, toPlain} from '../../source/core/plain-data.js';
import {ParamplateError} from '../../source/core/problem.js';
import {seeded} from '../helpers/properties.js';

const convert = data => toPlain(fromPlain(data, {file: 'p.js'}));

test('JSON data comes back as it was', t => {
	fc.assert(
		fc.property(fc.json(), text => {
			t.is(JSON.stringify(convert(JSON.parse(text))), JSON.stringify(JSON.parse(text)));
		}),
		seeded(),
	);
});

test('__proto__ stays an own key', t => {
	t.deepEqual(Object.keys(convert(JSON.parse('{"__proto__": {"a": 1}}'))), ['__proto__']);
});

test('takes what JavaScript has beyond JSON', t => {
	const shared = {a: 1};
	const data = {
		date: new Date(0),
		map: new Map([[1, new Set(['a'])]]),
		gone: undefined,
		list: [undefined, shared, shared],
		big: 2n,
		twice() {
			return this.big * 2n;
		},
	};
	t.deepEqual(convert(data), {
		date: '1970-01-01T00:00:00.000Z',
		map: {1: ['a']},
		list: [null, shared, shared],
		big: 2,
		twice: 4,
	});
});

const refuses = test.macro((t, data, message) => {
	t.throws(() => convert(data), {instanceOf: ParamplateError, message});
});

const circle = {a: []};
circle.a.push(circle);

test('refuses a circle', refuses, circle, /p\.js: a\.\[0] contains itself/);
test('refuses a promise', refuses, {a: async () => 1}, /a is a promise/);
test('refuses a function that fails', refuses, {a: () => JSON.parse('')}, /a is a function that failed/);
test('refuses deep nesting', refuses, JSON.parse('['.repeat(300) + ']'.repeat(300)), /nests deeper/);
