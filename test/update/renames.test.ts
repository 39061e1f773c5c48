import test from 'ava';
import {history, marked, spread} from './helpers.js';

const text = spread('1');
const edited = spread('1', 'mine');
const eachEnv = {'paramplate.yaml': 'files: [{match: "*.yaml", each: envs, as: env}]', '{{ env }}.yaml': text};

const histories = {
	"a parameter in a file's name": {
		base: {'{{ x }}.md.pp': spread('{{ x }}')},
		made: {set: {x: 'a'}},
		user: {'a.md': spread('a', 'mine')},
		options: {set: {x: 'b'}},
		result: {'b.md': spread('b', 'mine')},
	},
	"a parameter in a folder's name": {
		base: {'{{ x }}/a': text, '{{ x }}/b': text},
		made: {set: {x: 'p/q'}},
		user: {'p/q/a': edited, 'p/q/own': ''},
		options: {set: {x: 'r'}},
		result: {'r/a': edited, 'r/b': text, 'p/q/own': ''},
	},
	'a change of letter case': {
		base: {readme: text},
		next: {readme: null, README: spread('2')},
		user: {readme: edited},
		result: {README: spread('2', 'mine')},
	},
	'moved unchanged': {base: {a: text}, next: {a: null, 'x/b': text}, user: {a: edited}, result: {'x/b': edited}},
	'moved unchanged, in a folder whose name has a filter': {
		base: {'{{ x | lower }}/a': text},
		made: {set: {x: 'P'}},
		next: {'{{ x | lower }}/a': null, '{{ x | lower }}/b': text},
		user: {'p/a': edited},
		result: {'p/b': edited},
	},
	'moved into a folder of its own name': {
		base: {a: text},
		next: {a: null, 'a/a': text},
		user: {a: edited},
		result: {'a/a': edited},
	},
	'files with the same content are told apart by their base names': {
		base: {'x/a': text, 'x/b': text},
		next: {x: null, 'y/a': text, 'y/b': text},
		user: {'x/b': edited},
		result: {'y/a': text, 'y/b': edited},
	},
	'moved and changed': {
		base: {a: text},
		next: {a: null, b: spread('2')},
		user: {a: edited},
		result: {b: spread('2', 'mine')},
	},
	'moved and rewritten is dropped and added': {
		base: {a: text},
		next: {a: null, b: spread('something quite new')},
		user: {a: edited},
		result: {a: edited, b: spread('something quite new')},
		warnings: ['kept'],
	},
	'the most similar file wins': {
		base: {a: text},
		next: {a: null, b: spread('x'), c: 'x\nx\n3\n4\nend\n'},
		user: {a: edited},
		result: {b: spread('x', 'mine'), c: 'x\nx\n3\n4\nend\n'},
	},
	'a tie in likeness pairs nothing': {
		base: {a: text},
		next: {a: null, b: spread('x'), c: spread('y')},
		user: {a: edited},
		result: {a: edited, b: spread('x'), c: spread('y')},
		warnings: ['kept'],
	},
	'was beats likeness': {
		base: {a: text},
		next: {'paramplate.yaml': 'files: [{match: c, was: a}]', a: null, b: text, c: spread('something quite new')},
		user: {a: edited},
		result: {b: text, c: spread('something quite new', 'mine')},
	},
	'was moves a file whose old name is used anew': {
		base: {a: text},
		next: {'paramplate.yaml': 'files: [{match: b, was: a}]', a: 'new\n', b: text},
		user: {a: edited},
		result: {a: 'new\n', b: edited},
	},
	'empty files are not each other': {
		base: {a: ''},
		next: {a: null, b: ''},
		user: {a: 'mine'},
		result: {a: 'mine', b: ''},
		warnings: ['kept'],
	},
	'deleted by the user': {base: {a: text, c: ''}, next: {a: null, b: text}, user: {a: null}, result: {c: ''}},
	'moved by the user first': {
		base: {a: text},
		next: {a: null, b: text},
		user: {a: null, b: edited},
		result: {b: edited},
	},
	'onto a file of the user': {
		base: {a: '1\n'},
		next: {a: null, b: '1\n'},
		user: {a: 'mine\n', b: 'other\n'},
		result: {a: 'mine\n', b: marked('other', '1')},
		conflicts: ['b'],
		warnings: ['kept'],
	},
	'two answers trade places': {
		base: {'{{ x }}': 'x\n', '{{ y }}': 'y\n'},
		made: {set: {x: 'a', y: 'b'}},
		user: {a: 'my x\n', b: 'my y\n'},
		options: {set: {x: 'b', y: 'a'}},
		result: {a: 'my y\n', b: 'my x\n'},
	},
	'one takes the name that another leaves': {
		base: {'{{ x }}': 'x\n', '{{ y }}': 'y\n'},
		made: {set: {x: 'a', y: 'b'}},
		user: {a: 'my x\n', b: 'my y\n'},
		options: {set: {x: 'b', y: 'c'}},
		result: {b: 'my x\n', c: 'my y\n'},
	},
	'one that cannot move blocks the one behind it': {
		base: {'{{ x }}': 'x\n', '{{ y }}': 'y\n'},
		made: {set: {x: 'a', y: 'b'}},
		user: {a: 'my x\n', b: 'my y\n', c: 'own\n'},
		options: {set: {x: 'b', y: 'c'}},
		result: {a: 'my x\n', b: marked('my y', 'x'), c: marked('own', 'y')},
		conflicts: ['b', 'c'],
		warnings: ['kept', 'kept'],
	},
	'a once file moves as it is': {
		base: {'paramplate.yaml': 'files: [{match: "*.md", once: true}]', '{{ x }}.md.pp': '{{ x }}'},
		made: {set: {x: 'a'}},
		user: {'a.md': 'mine'},
		options: {set: {x: 'b'}},
		result: {'b.md': 'mine'},
	},
	'an item is removed before others': {
		base: eachEnv,
		made: {set: {envs: ['dev', 'prod']}},
		user: {'prod.yaml': edited},
		options: {set: {envs: ['prod']}},
		result: {'prod.yaml': edited},
	},
	'one item does not inherit the edits of another': {
		base: eachEnv,
		made: {set: {envs: ['dev']}},
		user: {'dev.yaml': edited},
		options: {set: {envs: ['prod']}},
		result: {'dev.yaml': edited, 'prod.yaml': text},
		warnings: ['kept'],
	},
};

for (const [title, story] of Object.entries(histories)) {
	test.serial(title, history, story);
}
