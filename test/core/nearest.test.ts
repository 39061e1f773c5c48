import test from 'ava';
import {didYouMean, nearest} from '../../source/core/did-you-mean.js';

const candidates = ['name', 'names', 'port', 'replicas', 'snake_case'];

test('finds the closest candidate', t => {
	const typos = ['nmae', 'PORT', 'prt', 'replikass', 'snakeCase', 'namess'];
	t.deepEqual(
		typos.map(word => nearest(word, candidates)),
		['name', 'port', 'port', 'replicas', 'snake_case', 'names'],
	);
});

test('offers nothing that is far off, nor the word itself', t => {
	t.deepEqual(
		['host', 'x', '', 'port'].filter(word => nearest(word, candidates)),
		[],
	);
});

test('words the hint', t => {
	t.is(didYouMean('prot', candidates), 'Did you mean port?');
	t.is(didYouMean('zone', []), undefined);
});
