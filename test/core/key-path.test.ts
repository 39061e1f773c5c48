import test from 'ava';
import {flatKey, listIndex, parseKeyPath, spellingOf, valueAt} from '../../source/core/key-path.js';
import {readJson} from '../../source/formats/json/read.js';

const root = readJson(
	JSON.stringify({'a.b': {c: 1}, a: {d: 2}, list: [{'x.y': 3}], map: {0: 4}, 'flat.[0]': 5, 'e\u0301': 6, '[1]': 7}),
	'p.json',
);

test('reads every spelling of a key', t => {
	const paths = {
		'a.b-c': ['a', 'b-c'],
		'a.[0].b': ['a', 0, 'b'],
		'a[0][1]': ['a', 0, 1],
		'a.0': ['a', '0'],
		'a.[b.c]': ['a', 'b.c'],
		'a["b\\"]"]': ['a', 'b"]'],
		"['0']": ['0'],
		'e\u0301': ['é'],
	};
	for (const [key, path] of Object.entries(paths)) {
		t.deepEqual(parseKeyPath(key), path, key);
	}
});

test('refuses a key with an empty or unclosed step', t => {
	t.deepEqual(
		['', '.a', 'a.', 'a..b', 'a[', 'a[]', 'a]', 'a[0]b'].filter(key => parseKeyPath(key)),
		[],
	);
});

test('a flat key marks list items', t => {
	t.is(flatKey(['users', 0, '1']), 'users.[0].1');
});

test('an index has no sign and no leading zero', t => {
	t.deepEqual(
		[1, '1', '[1]', '01', '-1', '1e3', ''].map(step => listIndex(step)),
		[1, 1, 1, undefined, undefined, undefined, undefined],
	);
});

test('finds a value whether its dots are levels or parts of a name', t => {
	const keys = ['a.b.c', '[a.d]', 'list.0.x.y', 'map[0]', 'flat[0]', 'é', '[1]'];
	t.deepEqual(
		keys.map(key => valueAt(root, parseKeyPath(key))?.text),
		['1', '2', '3', '4', '5', '6', '7'],
	);
	t.deepEqual(spellingOf(root, ['list', '0', 'x', 'y']), ['list', 0, 'x.y']);
});

test('finds a key that has its index in brackets, however that is asked for', t => {
	const tight = readJson('{"a[0][1].b": 1}', 'p.json');
	t.deepEqual(
		['a[0][1].b', 'a.[0].[1].b', 'a.0.1.b', 'a.0.2.b'].map(key => valueAt(tight, parseKeyPath(key))?.text),
		['1', '1', '1', undefined],
	);
});

test('finds nothing else', t => {
	t.deepEqual(
		['a.b.d', 'a.d.e', 'list.1', 'list.length', 'constructor'].filter(key => valueAt(root, parseKeyPath(key))),
		[],
	);
});
