import test from 'ava';
import {formatPlace, SourceText} from '../../source/core/place.js';
import {ParamplateError, Problems, inputError} from '../../source/core/problem.js';

const fault = {code: 'syntax', message: 'Broken.', file: 'a.json', line: 2};

test('problems are thrown together, each once, and only for an error', t => {
	const problems = new Problems();
	problems.warn({code: 'odd', message: 'Odd.'});
	t.notThrows(() => problems.throwIfErrors());
	problems.error(fault);
	problems.error(fault);
	const error = t.throws(() => problems.throwIfErrors(), {instanceOf: ParamplateError, message: 'a.json:2: Broken.'});
	t.deepEqual(
		error.problems.map(({code}) => code),
		['odd', 'syntax'],
	);
});

test('an attempt keeps a refusal, and lets a bug through', t => {
	const problems = new Problems();
	const throwing = error => () => {
		throw error;
	};

	t.is(problems.attempt(throwing(inputError(fault))), undefined);
	t.true(problems.hasErrors);
	t.throws(() => problems.attempt(throwing(new TypeError('bug'))), {instanceOf: TypeError});
});

test('places count every kind of line end', t => {
	const source = new SourceText('a', 'ab\r\nc\rd\n');
	t.deepEqual(
		[1, 4, 6, 8].map(offset => formatPlace(source.placeAt(offset))),
		['a:1:2', 'a:2:1', 'a:3:1', 'a:4:1'],
	);
	t.deepEqual(
		[1, 2, 3, 4].map(line => source.line(line)),
		['ab', 'c', 'd', ''],
	);
});
