import test from 'ava';
import {refuses} from '../scaffold/helpers.js';

/** Each mistake stands on the manifest's second line. */
const mistakes = [
	['prams: {}', /prams is not a known key.*Did you mean params\?/],
	['record: no', /must be true or false/],
	['marks: [<%]', /marks/],
	['dest: {{ name }}', /Put quotes around/],
	['dest: "{{ name"', /error/],
	['partials: ../shared', /leads out/],
	['partials: parts', /parts is not one/],
	['params: {a: string}', /Write a: \{type: string}/],
	['params: {a: {type: str}}', /^[^\n]*must be "string", "integer"[^\n]*$/],
	['params: {a: {defualt: 1}}', /Did you mean default\?/],
	['params: {a: {choices: [x]}}', /under enum/],
	['params: {a: {required: true}}', /required unless it has a default/],
	['params: {a: {pattern: "("}}', /no regular expression/],
	['params: {a: {type: integer, default: x}}', /must be a whole number/],
	['params: {a: {value: 1, default: 2}}', /cannot also have a default/],
	['params: {"@a": {default: 1}}', /cannot be the name/],
	['params: {a: {when: false, default: "{{ b | shout }}"}}', /shout/],
	['params: {a: {when: "b ==", default: 1}}', /ends where it needs/],
	['files: [{when: a}]', /match is required/],
	['files: [{match: a, as: b}]', /each is required/],
	['files: [{match: a, each: b, as: c.d}]', /Use one word/],
	['files: [{match: absent, when: "a and"}]', /error/],
	['edits: [{file: a}]', /either merge or insert/],
	['edits: [{file: a, insert: x, after: b, before: c}]', /one anchor/],
	['edits: [{file: a, merge: {}, after: b}]', /only with insert/],
	['edits: [{file: a, when: false, insert: "{{#if x}}"}]', /error/],
	['edits: [{file: a, insert: x, after: "("}]', /no regular expression/],
	['hooks: [npm install]', /\[npm, install]/],
	['hooks: [[npm install]]', /\[npm, install]/],
	['hooks: [[]]', /hooks/],
];

for (const [line, expected] of mistakes) {
	test.serial(
		`${line} is refused at its line`,
		refuses,
		{manifest: `description: A kit\n${line}\n`},
		/^templates\/kit\/paramplate\.yaml:2 /,
		expected,
	);
}

test.serial(
	'all mistakes are reported together',
	refuses,
	{manifest: 'dset: a\nhoks: []\n'},
	/:1 .*dest/,
	/:2 .*hooks/,
);

test.serial(
	'a mistake in a JSON manifest is placed too',
	refuses,
	{template: {'paramplate.json': '{\n"hoks": []\n}'}, manifest: null},
	/paramplate\.json:2 .*hoks/,
);

test.serial(
	'a template has one manifest',
	refuses,
	{template: {'paramplate.yml': ''}},
	/second manifest, paramplate\.yml/,
);
