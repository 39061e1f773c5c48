import test from 'ava';
import {driftOf, modified} from '../status/helpers.js';
import {history, marked, Workspace} from './helpers.js';

const rule = fields => ({'paramplate.yaml': `files:\n  - {match: 'a.*', ${fields}}\n`});

for (const [format, equals] of Object.entries({yaml: ': ', toml: ' = ', env: '='})) {
	const lines = text => text.replaceAll('=', equals);
	test.serial(`format: ${format} merges a file of any name by keys`, history, {
		base: {...rule(`format: ${format}`), 'a.conf': lines('a=1\nb=1\nc=1\n')},
		user: {'a.conf': lines('x=1\na=1\nb=2\nc=1\n')},
		next: {'a.conf': lines('a=1\nb=1\nc=2\nx=1\n')},
		result: {'a.conf': lines('x=1\na=1\nb=2\nc=2\n')},
	});
}

test.serial('format: text merges JSON by lines', history, {
	base: {...rule('format: text'), 'a.json': '{"a": 1, "b": 1}\n'},
	user: {'a.json': '{"a": 2, "b": 1}\n'},
	next: {'a.json': '{"a": 1, "b": 2}\n'},
	result: {'a.json': marked('{"a": 2, "b": 1}', '{"a": 1, "b": 2}')},
	conflicts: ['a.json'],
});

test.serial('--prefer does not break a file that a rule makes XML', history, {
	base: {...rule('format: xml'), 'a.conf': '<a>\n1\n2\n</a>\n'},
	user: {'a.conf': '<b>\n1\n2\n</b>\n'},
	next: {'a.conf': '<a x="1">\n1\n2\n</a>\n'},
	options: {prefer: 'template'},
	result: {'a.conf': `${marked('<b>', '<a x="1">')}1\n2\n</b>\n`},
	conflicts: ['a.conf'],
});

test.serial('status, managed keys and --restore read a file in the format of its rule', async t => {
	const workspace = await Workspace.made(t, {...rule('format: yaml, managed: [a]'), 'a.conf': 'a: 1\nb: 1\n'});
	workspace.edit({'a.conf': 'b: 2\na: 2\n'});
	t.deepEqual(await driftOf(workspace), [{...modified('a.conf', 'a', 'b'), managed: true}]);
	await workspace.update({restore: true});
	t.deepEqual(workspace.files(), {'a.conf': 'b: 2\na: 1\n'});
	t.deepEqual(await driftOf(workspace), [modified('a.conf', 'b')]);
});

test.serial('format: text leaves managed keys in force', async t => {
	const workspace = await Workspace.made(t, {...rule('format: text, managed: [a]'), 'a.json': '{"a": 1}\n'});
	workspace.edit({'a.json': '{"a": 2}\n'});
	t.deepEqual(await driftOf(workspace), [{...modified('a.json'), managed: true}]);
});
