import fs from 'node:fs';
import test from 'ava';
import {boilerplate} from '../../source/compat/boilerplate/boilerplate.js';
import {linkTo} from '../helpers/folders.js';
import {cases, outcome} from './helpers.js';

const run = (files, request = {}) => ({
	files,
	job: async () => boilerplate({definition: 'conf/d.yml', ...request}, {}),
});
const define = (replaces, fields = {}) => ({
	'conf/d.yml': {startSigil: '{{', endSigil: '}}', templateDir: 'in', outDir: '../out', replaces, ...fields},
});
const one = (placeholders, template, fields?) =>
	run({...define([{template: 'a', placeholders}], fields), 'conf/in/a': template});
const copies = (outs, files = {}) =>
	run({...define(outs.map(out => ({template: 'a', out}))), 'conf/in/a': 'x', ...files});

cases({
	'white space may surround a name': [
		one({A: 'x'}, '{{A}} {{\r\n\tA }} {{{A}}} {{ A }\r\n'),
		{'out/a': 'x x {x} {{ A }\r\n'},
	],
	'a name is literal text': [
		one({'a.b': 1, a: {b: 2}, '@id': 3, 'x}}y': 4, '(.*)': 5}, '{{a.b}} {{@id}} {{x}}y}} {{(.*)}} {{aXb}} {{@date}}'),
		{'out/a': '1 3 4 5 {{aXb}} {{@date}}'},
	],
	'a value is literal text': [
		one({A: '$& $$ "<', B: null, C: [1, [2]], D: false}, '{{A}}[{{B}}]{{C}} {{D}}'),
		{'out/a': '$& $$ "<[]1,2 false'},
	],
	'a value may use the placeholders below it': [
		one({A: '<{{B}}{{A}}>', B: 'b{{C}}{{A}}', C: 'c'}, '{{A}}'),
		{'out/a': '<bc{{A}}{{A}}>'},
	],
	'one sigil on both sides': [
		one({A: 'x', AB: 'y'}, '5% %A% %%AB%%', {startSigil: '%', endSigil: '%'}),
		{'out/a': '5% x %y%'},
	],
	'a sigil may be white space': [one({A: 'x'}, '#A\n\n\nb', {startSigil: '#', endSigil: '\n'}), {'out/a': 'x\n\nb'}],
	'an empty list of names is none': [one([], '{{ A }}'), {'out/a': '{{ A }}'}],
	'no names, no tags': [one({}, '{{}} {{ A }}'), {'out/a': '{{}} {{ A }}'}],
	'outDir defaults to the folder of the definition': [one({A: 1}, '{{A}}', {outDir: undefined}), {'conf/a': '1'}],
	'a given folder starts at the current one': [
		run({...define([{template: 'a'}]), 'conf/in/a': 'x'}, {outDir: 'there'}),
		{'there/a': 'x'},
	],
	'outputs may land far apart': [
		copies(['a', '../x/y/b', '../x/c', '../d']),
		{'out/a': 'x', 'x/y/b': 'x', 'x/c': 'x', d: 'x'},
	],
	'far apart, they still land together or not at all': [
		copies(['a', '../x/b', '../y/c'], {'y/c/d': ''}),
		{},
		/^error in-the-way y\/c/,
	],
	'a file and a folder with one name': [copies(['../x', '../x/b']), {}, /^error name-collision/],
	'one output twice': [
		copies(['b', './b']),
		{},
		/^error name-collision conf\/d.yml:11:5 This and the item on line 7 both give out\/b/,
	],
	'no write through a link that leads out': [copies(['l/b'], {'out/l': linkTo('../conf')}), {}, /^error link-out/],
	'the definition is never replaced': [copies(['../conf/d.yml']), {}, /^error overwrites-input conf\/d.yml/],
	'every missing template is named': [
		run(define([{template: 'a'}, {template: 'b'}])),
		{},
		/conf\/in\/a .*does not exist/,
		/conf\/in\/b /,
	],
	'every fault of a definition is placed': [
		run({
			'conf/d.yml': 'startSigil: [a]\ntemplateDir: .\nreplaces:\n  - template: a\n    placeholders: x\n  - out: b\n',
		}),
		{},
		/d.yml:1:\d+ Replacement Definition Syntax Error: `startSigil` must be text/,
		/`endSigil` must be specified/,
		/d.yml:5:\d+ .*`replaces\[].placeholders` must be names with values/,
		/d.yml:6:5 .*`replaces\[].template` must be specified. .*remove the dash/,
	],
	'broken YAML is a syntax error too': [
		run({'conf/d.yml': 'startSigil: {{\nendSigil: x'}),
		{},
		/^error syntax conf\/d.yml:\d.* Replacement Definition Syntax Error/,
	],
	'a mistyped key warns': [
		run({...define([{template: 'a', placeholder: {}}], {shared: 1}), 'conf/in/a': 'x'}),
		{'out/a': 'x'},
		/^warning unknown-key .*Did you mean placeholders/,
	],
});

test.serial('the folder above outputs that are far apart is left alone', async t => {
	const {files, job} = copies(['a', '../x/b'], {'out/keep': '', 'x/keep': ''});
	await outcome(t, files, async root => {
		fs.utimesSync(root, 0, 0);
		const report = await job();
		t.is(report.changes.length, 2);
		t.is(fs.statSync(root).mtimeMs, 0);
		return report;
	});
});
