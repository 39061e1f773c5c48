import test from 'ava';
import {Problems} from '../../source/core/problem.js';
import {encodeOutput} from '../../source/generate/output-encoding.js';
import {utf8} from '../../source/text/encoding.js';

/** The bytes after the declaration, one character for each, or the codes of the problems. */
function bytesOf(label, body, encoding = utf8) {
	const problems = new Problems();
	const text = `<?xml version="1.0" encoding="${label}"?>${body}`;
	const bytes = Buffer.from(encodeOutput(text, {file: 'a.xml.pp', encoding, isXml: true, problems}));
	return problems.hasErrors ? problems.all.map(({code}) => code) : bytes.toString('latin1').split('?>')[1];
}

test('an XML declaration is obeyed', t => {
	t.is(bytesOf('ISO-8859-1', '<é b="ë>€">ë😀</é>'), '<\xE9 b="\xEB>&#8364;">\xEB&#128512;</\xE9>');
	t.is(bytesOf('US-ASCII', '<a><![CDATA[ë]]></a>'), '<a><![CDATA[]]>&#235;<![CDATA[]]></a>');
	t.is(bytesOf('Shift_JIS', '<a>ë</a>'), '<a>&#235;</a>');
	t.is(bytesOf('UTF-8', '<a>ë</a>'), '<a>\xC3\xAB</a>');
});

test('a template that is not Unicode keeps its bytes', t => {
	t.is(bytesOf('windows-1251', '<a>\xE6ж</a>', {name: 'latin1', hasMark: false}), '<a>\xE6&#1078;</a>');
});

test('a byte-order mark wins over the declaration', t => {
	t.is(bytesOf('ISO-8859-1', '<a>ë</a>', {name: 'utf8', hasMark: true}), '<a>\xC3\xAB</a>');
});

test('a name that the declared encoding lacks is an error', t => {
	t.deepEqual(bytesOf('ISO-8859-1', '<ж/>'), ['encoding']);
});
