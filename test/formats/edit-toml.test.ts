import test from 'ava';
import fc from 'fast-check';
import {parse, stringify} from 'smol-toml';
import {fromPlain} from '../../source/core/plain-data.js';
import {reviseDocument} from '../../source/formats/edit/revise.js';
import {readToml} from '../../source/formats/toml/read.js';

const origin = {file: 'data'};
const reviseTo = (text, data) => reviseDocument(text, 'a.toml', 'toml', () => fromPlain(data, origin));
const reviseLike = (text, target) => reviseDocument(text, 'a.toml', 'toml', () => readToml(target, 'target.toml'));
const plain = value => JSON.parse(JSON.stringify(value));

// Each case is a text, and what it must become when it is given the data of that result.
const cases = {
	'a value keeps its comment and its quotes': ["a  = 'x' # one\nb = 1\n", "a  = 'y' # one\nb = 1\n"],
	'a key is added after its neighbour': ['[t]\n  a=1 # one\n\n# u\n[u]\n', '[t]\n  a=1 # one\n  b=2\n\n# u\n[u]\n'],
	'a key is added above a comment': ['[t]\n# b\nb = 1\n', '[t]\na = 0\n# b\nb = 1\n'],
	'a key is removed': ['a = 1\nb = [\n  1,\n] # two\nc = 3\n', 'a = 1\nc = 3\n'],
	'the top gains its first key': ['# file\n\n[t]\na = 1\n', '# file\nx = 1\n\n[t]\na = 1\n'],
	'a key goes above a header that opens the file': ['[t]\na = 1\n', 'x = 1\n\n[t]\na = 1\n'],
	'dotted keys stay dotted': ['[p]\nv.workspace = true\nz = 1\n', '[p]\nv.workspace = true\nv.b = 2\nz = 1\n'],
	'dotted keys in an inline table': ['a = { b.c = 1 }\n', 'a = { b.c = 2, b.d = 3 }\n'],
	'an inline table among inline tables': ['[d]\na = {v = "1"}\n', '[d]\na = {v = "1", o = true}\nb = {v = "2"}\n'],
	'an array over several lines': ['a = [\n\t"x", # one\n\t"y",\n]\n', 'a = [\n\t"x", # one\n\t"z",\n\t"w",\n]\n'],
	'an empty array is filled': ['a = []\n', 'a = ["x", "y"]\n'],
	'an empty array keeps its comment': ['a = [\n    # none\n]\n', 'a = [\n    # none\n    "x",\n]\n'],
	'a table goes beside its siblings': ['[t.a]\nx = 1\n\n[u]\n', '[t.a]\nx = 1\n\n[t.b]\ny = 2\n\n[u]\n'],
	'an implicit table gains a header': ['[t.a]\nx = 1\n', '[t]\ny = 2\n\n[t.a]\nx = 1\n'],
	'a table is removed': ['[a]\nx = 1\n\n[b]\ny = 1\n\n[b.c]\n\n[d]\n', '[a]\nx = 1\n\n[d]\n'],
	'the first table is removed': ['[a]\nx = 1\n\n[b]\ny = 1\n', '[b]\ny = 1\n'],
	'an array of tables': [
		'[[bin]]\nname = "a" # one\n\n[[bin]]\nname = "b"\n',
		'[[bin]]\nname = "first"\n\n[[bin]]\nname = "a" # one\npath = "p"\n\n[[bin]]\nname = "b"\n\n[[bin]]\nname = "c"\n',
	],
	'spellings survive a move': [
		'a = 1\n',
		"a = 1\nb = 0xFF\nc = 1_000\nd = 1979-05-27 07:32:00Z\ne = 07:32\nf = 'C:\\x'\n",
	],
	'a string that looks like a date stays one': ['a = 1\n', 'a = 1\nb = "2024-01-01"\n'],
	'an empty file': ['', 'a = 1\n\n[t.u]\nb = 2\n'],
	'no line end at the end': ['[t]\na = 1', '[t]\na = 1\nb = 2'],
};

for (const [title, [text, expected]] of Object.entries(cases)) {
	test(title, t => {
		t.is(reviseLike(text, expected), expected);
		if (text !== '') {
			t.is(reviseLike(text.replaceAll('\n', '\r\n'), expected), expected.replaceAll('\n', '\r\n'));
		}
	});
}

test('what TOML cannot hold is refused', t => {
	t.throws(() => reviseTo('', {a: null}), {message: /null cannot be written in TOML/});
	t.throws(() => reviseTo('', [1]), {message: /cannot hold a list/});
});

