import path from 'node:path';
import test from 'ava';
import {displayPath} from '../../source/core/display-path.js';

test('a path is shown the same whatever was shown before it', t => {
	const own = path.basename(process.cwd());
	const shown = {
		'a/b': 'a/b',
		'a/c/d': 'a/c/d',
		'ab/c': 'ab/c',
		'a/../e': 'e',
		'a/./f': 'a/f',
		'a/': 'a',
		a: 'a',
		'.': '.',
		'../g/h': '../g/h',
		'../g/i': '../g/i',
		[`../${own}/j`]: 'j',
		'..': '..',
	};
	for (const before of Object.keys(shown)) {
		for (const [name, expected] of Object.entries(shown)) {
			displayPath(`${process.cwd()}/${before}`);
			t.is(displayPath(`${process.cwd()}/${name}`), expected, `${name} after ${before}`);
		}
	}
});
