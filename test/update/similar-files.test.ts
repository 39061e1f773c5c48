import test from 'ava';
import {pairSimilarFiles} from '../../source/plan/update/similar-files.js';

const file = (name, ...lines) => ({name, text: lines.map(line => `${line}\n`).join('')});

test('half of the larger text must be shared', t => {
	const old = [file('a', 1, 2, 3, 4)];
	t.deepEqual([...pairSimilarFiles(old, [file('b', 1, 2, 8, 9)])], [['a', 'b']]);
	t.deepEqual([...pairSimilarFiles(old, [file('b', 1, 2, 7, 8, 9)])], []);
});

test('two old files that are equally like one new file pair with nothing', t => {
	t.deepEqual([...pairSimilarFiles([file('a', 1, 2, 3), file('b', 1, 2, 4)], [file('c', 1, 2, 5)])], []);
});

test('files that differ only in their base names keep those', t => {
	const pairs = pairSimilarFiles(
		['x/a', 'x/b'].map(name => file(name, 1, 2, 3, 4)),
		['y/b', 'y/a'].map(name => file(name, 1, 2, 3, 5)),
	);
	t.deepEqual(Object.fromEntries(pairs), {'x/a': 'y/a', 'x/b': 'y/b'});
});

test('each file of a large folder is found by the line that it alone has', t => {
	const folder = (name, version) =>
		Array.from({length: 2000}, (_, index) => file(`${name}/${index}/index.ts`, '// Licence', `use(${index})`, version));
	const pairs = pairSimilarFiles(folder('x', 1), folder('y', 2));
	t.is(pairs.size, 2000);
	t.true([...pairs].every(([from, to]) => from.slice(1) === to.slice(1)));
});