const key = fc.constantFrom('a', 'b', 'c', 'name', 'x.y', '');
const scalar = fc.oneof(fc.nat(3), fc.boolean(), fc.constantFrom('x', "it's", '"\\', 'a\nb', '# no', '\u007F', '1'));
const {table} = fc.letrec(tie => ({
	table: fc.dictionary(key, tie('value'), {maxKeys: 4, noNullPrototype: true}),
	value: fc.oneof(
		{maxDepth: 3},
		scalar,
		tie('table'),
		fc.array(tie('table'), {maxLength: 3}),
		fc.array(tie('value'), {maxLength: 3}),
	),
}));

const isTable = value => typeof value === 'object' && !Array.isArray(value);

/** Writes data in any of the ways that TOML allows, as `pick` chooses. */
function write(data, pick) {
	const name = path => path.map(part => (/^\w+$/.test(part) && pick(4) ? part : JSON.stringify(part))).join('.');
	const comment = () => (pick(3) ? '' : ' # note');
	const assignments = (path, value) =>
		isTable(value) && Object.keys(value).length > 0 && pick(2)
			? Object.entries(value).flatMap(([part, child]) => assignments([...path, part], child))
			: [`${name(path)} = ${inline(value)}`];
	const inline = value => {
		if (Array.isArray(value)) {
			const items = value.map(item => inline(item));
			return pick(2) ? `[${items.join(', ')}]` : `[\n${items.map(item => `  ${item},${comment()}\n`).join('')}]`;
		}

		const members = isTable(value) && Object.entries(value).flatMap(([part, child]) => assignments([part], child));
		return members ? `{ ${members.join(', ')} }` : stringify({v: value}).slice('v = '.length).trim();
	};

	const section = (header, path, value) => {
		let body = '';
		let below = '';
		for (const [part, child] of Object.entries(value)) {
			const inner = [...path, part];
			if (isTable(child) && pick(3)) {
				below += section(`[${name(inner)}]`, inner, child);
			} else if (Array.isArray(child) && child.length > 0 && child.every(item => isTable(item)) && pick(3)) {
				below += child.map(item => section(`[[${name(inner)}]]`, inner, item)).join('');
			} else {
				body += assignments([part], child)
					.map(line => `${pick(5) ? '' : '# above\n'}${line}${comment()}\n`)
					.join('');
			}
		}

		const isPlain = header !== '' && !header.startsWith('[[');
		if (header === '' || (isPlain && body === '' && below !== '' && pick(2))) {
			return body + below;
		}

		const own = `${pick(3) ? '\n' : ''}${header}${comment()}\n${body}`;
		return isPlain && !pick(4) ? below + own : own + below;
	};

	return section('', [], data);
}

/** Keeps most of the old data, and takes the rest from the other. */
function mix(old, other, pick) {
	if (Array.isArray(old) && pick(5)) {
		const kept = old.filter(() => pick(4)).map(item => mix(item, other, pick));
		return pick(2) ? kept : kept.toSpliced(pick(kept.length + 1), 0, other);
	}

	if (isTable(old) && (pick(6) || isTable(other))) {
		const others = isTable(other) ? other : {b: other};
		const kept = Object.entries(old).filter(() => pick(5));
		const mixed = Object.fromEntries(kept.map(([part, child]) => [part, mix(child, others[part] ?? others, pick)]));
		return pick(2) ? mixed : {...others, ...mixed};
	}

	return pick(3) ? old : other;
}

test('any text can be edited to hold any data, as another parser reads it', t => {
	const property = fc.property(table, table, fc.infiniteStream(fc.noBias(fc.nat(59))), (data, other, numbers) => {
		const pick = count => numbers.next().value % count;
		const text = write(data, pick).replaceAll('\n', pick(4) ? '\n' : '\r\n');
		const wanted = mix(data, other, pick);
		t.deepEqual(plain(parse(text)), plain(data));
		t.deepEqual(plain(parse(reviseTo(text, wanted))), plain(wanted), text);

		// An addition leaves every old line as it was.
		const lines = reviseTo(text, {...data, added: {x: 1}}).split(/\r?\n/);
		const isOld = line => !['', '[added]', 'x = 1'].includes(line);
		t.deepEqual(
			lines.filter(line => isOld(line)),
			text.split(/\r?\n/).filter(line => isOld(line)),
		);
	});
	fc.assert(property, {seed: 13, numRuns: Number(process.env.RUNS ?? 400), endOnFailure: true});
});
