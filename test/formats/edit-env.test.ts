import test from 'ava';
import dotenv from 'dotenv';
import fc from 'fast-check';
import {fromPlain} from '../../source/core/plain-data.js';
import {reviseDocument} from '../../source/formats/edit/revise.js';
import {readEnv} from '../../source/formats/env/read.js';

const reviseTo = (text, data) => reviseDocument(text, '.env', 'env', () => fromPlain(data, {file: 'data'}));
const reviseLike = (text, target) => reviseDocument(text, '.env', 'env', () => readEnv(target, 'target'));

// Each case is a text, a text with the new data, and the result.
const cases = {
	'a value keeps its quotes and its comment': ['A="x" # one\nB=1\n', 'A=y\nB=1\n', 'A="y" # one\nB=1\n'],
	'a new line is like its neighbour': [
		'export A=1\n\n# c\nC=3\n',
		'A=1\nB=2\nC=3',
		'export A=1\nexport B=2\n\n# c\nC=3\n',
	],
	'a value of several lines is removed': ['A="x\ny"\nB=1\n', 'B=1\n', 'B=1\n'],
	'an empty value is filled': ['A= # none\nB=\n', 'A=1\nB=2\n', 'A=1 # none\nB=2\n'],
	'a moved value keeps its quotes': ['A=1\n', 'A=1\nB="x\\ny"\nC=\'c\'\n', 'A=1\nB="x\\ny"\nC=\'c\'\n'],
	'quotes do not stop a variable from expanding': ["A='x'\n", 'A=$HOME/x\n', 'A=$HOME/x\n'],
	'quotes do not make a variable expand': ['A="x"\n', "A='pa$s'\n", "A='pa$s'\n"],
};

for (const [title, [text, target, expected]] of Object.entries(cases)) {
	test(title, t => {
		t.is(reviseLike(text, target), expected);
		t.is(reviseLike(text.replaceAll('\n', '\r\n'), target), expected.replaceAll('\n', '\r\n'));
	});
}

test('what a .env file cannot hold is refused', t => {
	t.throws(() => reviseTo('', {A: ['x']}), {message: /a list, cannot be written/});
	t.throws(() => reviseTo('', {'A B': 'x'}), {message: /cannot be a name/});
	t.throws(() => reviseTo('', {A: '\'"`'}), {message: /cannot be written/});
});

test('any text can be edited to hold any data, as dotenv reads it', t => {
	const key = fc.constantFrom('A', 'B', 'C', 'D_1', 'e.f');
	const written = fc.constantFrom('', 'x', '"x y"', "'#'", '"a\nb"', '`q`', 'x # note', '"x"#note', ' # note');
	const line = fc.tuple(fc.constantFrom('', 'export ', '# above\n', '\n  '), key, written);
	const lines = fc.uniqueArray(line, {selector: ([, name]) => name});
	const value = fc.string({unit: fc.constantFrom('x', ' ', '#', '"', '$', '\n', '=', '\\n', 'é'), maxLength: 4});
	const property = fc.property(lines, fc.dictionary(key, value), fc.constantFrom('\n', '\r\n'), (parts, data, end) => {
		const text = parts.map(([start, name, rest]) => `${start}${name}=${rest}\n`).join('');
		t.deepEqual({...dotenv.parse(reviseTo(text.replaceAll('\n', end), data))}, {...data}, text);
	});
	fc.assert(property, {seed: 13, numRuns: 500});
});
