import {createRequire} from 'node:module';
import test from 'ava';
import {render} from './helpers.js';

const loadedLibraries = () =>
	['yaml', 'toml-eslint-parser', 'json-p3'].filter(name =>
		Object.keys(createRequire(import.meta.url).cache).some(file => file.split(/[/\\]/).includes(name)),
	);

// This test has a file, and so a process, of its own.
test('only a query loads a library', t => {
	for (const as of ['a.yaml', 'a.toml', 'a.json']) {
		render('{{ a[0] }} {{ a | yaml }}', {a: [1]}, {as});
	}

	t.deepEqual(loadedLibraries(), []);
	render('{{ a[*] }}', {a: [1]});
	t.deepEqual(loadedLibraries(), ['json-p3']);
});
