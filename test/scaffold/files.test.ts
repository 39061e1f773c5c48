import test from 'ava';
import {writeFiles} from '../helpers/folders.js';
import {commit, filesIn, makes, refuses, scaffold, workspace} from './helpers.js';

test.serial(
	'a template needs no manifest',
	makes,
	{manifest: null, template: {'a.pp': '{{ x }}', b: '{{ x }}'}, request: {set: {x: '1'}}},
	{a: '1', b: '{{ x }}'},
);

for (const name of ['paramplate.yml', 'paramplate.json']) {
	test.serial(
		`${name} is a manifest, but only at the top`,
		makes,
		{manifest: null, template: {[name]: {params: {x: {default: 1}}}, 'a.pp': '{{ x }}', [`in/${name}`]: ''}},
		{a: '1', [`in/${name}`]: ''},
	);
}

test.serial(
	'a glob starts at the top, with or without the extension, and a folder covers what it holds',
	makes,
	{
		manifest: 'files: [{match: a, when: false}, {match: b.pp, when: false}, {match: docs, when: false}]',
		template: {'a.pp': '{{ absent }}', 'b.pp': '', 'docs/deep/c': '', 'src/a': ''},
	},
	{'src/a': ''},
);

test.serial(
	'ignore with a condition ignores when it holds',
	makes,
	{
		manifest:
			'files: [{match: a, ignore: true, when: true}, {match: b, ignore: true, when: false}, {match: "notes/**", ignore: true}]',
		template: {a: '', b: '', 'notes/c': ''},
	},
	{b: ''},
);

test.serial(
	'each makes a file for each item whose condition holds',
	makes,
	{
		manifest: 'params: {envs: {default: [dev, qa, prod]}}\nfiles: [{match: "*.yaml", each: envs, when: item != "qa"}]',
		template: {'{{ item }}.yaml.pp': '{{ @index }} {{ @last }}'},
	},
	{'dev.yaml': '0 false', 'prod.yaml': '2 true'},
);

test.serial(
	'each takes an object, and nests',
	makes,
	{
		manifest:
			'params: {apps: {default: {web: {zones: [eu, us]}, job: {zones: []}}}}\nfiles: [{match: "*", each: apps, as: app}, {match: "**/*.txt", each: app.zones, as: zone}]',
		template: {
			'{{ app.zones | length }}/{{ @key }}.pp': '',
			'{{ app.zones | length }}/{{ zone }}.txt.pp': '{{ @index }}',
		},
	},
	{'2/web': '', '0/job': '', '2/eu.txt': '0', '2/us.txt': '1'},
);

test.serial(
	'each needs a list',
	refuses,
	{manifest: 'params: {a: {default: x}}\nfiles: [{match: b, each: a}]', template: {b: ''}},
	/needs a list/,
);
test.serial(
	'each needs the item in the name',
	refuses,
	{manifest: 'params: {a: {default: [x, y]}}\nfiles: [{match: b, each: a}]', template: {b: ''}},
	/more than once/,
);
test.serial(
	'a rule that matches nothing gets a warning',
	makes,
	{manifest: 'files: [{match: b, when: false}]', template: {a: ''}, says: /warning.*matches b/},
	{a: ''},
);

test.serial(
	'a structured file keeps the types of values',
	makes,
	{
		manifest: 'params: {a: {default: [1]}}\nfiles: [{match: s.json, structured: true}]',
		template: {'s.json': '{"a": "{{ a }}", "b": "{{ b | mute }}"}'},
	},
	{'s.json': '{"a": [1]}'},
);

test.serial(
	'partials are used, and not copied',
	makes,
	{manifest: 'partials: parts', template: {'parts/head.pp': 'Hi', 'a.pp': '{{> head }}!'}},
	{a: 'Hi!'},
);

test.serial(
	'other marks hold for files and names, and fields may use either',
	makes,
	{
		manifest: 'marks: ["[[", "]]"]\nparams: {a: {default: x}, b: {value: "{{ a }}"}, c: {value: "[[ a ]] {{ a }}"}}',
		template: {'[[ a ]].pp': '[[ b ]], [[ c ]], {{ a }}'},
	},
	{x: 'x, x {{ a }}, {{ a }}'},
);

test.serial('a template cannot give a record', refuses, {template: {'in/.paramplate.json': '{}'}}, /record/);
test.serial(
	'a name cannot enter .git',
	refuses,
	{template: {'{{ a }}/config': ''}, request: {set: {a: '.git'}}},
	/enters \.git/,
);

test.serial('node_modules and what git ignores are skipped, unless git ignores the whole template', async t => {
	const root = workspace(t, {
		template: {a: '', 'in/node_modules/b': ''},
		files: {'.gitignore': 'dist\n*.log\nvendor\n'},
	});
	commit(root);
	writeFiles(root, {
		'templates/kit/dist/c': '',
		'templates/kit/new/d': '',
		'templates/kit/new/e.log': '',
		'vendor/kit/f': '',
	});
	await scaffold(root);
	await scaffold(root, {template: 'vendor/kit', dest: 'other'});
	t.deepEqual(
		Object.keys(filesIn(root)).filter(name => !name.endsWith('/')),
		['a', 'new/d'],
	);
	t.deepEqual(filesIn(root, 'other'), {f: ''});
});
