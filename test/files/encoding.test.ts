import test from 'ava';
import fc from 'fast-check';
import {canEncode, decode, decodeText, encode, utf8} from '../../source/text/encoding.js';
import {seeded} from '../helpers/properties.js';

const sample = 'name = café\r\n';
const utf16 = text => Buffer.from(text, 'utf16le');

const detects = test.macro((t, bytes, name, hasMark) => {
	t.deepEqual(decode(bytes), {text: sample, encoding: {name, hasMark}});
});

test('UTF-8', detects, Buffer.from(sample), 'utf8', false);
test('UTF-8 with a mark', detects, Buffer.from(`\uFEFF${sample}`), 'utf8', true);
test('UTF-16', detects, utf16(sample), 'utf16le', false);
test('UTF-16 with a mark', detects, utf16(`\uFEFF${sample}`), 'utf16le', true);
test('big-endian UTF-16', detects, utf16(sample).swap16(), 'utf16be', false);
test('big-endian UTF-16 with a mark', detects, utf16(`\uFEFF${sample}`).swap16(), 'utf16be', true);
test('Latin-1', detects, Buffer.from(sample, 'latin1'), 'latin1', false);

test('any bytes come back as they were', t => {
	const starts = fc.constantFrom(
		'',
		'efbbbf',
		'efbbbfefbbbf',
		'fffe',
		'feff',
		'fffe00d8',
		'610062006300',
		'006100620063',
	);
	const rest = fc.oneof(
		fc.uint8Array(),
		fc.string({unit: 'binary'}).map(text => Buffer.from(text)),
	);
	fc.assert(
		fc.property(starts, rest, (start, bytes) => {
			const original = Buffer.concat([Buffer.from(start, 'hex'), bytes]);
			const {text, encoding} = decode(original);
			t.deepEqual(encode(text, encoding), original);
		}),
		seeded(1000),
	);
});

test('a file with a NUL is binary, unless it is UTF-16', t => {
	t.is(decodeText(Buffer.from('89504e470d0a1a0a0000', 'hex')), undefined);
	t.is(decodeText(utf16(sample)).text, sample);
});

test('only a one-byte encoding lacks characters', t => {
	const latin1 = {name: 'latin1', hasMark: false};
	t.deepEqual([canEncode('é', latin1), canEncode('€', latin1), canEncode('€', utf8)], [true, false, true]);
});

test('a text is encoded whole, however little spare memory there is', t => {
	for (const text of ['abcdef', 'abcdeé', 'abc€', 'ab😀', '😀😀']) {
		for (let size = 0; size <= 12; size++) {
			t.deepEqual(Buffer.from(encode(text, utf8, Buffer.alloc(size))), Buffer.from(text));
		}
	}
});
