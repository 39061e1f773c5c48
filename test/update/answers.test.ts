import test from 'ava';
import {makeFolder} from '../helpers/folders.js';
import {history, Workspace} from './helpers.js';

/** A value from a file outside the workspace prints the same after the file is gone. */
async function survives(t, name, text, template = '{{ v | json }}\n---\n{{ v | yaml }}', options = {}) {
	const outside = makeFolder(t, {[name]: text});
	const workspace = await Workspace.made(t, {'a.yaml.pp': template}, {params: `${outside}/${name}`, ...options});
	const files = workspace.files();
	t.false(workspace.record.includes(outside.split('/').at(-1)));
	await workspace.isSettled();

	// A formatter parses the record and prints it again.
	workspace.edit({'.paramplate.json': JSON.parse(workspace.record), 'a.yaml': null});
	await workspace.update({reset: '**'});
	t.deepEqual(workspace.files(), files);
}

test.serial(
	'numbers as they were written',
	survives,
	'p.yaml',
	'v: [1.10, 007, 48e7201, 9007199254740993, 0x1F, -0, 1e3, .inf]',
	'{{ v | join }}\n---\n{{ v | yaml }}',
);
test.serial(
	'text that looks like something else',
	survives,
	'p.json',
	'{"v": ["1.10", "true", "null", "", null, false, "{{ x }}", "a\\r\\nb", "\\u2028"]}',
);
test.serial(
	'the order of keys',
	survives,
	'p.json',
	'{"v": {"z": 1, "404": {"b": 1, "a": 2}, "10": [{"y": 1, "x": 2}], "9": 4}}',
);
test.serial(
	'odd keys',
	survives,
	'p.json',
	'{"v": {"app.io/tier": 1.0, "a~b": 1.0, "": 1.0, "__proto__": {"constructor": 1.0}, "[0]": 1}}',
);
test.serial(
	'odd keys at the top',
	survives,
	'p.json',
	'{"db.host": "h", "__proto__": {"x": 1}, "404": 1.0}',
	'{{ db.host }} {{ __proto__.x }} {{ $ | json }}',
);
test.serial('empty lists and objects', survives, 'p.json', '{"v": {"a": [], "b": {}, "c": [[], {}]}}');
test.serial('text without a type', survives, 'p.env', 'A=1.10\nB=true\nC=NO', 'a: {{ A }}\nb: {{ B }}\nc: {{ C }}');
test.serial('TOML dates', survives, 'p.toml', 'v = 2024-01-02\nn = 1_000', 'v: {{ v }}\nn: {{ n }}');
test.serial(
	'values that refer to each other',
	survives,
	'p.json',
	'{"host": "h", "v": "https://{{ host }}"}',
	'{{ v }}',
	{expand: true},
);
test.serial('a loop over all parameters', survives, 'p.json', '{"b": 1, "a": 2}', '{{#each this}}{{ @key }} {{/each}}');

const histories = {
	'--set follows through --expand': {
		base: {'a.pp': '{{ url }}'},
		made: {set: {host: 'a', url: 'https://{{ host }}'}, expand: true},
		options: {set: {host: 'b'}},
		result: {a: 'https://b'},
	},
	'--set of one item keeps the others': {
		base: {'a.pp': '{{ v | json }}'},
		made: {set: {v: [1, 2]}},
		options: {set: {'v.[1]': 3}},
		result: {a: '[1,3]'},
	},
	'a changed default alters nothing, and a changed value does': {
		base: {'paramplate.yaml': 'params: {x: {default: 1}, y: {value: "a{{ x }}"}}', 'a.pp': '{{ x }} {{ y }}'},
		next: {'paramplate.yaml': 'params: {x: {default: 2}, y: {value: "b{{ x }}"}}'},
		result: {a: '1 b1'},
	},
	'a parameter that --set makes due takes its default': {
		base: {
			'paramplate.yaml': 'params: {on: {default: false}, port: {default: 80, when: on}}',
			'a.pp': '{{#on}}{{ port }}{{/on}}',
		},
		options: {set: {on: true}},
		result: {a: '80'},
	},
	'a removed parameter does no harm': {
		base: {'paramplate.yaml': 'params: {x: {default: 1}, y: {default: 2}}', 'a.pp': '{{ x }}'},
		next: {'paramplate.yaml': 'params: {y: {}}', 'a.pp': '{{ y }}'},
		result: {a: '2'},
	},
};

for (const [title, story] of Object.entries(histories)) {
	test.serial(title, history, story);
}

test.serial('parameter files are read again, under the answers', async t => {
	const workspace = await Workspace.made(
		t,
		{'a.pp': '{{ db | json }}'},
		{params: 'org.yaml', set: {'db.port': 2}},
		{'org.yaml': 'db: {host: a, port: 1}'},
	);
	t.deepEqual(JSON.parse(workspace.record).templates[0].answers, {db: {port: 2}});
	workspace.write({'org.yaml': 'db: {host: b, port: 9, pool: 5}'});
	await workspace.update();
	t.is(workspace.files().a, '{"host":"b","port":2,"pool":5}');
	workspace.write({'org.yaml': null});
	t.like(await workspace.refused(), {file: 'org.yaml'});
});

test.serial('a new parameter without a default is named, and --set gives it', async t => {
	const workspace = await Workspace.made(t, {a: ''});
	workspace.changeTemplate({'paramplate.yaml': 'params: {port: {type: integer}}', 'b.pp': '{{ port }}'});
	t.regex((await workspace.refused()).message, /port.*pkg/);
	t.regex((await workspace.refused({set: {port: 'x'}})).message, /port/);
	await workspace.update({set: {port: 80}});
	t.is(workspace.files().b, '80');
	await workspace.isSettled();
});

test.serial('the validator and the schema still apply', async t => {
	const around = {'rules.json': {x: '^a'}, 'schema.json': {properties: {x: {maxLength: 2}}}};
	const workspace = await Workspace.made(
		t,
		{'a.pp': '{{ x }}'},
		{set: {x: 'a'}, validator: 'rules.json', schema: 'schema.json'},
		around,
	);
	t.regex((await workspace.refused({set: {x: 'b'}})).message, /x/);
	t.regex((await workspace.refused({set: {x: 'abc'}})).message, /x/);
});

test.serial('in a shared folder, --set goes to the templates that have the key', async t => {
	const around = {'templates/other/paramplate.yaml': 'params: {x: {default: 1}}'};
	const workspace = await Workspace.made(
		t,
		{'paramplate.yaml': 'params: {port: {default: 1}, x: {default: 1}}'},
		{},
		around,
	);
	await workspace.create({template: 'other'});
	t.deepEqual((await workspace.update({set: {port: 2, x: 2}})).warnings, []);
	t.deepEqual(
		JSON.parse(workspace.record).templates.map(({answers}) => answers),
		[{port: 2, x: 2}, {x: 2}],
	);
	t.deepEqual((await workspace.update({set: {typo: 1}})).warnings, ['undeclared-parameter']);
});
